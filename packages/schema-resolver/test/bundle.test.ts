import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { RegistryClient } from '@serdes-kit/registry-client';
import { SchemaResolver } from '@serdes-kit/schema-resolver';
import { writeBundle } from '@serdes-kit/schema-resolver/internal';
import { apicurioCatalog, fetchBundle } from '@serdes-kit/schema-tools/internal';
import { describe, expect, test, vi } from 'vitest';
import { closing, failureOf, ID, messageWith, record, setUp, user, userV1, userV2 } from './support.ts';

const order = record('Order', { name: 'by', type: 'shop.User' });
const userV3 = record('User', { name: 'nick', type: 'string' });

async function bundled() {
  const setting = await setUp();
  const { add, setState, local } = setting;
  const ids = {
    v1: await add('users', userV1),
    v2: await add('users', userV2),
    v3: await add('users', userV3),
    order: await add('orders', order, { references: [{ name: 'shop.User', artifactId: 'users', version: '1' }] }),
    note: await add('notes', { type: 'object', required: ['text'] }, { artifactType: 'JSON' }),
  };
  await setState('users', '3', 'DISABLED');
  const request = { artifactIds: [], groupId: 'default', warn: expect.fail, progress() {} };
  const text = writeBundle(
    await fetchBundle(apicurioCatalog(closing(new RegistryClient({ url: local.url }))), request),
  );
  return { ...setting, ids, text, bundle: JSON.parse(text) };
}

const idOf = ({ headers }) => headers[ID];

describe('a bundle alone', () => {
  test.each([
    ['the latest enabled version', {}, 'v2'],
    ['a named version', { artifact: { version: 1 } }, 'v1'],
    ['"latest"', { artifact: { version: 'latest' } }, 'v2'],
    ["the application's schema", { schema: userV1 }, 'v1'],
    ['that schema in other text', { schema: JSON.stringify(userV1, null, 4) }, 'v1'],
    ['that schema, with autoRegister', { schema: userV1, autoRegister: true }, 'v1'],
    ['the latest, with no caching of it', { schema: userV1, findLatest: true, cache: { ttlMs: 0 } }, 'v2'],
  ])('writes the first sync message as the registry does, with %s', async (_, options, version) => {
    const { bundle, ids, serializer } = await bundled();
    const message = new AvroSerializer({ bundle, ...options }).serializeSync('users', user);
    expect(idOf(message)).toBe(ids[version]);
    expect(await new AvroSerializer({ bundle, ...options }).serialize('users', user)).toEqual(message);
    expect(await serializer(options).serialize('users', user)).toEqual(message);
  });

  test('reads references, disabled versions and both formats, from its text too, and through a resolver', async () => {
    const { text, ids } = await bundled();
    const resolver = new SchemaResolver({ bundle: `\uFEFF${text}` });
    const reader = new AvroDeserializer({ resolver });
    expect(reader.deserializeSync(messageWith(ids.order))).toEqual({ by: user });
    expect(reader.deserializeSync(messageWith(ids.v3))).toEqual({ nick: 'ab' });
    await reader.preload({ artifactId: 'users' });
    const note = new JsonSchemaSerializer({ resolver }).serializeSync('notes', { text: 'é' });
    expect(new JsonSchemaDeserializer({ resolver }).deserializeSync(note)).toEqual({ text: 'é' });
  });

  test('forgets nothing with the smallest cache', async () => {
    const { bundle, ids } = await bundled();
    const resolver = new SchemaResolver({ bundle, cache: { maxEntries: 1, maxBytes: 1 } });
    expect(new AvroDeserializer({ resolver }).deserializeSync(messageWith(ids.v1))).toEqual(user);
    const own = new AvroSerializer({ resolver, schema: userV1, autoRegister: true });
    own.serializeSync('users', user);
    for (const version of ['1', '2', 'latest', 'branch=latest', undefined]) {
      new AvroSerializer({ resolver, artifact: { version } }).serializeSync('users', user);
    }
    new AvroSerializer({ resolver }).serializeSync('orders', { by: user });
    for (let round = 0; round < 3; round++) {
      expect(idOf(await own.serialize('users', user))).toBe(ids.v1);
      await new Promise(setImmediate);
    }
    expect(resolver.stats().failures).toBe(0);
  });

  test('keeps a message whose id it lacks', async () => {
    const reader = new AvroDeserializer({ bundle: (await bundled()).bundle });
    for (const read of [() => reader.deserializeSync(messageWith(99n)), () => reader.deserialize(messageWith(99n))]) {
      const error = await failureOf(read);
      expect(error).toMatchObject({ code: 'SCHEMA_NOT_LOADED', retryable: true, schemaId: 99n });
      expect(error.message).toContain('newer than the bundle');
    }
  });

  test.each([
    ['absent', {}, 'SCHEMA_NOT_FOUND'],
    ['users', { schema: record('Other'), autoRegister: true }, 'SCHEMA_NOT_FOUND'],
    ['users', { artifact: { version: 9 } }, 'SCHEMA_NOT_FOUND'],
    ['users', { artifact: { version: 3 } }, 'SCHEMA_DISABLED'],
    ['users', { schema: userV3 }, 'SCHEMA_DISABLED'],
    ['notes', {}, 'WRONG_SCHEMA_FORMAT'],
  ])('says at once why it cannot write to %s with %j', async (topic, options, code) => {
    const writer = new AvroSerializer({ bundle: (await bundled()).bundle, ...options });
    expect(await failureOf(() => writer.serializeSync(topic, user))).toMatchObject({ code, destination: topic });
  });

  test('serves fromProperties, and refuses what needs a registry', async () => {
    const { bundle, ids } = await bundled();
    expect(idOf(AvroSerializer.fromProperties({}, { bundle }).serializeSync('users', user))).toBe(ids.v2);
    expect(() => new AvroSerializer({ bundle, schema: userV1, autoRegister: { ifExists: 'FAIL' } })).toThrow(
      /needs "registry"/,
    );
    expect(() => new AvroDeserializer({ bundle, resolver: new SchemaResolver({ bundle }) })).toThrow(/not both/);
  });
});

describe('a bundle and a registry', () => {
  test('start in an outage, and catch up after it', async () => {
    const { bundle, ids, add, proxy, serializer, deserializer } = await bundled();
    const newer = await add('users', record('User', ...userV1.fields, { name: 'x', type: 'null', default: null }));
    await proxy.fail({ status: 503 });
    const [writer, reader] = [serializer({ bundle }), deserializer({ bundle })];
    expect(reader.deserializeSync(writer.serializeSync('users', user))).toEqual({ ...user, age: 7 });
    await vi.waitFor(() => expect(writer.stats().failures).toBe(1), 20_000);
    expect(idOf(await writer.serialize('users', user))).toBe(ids.v2);
    expect(await failureOf(reader.deserialize(messageWith(newer)))).toMatchObject({ code: 'REGISTRY_UNAVAILABLE' });
    await proxy.heal();
    await vi.waitFor(async () => expect(idOf(await writer.serialize('users', user))).toBe(newer), 20_000);
    expect(await reader.deserialize(messageWith(newer))).toEqual({ ...user, x: null });
  });

  test('believe the registry about a version that was disabled since, and register what is new', async () => {
    const { bundle, setState, serializer, versions } = await bundled();
    await setState('users', '1', 'DISABLED');
    const writer = serializer({ bundle, artifact: { version: 1 } });
    await vi.waitFor(() => expect(() => writer.serializeSync('users', user)).toThrow(/DISABLED/), 20_000);
    await serializer({ bundle, schema: userV1, autoRegister: true }).serialize('people', user);
    expect(await versions('people')).toHaveLength(1);
  });
});

test('a damaged, cut or newer bundle is refused in the constructor, with the cause', async () => {
  const { bundle, text } = await bundled();
  const cases = [
    [text.slice(0, -40), /cut short/],
    ['./schemas.json', /not a path/],
    [{}, /is not what "serdes-kit bundle" writes/],
    [{ default: bundle }, /module's "default"/],
    [{ ...bundle, formatVersion: 2, artifacts: 0 }, /newer format version 2.*Upgrade/],
    [{ ...bundle, formatVersion: '1' }, /no format version/],
    [{ ...bundle, schemas: undefined }, /"schemas" must be an array/],
    [{ ...bundle, schemas: [{ ...bundle.schemas[0], contentId: 6 }] }, /"schemas\[0\].contentId" must be an id/],
    [{ ...bundle, artifacts: bundle.artifacts.slice(1) }, /checksum/],
    [text.replace('\\"int\\"', '\\"long\\"'), /checksum/],
    [writeBundle({ artifacts: bundle.artifacts, schemas: bundle.schemas.slice(1) }), /lacks the schema with id/],
    [[], /must be the JSON/],
  ];
  for (const [given, cause] of cases) {
    const error = await failureOf(() => new AvroDeserializer({ bundle: given }));
    expect(error).toMatchObject({ code: 'INVALID_OPTION', message: expect.stringMatching(cause) });
  }
});
