import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { startFaultProxy } from '@serdes-kit/testing';
import { expect, onTestFinished } from 'vitest';

export const ID = 'solace.schema.schema-id';
export const ID_STRING = 'solace.schema.schema-id-string';

export const record = (name, ...fields) => ({ type: 'record', name, namespace: 'shop', fields });
export const userV1 = record('User', { name: 'name', type: 'string' });
export const userV2 = record('User', { name: 'name', type: 'string' }, { name: 'age', type: 'int', default: 7 });
export const user = { name: 'ab' };
export const userBytes = Uint8Array.of(4, 0x61, 0x62);
export const messageWith = (id) => ({ payload: userBytes, headers: { [ID]: id } });

export function closing(closable) {
  onTestFinished(() => closable.close());
  return closable;
}

/** The error that a call throws or rejects with. */
export async function failureOf(call) {
  try {
    await (typeof call === 'function' ? call() : call);
  } catch (error) {
    return error;
  }
  return expect.fail('The call succeeded.');
}

/**
 * A local registry behind a fault proxy, in which no version's contentId equals its globalId.
 * The admin helpers use plain fetch and bypass the proxy.
 */
export async function setUp(options = {}) {
  const local = closing(await startLocalRegistry(options));
  const proxy = closing(await startFaultProxy(local.url));
  const admin = options.users?.find(({ role }) => role === 'sr-admin');
  const authorization = admin && { authorization: `Basic ${btoa(`${admin.username}:${admin.password}`)}` };

  async function call(method, path, body) {
    const headers = { 'content-type': 'application/json', ...authorization };
    const response = await fetch(local.url + path, { method, headers, body: body && JSON.stringify(body) });
    const text = await response.text();
    expect(response.ok, text).toBe(true);
    return text && JSON.parse(text);
  }
  const pathOf = (artifactId, groupId = 'default') => `/groups/${groupId}/artifacts/${encodeURIComponent(artifactId)}`;

  /** Adds a version and gives its contentId. */
  async function add(artifactId, schema, { groupId = 'default', artifactType = 'AVRO', references, version } = {}) {
    const content = typeof schema === 'string' ? schema : JSON.stringify(schema);
    const firstVersion = { version, content: { content, contentType: 'application/json', references } };
    const path = `/groups/${groupId}/artifacts?ifExists=CREATE_VERSION`;
    return BigInt((await call('POST', path, { artifactId, artifactType, firstVersion })).version.contentId);
  }
  for (let copy = 0; copy < 5; copy++) await add(`padding-${copy}`, '"null"', { groupId: 'padding' });

  const registry = { url: proxy.url, attempts: 1, timeoutMs: 50_000 };
  return {
    local,
    proxy,
    registry,
    call,
    add,
    versions: async (...artifact) => (await call('GET', `${pathOf(...artifact)}/versions?limit=500`)).versions,
    setState: (artifactId, version, state) => call('PUT', `${pathOf(artifactId)}/versions/${version}/state`, { state }),
    serializer: (more = {}) => closing(new AvroSerializer({ registry, ...more })),
    deserializer: (more = {}) => closing(new AvroDeserializer({ registry, ...more })),
  };
}
