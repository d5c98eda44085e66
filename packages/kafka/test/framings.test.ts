import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { apicurioFraming, confluentFraming, recordName, topicName, topicRecordName } from '@serdes-kit/kafka';
import { RegistryClient } from '@serdes-kit/registry-client';
import { RoutingDeserializer, SchemaResolver } from '@serdes-kit/schema-resolver';
import { writeBundle } from '@serdes-kit/schema-resolver/internal';
import { apicurioCatalog, fetchBundle } from '@serdes-kit/schema-tools/internal';
import { Random } from '@serdes-kit/testing';
import { expect, onTestFinished, test } from 'vitest';
import { startRecordedRegistry } from './support/recorded-registry.ts';
import { closing, failureOf, hex, idBytes, prefixed, record, setUp, user, userBytes, userV1 } from './support/setup.ts';

const BY_GLOBAL_ID = { framing: apicurioFraming({ id: 'globalId', idBytes: 8 }) };
const bare = (payload, headers = {}) => ({ payload, headers });

test('a globalId is that of the version, also beside contentIds in one resolver and in a bundle', async () => {
  const { add, versions, registry, setState } = await setUp();
  const contentId = await add('a-value', userV1);
  await add('b-value', userV1);
  const [{ globalId }] = await versions('b-value');
  const expected = prefixed(globalId, userBytes, 8);
  const resolver = closing(new SchemaResolver({ registry }));
  for (const choice of [{}, { schema: userV1 }, { schema: userV1, autoRegister: true }]) {
    const write = (framing) => new AvroSerializer({ resolver, ...framing, ...choice }).serialize('b', user);
    expect(await write({ framing: apicurioFraming() })).toEqual(bare(prefixed(contentId, userBytes)));
    expect(await write(BY_GLOBAL_ID)).toEqual(bare(expected));
  }
  const request = { artifactIds: ['b-value'], warn: expect.fail, progress() {} };
  const bundle = writeBundle(await fetchBundle(apicurioCatalog(closing(new RegistryClient(registry))), request));
  expect(new AvroSerializer({ bundle, ...BY_GLOBAL_ID }).serializeSync('b', user).payload).toEqual(expected);
  expect(new AvroDeserializer({ bundle, ...BY_GLOBAL_ID }).deserializeSync(bare(expected))).toEqual(user);

  // The registry does not serve a disabled version by its globalId, but its messages are still good.
  await setState('b-value', '1', 'DISABLED');
  for (const schemas of [globalId, { artifactId: 'b-value' }]) {
    const reader = closing(new AvroDeserializer({ registry, ...BY_GLOBAL_ID }));
    await reader.preload(schemas);
    expect(reader.deserializeSync(bare(expected))).toEqual(user);
    expect(await reader.schemaOf(bare(expected))).toMatchObject({ id: BigInt(globalId), name: 'shop.User' });
    expect(await failureOf(reader.deserialize(bare(expected.subarray(0, -1))))).toMatchObject({
      code: 'MALFORMED_PAYLOAD',
      schemaId: BigInt(globalId),
    });
  }
});

test('an unknown globalId is final, and an outage or a wrong URL is not', async () => {
  const { deserializer, proxy } = await setUp();
  const read = () => failureOf(deserializer(BY_GLOBAL_ID).deserialize(bare(prefixed(99, userBytes, 8))));
  expect(await read()).toMatchObject({
    code: 'UNKNOWN_SCHEMA_ID',
    schemaId: 99n,
    message: expect.stringContaining('globalId 99'),
  });
  for (const fault of ['wrong-path', { status: 503 }, { status: 404, body: 'Not here' }]) {
    await proxy.fail(fault);
    expect(await read()).toMatchObject({ code: 'REGISTRY_UNAVAILABLE', retryable: true });
  }
});

test('an id in a header wins over a body that looks like a known prefix, in every form of headers', async () => {
  const { add, versions, deserializer } = await setUp();
  const userId = await add('users', userV1);
  const fixedId = await add('blobs', { type: 'fixed', name: 'Blob', size: 8 });
  const [{ globalId }] = await versions('blobs');
  const payload = prefixed(userId, userBytes);
  for (const [framing, name, value] of [
    [confluentFraming(), '__value_schema_id', prefixed(fixedId, [])],
    [apicurioFraming(), 'apicurio.value.contentId', idBytes(fixedId, 8)],
    [apicurioFraming(), 'apicurio.value.globalId', idBytes(globalId, 8)],
    [apicurioFraming(), 'apicurio.value.globalId', BigInt(globalId)],
  ]) {
    const reader = deserializer({ framing });
    const forms = [{ [name]: value }, { [name]: [hex('ff'), value] }, new Map([[Buffer.from(name), value]])];
    for (const headers of [...forms, ...forms]) {
      expect(await reader.deserialize(bare(payload, { [name]: null }))).toEqual(user);
      expect(Buffer.from(await reader.deserialize({ payload, headers }))).toEqual(payload);
    }
  }
});

test('a GUID is read from a header or a prefix, and is never taken for an id', async () => {
  const guid = '00000000-0000-0000-0000-000000000007';
  const server = await startRecordedRegistry([
    { id: 7, text: '"int"' },
    { id: 8, guid, text: JSON.stringify(userV1) },
  ]);
  onTestFinished(server.close);
  const reader = closing(new AvroDeserializer({ registry: server.confluent }));
  const marked = Buffer.concat([hex('01'), idBytes(7, 16)]);
  await Promise.all([reader.preload(7), reader.preload(guid)]);
  expect(reader.deserializeSync(bare(prefixed(7, [2])))).toBe(1);
  expect(reader.deserializeSync(bare(userBytes, { __value_schema_id: marked }))).toEqual(user);
  expect(reader.deserializeSync(bare(Buffer.concat([marked, userBytes])))).toEqual(user);
  const elsewhere = closing(new AvroDeserializer({ registry: server.apicurio, framing: confluentFraming() }));
  const error = await failureOf(elsewhere.deserialize(bare(userBytes, { __value_schema_id: marked })));
  expect([error.retryable, error.message]).toEqual([false, expect.stringContaining(`GUID ${guid}`)]);
});

test.each([
  [confluentFraming(), '7b 22 61 22 3a 31 7d', {}, 'MISSING_SCHEMA_ID', '7 bytes: 7b 22 61'],
  [confluentFraming(), '00 00 01', {}, 'MISSING_SCHEMA_ID', '3 bytes: 00 00 01'],
  [confluentFraming(), '', {}, 'MISSING_SCHEMA_ID', 'no bytes'],
  [confluentFraming(), '00 ff ff ff ff', {}, 'INVALID_SCHEMA_ID', 'negative'],
  [confluentFraming(), '02', { __value_schema_id: hex('01 02') }, 'INVALID_SCHEMA_ID', '"__value_schema_id"'],
  [confluentFraming(), '02', { __value_schema_id: 'text' }, 'INVALID_SCHEMA_ID', '"__value_schema_id"'],
  [confluentFraming(), '02', { 'apicurio.value.globalId': hex('01') }, 'MISSING_SCHEMA_ID', 'apicurioFraming()'],
  [confluentFraming(), '02', { 'solace.schema.schema-id': 1n }, 'MISSING_SCHEMA_ID', "Solace's id header"],
  [apicurioFraming(), '00 00000000 00000001', {}, 'INVALID_SCHEMA_ID', 'idBytes'],
  [apicurioFraming({ idBytes: 8 }), '00 00000001 02', {}, 'MISSING_SCHEMA_ID', '8 bytes of id'],
  [apicurioFraming(), '02', { 'apicurio.value.contentId': hex('01') }, 'INVALID_SCHEMA_ID', '8 bytes'],
  [apicurioFraming(), '00 00000001', { 'apicurio.value.artifactId': hex('61') }, 'MISSING_SCHEMA_ID', 'artifactId'],
  [undefined, '00 00000001 02', {}, 'MISSING_SCHEMA_ID', 'set the option "framing"'],
  [undefined, '02', { __value_schema_id: hex('01') }, 'MISSING_SCHEMA_ID', 'confluentFraming()'],
])('case %#: a message with no usable id is refused with no request', async (framing, bytes, headers, code, words) => {
  const { deserializer, proxy } = await setUp();
  const error = await failureOf(deserializer({ framing }).deserialize(bare(hex(bytes), headers)));
  expect(error).toMatchObject({ code, retryable: false, message: expect.stringContaining(words) });
  expect(proxy.requests).toEqual([]);
});

test('a warm deserializer makes of any bytes what a new one does', async () => {
  const schemas = [1, 256].map((id) => ({ contentId: `${id}`, text: id === 1 ? '"bytes"' : '"int"', references: [] }));
  const bundle = writeBundle({ artifacts: [], schemas });
  const random = new Random(17);
  const byte = () => random.pick([0, 0, 0, 0, 1, 1, 2, 0xff]);
  const bytes = (starts) =>
    Buffer.from([...hex(random.pick(starts)), ...Array.from({ length: random.pick([0, 1, 2]) }, byte)]);
  const outcome = (reader, message) => reader.deserialize(message).catch(({ code }) => code ?? expect.fail());
  const seen = new Set();
  for (const framing of [confluentFraming(), apicurioFraming(), apicurioFraming({ idBytes: 8 })]) {
    const warm = new AvroDeserializer({ bundle, framing });
    for (let round = 0; round < 500; round++) {
      const starts = ['', '000000', '00000001', '0000000001', '00000000000000', '000000000000000001'];
      const name = random.pick(['other', 'other', '__value_schema_id', 'apicurio.value.contentId']);
      const message = bare(bytes(starts), { [name]: bytes(starts) });
      const expected = await outcome(new AvroDeserializer({ bundle, framing }), message);
      expect(await outcome(warm, message)).toEqual(expected);
      seen.add(typeof expected);
    }
  }
  expect([...seen].sort()).toEqual(['number', 'object', 'string']);
});

test("top-level bytes have a length under Apicurio's framing, and none under Confluent's", async () => {
  const { add, serializer, deserializer } = await setUp();
  const id = await add('scans-value', '"bytes"');
  const long = Buffer.alloc(20_000, 0x80);
  for (const [framing, value, body] of [
    [confluentFraming(), hex('040102'), hex('040102')],
    [confluentFraming(), hex(''), hex('')],
    [confluentFraming(), long, long],
    [apicurioFraming(), hex('040102'), hex('06040102')],
  ]) {
    const message = await serializer({ framing }).serialize('scans', value);
    expect(prefixed(id, body).equals(message.payload)).toBe(true);
    expect(value.equals(await deserializer({ framing }).deserialize(message))).toBe(true);
  }
  const priceId = await add('prices-value', { type: 'bytes', logicalType: 'decimal', precision: 4, scale: 2 });
  const price = await serializer({ framing: confluentFraming() }).serialize('prices', '2.57');
  expect(price.payload).toEqual(prefixed(priceId, [1, 1]));
  expect(await deserializer({ framing: confluentFraming() }).deserialize(price)).toBe('2.57');
});

test('a Protobuf schema is refused for good, through either API', async () => {
  const { add, reader, deserializer, writer } = await setUp();
  const id = await add('p-value', 'syntax = "proto3"; message P { string a = 1; }', { artifactType: 'PROTOBUF' });
  const message = bare(prefixed(id, [0]));
  for (const call of [
    reader().deserialize(message),
    deserializer({ framing: apicurioFraming() }).deserialize(message),
    deserializer({ framing: apicurioFraming() }).schemaOf(message),
    writer().serialize('p', {}),
  ].map(failureOf)) {
    expect(await call).toMatchObject({
      code: 'WRONG_SCHEMA_FORMAT',
      retryable: false,
      message: expect.stringMatching(/protobuf/i),
    });
  }
});

test("the strategies name Confluent's subjects", async () => {
  const { confluent, writer, call } = await setUp();
  const schema = { title: 'Review', type: 'object' };
  for (const strategy of [undefined, recordName(), topicRecordName()]) {
    await writer({ schema: userV1, autoRegister: true, strategy }).serialize('a/b', user);
    await closing(new JsonSchemaSerializer({ registry: confluent, schema, autoRegister: true, strategy })).serialize(
      'j',
      {},
    );
  }
  const { artifacts } = await call('GET', '/groups/default/artifacts');
  const expected = ['a/b-value', 'j-value', 'shop.User', 'Review', 'a/b-shop.User', 'j-Review'];
  expect(artifacts.map(({ artifactId }) => artifactId).sort()).toEqual(expected.sort());
  expect(() => writer({ schema: '"string"', strategy: recordName() })).toThrow('a named Avro type');
  expect(() => writer({ strategy: topicName })).toThrow('call it');
  expect(() => writer({ framing: confluentFraming })).toThrow('what confluentFraming() or apicurioFraming() returns');
  expect(() => writer({ schemaIdHeader: 'string' })).toThrow("is for Solace's headers");
  expect(() => apicurioFraming({ idBytes: 5 })).toThrow('4 or 8');
});

test('where the subject does not follow from the topic, a new topic is as warm as a known one', async () => {
  const { writer, proxy } = await setUp();
  const artifact = { artifactId: 'users' };
  for (const choice of [{ artifact }, { artifact, strategy: topicRecordName() }, { strategy: recordName() }]) {
    const serializer = writer({ schema: userV1, autoRegister: true, cache: { maxEntries: 2 }, ...choice });
    await serializer.preload('first');
    const [requests, { hits, misses }] = [proxy.requests.length, serializer.stats()];
    for (let topic = 0; topic < 50; topic++) serializer.serializeSync(`topic-${topic}`, user);
    expect([proxy.requests.length, serializer.stats()]).toMatchObject([requests, { hits: hits + 50, misses }]);
  }
});

test.each(['router', 'route', 'api'])('a router and its routes share the framing of the %s', async (owner) => {
  const { registry, confluent } = await setUp();
  const resolver = closing(new SchemaResolver({ registry: owner === 'api' ? confluent : registry }));
  const framing = owner === 'api' ? {} : BY_GLOBAL_ID;
  const common = { resolver, autoRegister: true, strategy: recordName(), ...framing };
  const refund = { title: 'Refund', type: 'object', required: ['cents'] };
  const messages = [
    await new AvroSerializer({ ...common, schema: userV1 }).serialize('t', user),
    await new JsonSchemaSerializer({ ...common, schema: refund }).serialize('t', { cents: 5 }),
  ];
  const routes = {
    'shop.User': new AvroDeserializer({ resolver, ...(owner === 'route' && framing) }),
    Refund: new JsonSchemaDeserializer({ resolver }),
  };
  const router = new RoutingDeserializer({ resolver, routes, ...(owner === 'router' && framing) });
  await Promise.all(['shop.User', 'Refund'].map((artifactId) => router.preload({ artifactId })));
  expect(messages.map((message) => router.deserializeSync(message))).toEqual([
    { type: 'shop.User', value: user },
    { type: 'Refund', value: { cents: 5 } },
  ]);
  expect(await router.schemaOf(messages[1])).toMatchObject({ format: 'json-schema', name: 'Refund' });
  const other = await new AvroSerializer({ ...common, schema: record('Other') }).serialize('t', {});
  expect((await failureOf(router.deserialize(other))).code).toBe('UNKNOWN_TYPE');
  await routes.Refund.close();
  expect((await failureOf(router.deserialize(messages[1]))).code).toBe('CLOSED');
});

test('a route with another framing than its router is refused', async () => {
  const { registry, deserializer } = await setUp();
  const routes = { '*': deserializer({ framing: apicurioFraming() }) };
  expect(() => new RoutingDeserializer({ registry, routes, ...BY_GLOBAL_ID })).toThrow('"routes.*"');
});
