// The store for Confluent's API. With CONFLUENT_URL set, the first group runs against that server.
import { randomUUID } from 'node:crypto';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { startFaultProxy } from '@serdes-kit/testing';
import { describe, expect, test } from 'vitest';
import { closing, failureOf, record, user, userBytes, userV1, userV2 } from './support.ts';

const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';

function clientsOf(registry, artifactId) {
  return {
    writer: (more = {}) => closing(new AvroSerializer({ registry, artifact: { artifactId }, ...more })),
    reader: (more = {}) => closing(new AvroDeserializer({ registry, ...more })),
  };
}

async function setUp(given = undefined, options = {}) {
  const url = given ?? closing(await startLocalRegistry(options)).confluentUrl;
  const proxy = closing(await startFaultProxy(url));
  const subject = `shop/${randomUUID()}-value`;
  async function call(method, path, body) {
    const headers = { 'content-type': 'application/json', authorization: `Basic ${btoa('admin:a')}` };
    const response = await fetch(url + path.replace('SUBJECT', encodeURIComponent(subject)), {
      method,
      headers,
      body: JSON.stringify(body),
    });
    expect(response.status).toBe(200);
    return response.json();
  }
  const registry = { url: proxy.url, api: 'confluent', attempts: 1, timeoutMs: 50_000 };
  const add = async (schema) =>
    BigInt((await call('POST', '/subjects/SUBJECT/versions', { schema: JSON.stringify(schema) })).id);
  return { proxy, registry, subject, call, add, ...clientsOf(registry, subject) };
}

describe('on a server', () => {
  const onServer = () => setUp(process.env.CONFLUENT_URL);

  test('the latest version, a named one and the one with our schema are written with', async () => {
    const { add, writer, reader, subject } = await onServer();
    const [first, second] = [await add(userV1), await add(userV2)];
    const choices = [
      {},
      { artifact: { artifactId: subject, version: 1 } },
      { schema: JSON.stringify(userV1, null, 2) },
    ];
    const messages = await Promise.all(choices.map((choice) => writer(choice).serialize('t', user)));
    const ids = await Promise.all(messages.map(async (message) => (await reader().schemaOf(message)).id));
    expect(ids).toEqual([second, first, first]);
    const warm = reader();
    await warm.preload({ artifactId: subject });
    expect(messages.map((message) => warm.deserializeSync(message))).toEqual([{ ...user, age: 7 }, user, user]);
  });

  test('Avro parts are registered first, and once', async () => {
    const { writer, reader, call, proxy } = await onServer();
    const address = record(`Address${randomUUID().slice(0, 8)}`, { name: 'city', type: 'string' });
    const options = {
      schema: record('User', { name: 'home', type: address }),
      dereferenced: false,
      autoRegister: true,
    };
    const value = { home: { city: 'Lund' } };
    const message = await writer(options).serialize('t', value);
    expect(await reader().deserialize(message)).toEqual(value);
    expect((await call('GET', '/subjects/SUBJECT/versions/1')).references).toEqual([
      { name: `shop.${address.name}`, subject: `shop.${address.name}`, version: 1 },
    ]);
    expect(await writer(options).serialize('t', value)).toEqual(message);
    expect(proxy.requests.filter((line) => /^POST .*versions$/.test(line))).toHaveLength(2);
  });

  test('a JSON Schema with a reference is registered and enforced', async () => {
    const { registry, subject } = await onServer();
    const name = `${randomUUID()}.json`;
    const schema = { $schema: DRAFT_7, type: 'object', properties: { price: { $ref: name } } };
    const references = [{ name, schema: { $schema: DRAFT_7, type: 'number', minimum: 0 } }];
    const options = { registry, schema, references, autoRegister: true, artifact: { artifactId: subject } };
    const message = await closing(new JsonSchemaSerializer({ ...options, validate: false })).serialize('t', {
      price: -1,
    });
    const error = await failureOf(closing(new JsonSchemaDeserializer({ registry })).deserialize(message));
    expect(error).toMatchObject({ code: 'VALIDATION_FAILED', path: '/price' });
  });

  test('what is missing or refused is final, and a wrong URL is not', async () => {
    const { add, call, writer, reader, registry } = await onServer();
    const codeOf = async (promise) => (await failureOf(promise)).code;
    expect(await codeOf(writer().preload('t'))).toBe('SCHEMA_NOT_FOUND');
    for (const id of [999_999n, 2n ** 40n]) expect(await codeOf(reader().preload(id))).toBe('UNKNOWN_SCHEMA_ID');
    const id = await add(userV1);
    expect(await codeOf(writer({ schema: userV2 }).preload('t'))).toBe('SCHEMA_NOT_FOUND');
    await call('PUT', '/config/SUBJECT', { compatibility: 'BACKWARD' });
    const schema = record('User', { name: 'age', type: 'int' });
    expect(await codeOf(writer({ schema, autoRegister: true }).preload('t'))).toBe('SCHEMA_REJECTED');
    const astray = reader({ registry: { ...registry, url: `${registry.url}/more` } });
    expect(await codeOf(astray.preload(id))).toBe('REGISTRY_UNAVAILABLE');
  });
});

describe('on the local registry', () => {
  test('read-only credentials find a version, and cannot add one', async () => {
    const users = [
      { username: 'admin', password: 'a', role: 'sr-admin' },
      { username: 'app', password: 'b', role: 'sr-readonly' },
    ];
    const { add, writer, registry } = await setUp(undefined, { users });
    await add(userV1);
    const options = { registry: { ...registry, auth: { username: 'app', password: 'b' } }, autoRegister: true };
    await writer({ ...options, schema: JSON.stringify(userV1, null, 2) }).serialize('t', user);
    expect(await failureOf(writer({ ...options, schema: userV2 }).preload('t'))).toMatchObject({
      code: 'REGISTRY_UNAUTHORIZED',
    });
  });

  test.each([
    [{ status: 500, body: '{"error_code":50001,"message":"store"}' }],
    [{ status: 404, body: '{"error_code":404,"message":"HTTP 404 Not Found"}' }],
    [{ status: 200, body: '{}' }],
    [{ status: 429 }],
    ['reset'],
  ])('%j is an outage, and concurrent calls share the look-up after it', async (fault) => {
    const { add, reader, proxy } = await setUp();
    const [id, consumer] = [await add(userV1), reader()];
    await proxy.fail(fault);
    expect(await failureOf(consumer.preload(id))).toMatchObject({ retryable: true });
    await proxy.heal();
    await Promise.all([consumer.preload(id), consumer.preload(id)]);
    expect(proxy.requests).toHaveLength(2);
  });

  test.each([
    [{ artifact: { groupId: 'shop', artifactId: 'a' } }, 'INVALID_ARTIFACT'],
    [{ artifact: { artifactId: 'a', version: '1.0' } }, 'INVALID_ARTIFACT'],
    [{ artifact: { artifactId: 'a', version: 5 }, schema: userV2, autoRegister: true }, 'SCHEMA_REJECTED'],
    [{ schema: userV2, autoRegister: { ifExists: 'CREATE_VERSION' } }, 'SCHEMA_REJECTED'],
    [{ schema: userV2, autoRegister: { ifExists: 'FAIL' } }, 'SCHEMA_REJECTED'],
  ])('%j cannot be honoured, and is refused', async (options, code) => {
    const { add, writer } = await setUp();
    await add(userV1);
    expect(await failureOf(writer(options).preload('t'))).toMatchObject({ code });
  });

  test('normalize goes with the registration, and only with this API', async () => {
    const { writer, registry, proxy } = await setUp();
    await writer({ registry: { ...registry, normalize: true }, schema: userV1, autoRegister: true }).preload('t');
    expect(proxy.requests.filter((line) => line.startsWith('POST') && !line.endsWith('?normalize=true'))).toEqual([]);
    expect(() => writer({ registry: { url: registry.url, normalize: true } })).toThrow('"registry.api"');
  });
});

/** For what only Confluent's own server has. It answers from a table, by path and query. */
function withAnswers(answers, more = {}) {
  const sent = [];
  async function fetch(url, { headers }) {
    sent.push(headers);
    const answer = answers[decodeURIComponent(url.replace('http://127.0.0.1:1/contexts/.shop', ''))];
    return Response.json(answer ?? { error_code: 40403 }, { status: answer ? 200 : 404 });
  }
  const registry = { url: 'http://127.0.0.1:1/contexts/.shop', api: 'confluent', fetch, ...more };
  return { sent, registry, ...clientsOf(registry, 'a') };
}

describe("on Confluent's own", () => {
  const stored = (schema, more) => ({ id: 7, version: 1, schema: JSON.stringify(schema), ...more });
  const rule = (mode, more) => ({ name: 'hide', type: 'ENCRYPT', kind: 'TRANSFORM', mode, ...more });

  test.each([
    [{ domainRules: [rule('WRITEREAD')] }, true, true],
    [{ domainRules: [rule('WRITE')] }, true, false],
    [{ encodingRules: [rule('READ')] }, false, true],
    [{ domainRules: [rule('WRITEREAD', { disabled: true })] }, false, false],
    [{ domainRules: [rule('WRITEREAD')], enableAt: 'GATEWAY' }, false, false],
    [{ migrationRules: [rule('UPGRADE')] }, false, false],
  ])('the rule set %j stops a writer: %s, and a reader: %s', async (ruleSet, ...stops) => {
    const { writer, reader } = withAnswers({
      '/subjects/a/versions/latest': stored(userV1),
      '/schemas/ids/7': stored(userV1, { ruleSet }),
    });
    const message = await writer({ ignoreRules: ['hide'] }).serialize('t', user);
    expect(await reader({ ignoreRules: ['hide'] }).deserialize(message)).toEqual(user);
    const others = { ignoreRules: ['other'] };
    const results = await Promise.allSettled([
      writer(others).serialize('t', user),
      reader(others).deserialize(message),
    ]);
    const refusal = { code: 'UNSUPPORTED_RULE', retryable: false, message: expect.stringContaining('"hide"') };
    expect(results).toMatchObject(stops.map((stop) => (stop ? { reason: refusal } : { status: 'fulfilled' })));
  });

  test('one id in two contexts is two schemas, and a plain reference stays in its context', async () => {
    const references = [{ name: 'shop.Age', subject: 'age', version: 3 }];
    const { writer } = withAnswers({
      '/subjects/a/versions/latest': stored(userV1),
      '/schemas/ids/7': stored(userV1),
      '/subjects/:.hr:a/versions/latest': stored('shop.Age'),
      '/schemas/ids/7?subject=:.hr:': stored('shop.Age', { references }),
      '/subjects/:.hr:age/versions/3?deleted=true': stored({}, { id: 2 }),
      '/schemas/ids/2?subject=:.hr:': stored(record('Age', { name: 'years', type: 'int' })),
    });
    const producer = writer({ artifact: {}, strategy: (artifactId) => ({ artifactId }) });
    const messages = [await producer.serialize('a', user), await producer.serialize(':.hr:a', { years: 21 })];
    expect(messages.map(({ payload }) => [...payload])).toEqual([
      [0, 0, 0, 0, 7, ...userBytes],
      [0, 0, 0, 0, 7, 42],
    ]);
  });

  test('a schema is found by its GUID, and Protobuf is refused', async () => {
    const { reader } = withAnswers({
      '/schemas/guids/028d4805-5fb7-4634-b22c-d01d2e26f768': stored(userV1),
      '/schemas/ids/7': { schema: 'syntax = "proto3";', schemaType: 'PROTOBUF' },
    });
    const headers = { __value_schema_id: Buffer.from('01028d48055fb74634b22cd01d2e26f768', 'hex') };
    expect(await reader().deserialize({ payload: userBytes, headers })).toEqual(user);
    expect(await failureOf(reader().preload(7n))).toMatchObject({ code: 'WRONG_SCHEMA_FORMAT', retryable: false });
  });

  test("Confluent Cloud's headers travel with the token", async () => {
    const headers = { 'target-sr-cluster': 'lsrc-1', 'Confluent-Identity-Pool-Id': 'pool-1' };
    const { reader, sent, registry } = withAnswers(
      { '/schemas/ids/7': stored(userV1) },
      { headers, auth: { token: 'abc' } },
    );
    await reader().preload(7n);
    expect(sent).toMatchObject([
      { authorization: 'Bearer abc', 'target-sr-cluster': 'lsrc-1', 'confluent-identity-pool-id': 'pool-1' },
    ]);
    for (const wrong of [{ Authorization: 'x' }, { a: 'b\r\nc: d' }, { 'a b': 'c' }])
      expect(() => reader({ registry: { ...registry, headers: wrong } })).toThrow('"registry.headers');
  });
});
