import { BytesDeserializer, BytesSerializer, StringDeserializer, StringSerializer } from '@serdes-kit/generic';
import { apicurioFraming, KafkaDeserializer, KafkaSerializer } from '@serdes-kit/kafka';
import { expect, test } from 'vitest';
import { failureOf, hex, idBytes, prefixed, record, setUp, user, userBytes, userV1 } from './support/setup.ts';

test("a message has Buffers, and keeps the caller's fields and headers", async () => {
  const { add, writer, reader } = await setUp();
  const id = await add('users-value', userV1);
  const given = { key: 'Zoë', value: user, partition: 3, headers: { a: 'b', n: 5n, raw: [Uint8Array.of(1), 'x'] } };
  const message = await new KafkaSerializer({ value: writer() }).serialize('users', Object.freeze(given));
  const headers = { a: 'b', n: '5', raw: [hex('01'), 'x'] };
  expect(message).toStrictEqual({ key: Buffer.from('Zoë'), value: prefixed(id, userBytes), partition: 3, headers });
  const read = await new KafkaDeserializer({ value: reader() }).deserialize('users', message);
  expect(read).toEqual({ key: 'Zoë', value: user });
});

test('null is a tombstone both ways, with no request, and nothing else is', async () => {
  const { writer, reader, proxy } = await setUp();
  const serializer = new KafkaSerializer({ value: writer({ schema: ['null', 'string'], autoRegister: true }) });
  const deserializer = new KafkaDeserializer({ value: reader() });
  const tombstone = { key: Buffer.from('k'), value: null, headers: {} };
  expect(await serializer.serialize('t', { key: 'k', value: null })).toEqual(tombstone);
  expect(serializer.serializeSync('t', { value: null })).toEqual({ ...tombstone, key: null });
  expect(await deserializer.deserialize('t', tombstone)).toEqual({ key: 'k', value: null });
  expect(deserializer.deserializeSync('t', { key: undefined, value: undefined })).toEqual({ key: null, value: null });
  expect((await failureOf(serializer.serialize('t', { key: 'k' }))).code).toBe('INVALID_VALUE');
  expect((await failureOf(deserializer.deserialize('t', { value: hex('') }))).code).toBe('MISSING_SCHEMA_ID');
  for (const slip of [
    ['t', { topic: 't', message: tombstone }],
    ['t', hex('00')],
    ['t', Promise.resolve()],
    [tombstone],
  ])
    expect((await failureOf(deserializer.deserialize(...slip))).code).toBe('INVALID_ARGUMENT');
  expect(proxy.requests).toEqual([]);
});

test('an empty value or key stays empty', async () => {
  const { add, writer, deserializer } = await setUp();
  const id = await add('pings-value', record('Ping'));
  expect((await new KafkaSerializer({ value: writer() }).serialize('pings', { value: {} })).value).toEqual(
    prefixed(id, []),
  );
  const byHeader = { value: hex(''), headers: { 'apicurio.value.contentId': idBytes(id, 8) } };
  const pings = new KafkaDeserializer({ value: deserializer({ framing: apicurioFraming() }) });
  expect((await pings.deserialize('pings', byHeader)).value).toEqual({});
  const empty = new KafkaSerializer({ value: new BytesSerializer() }).serializeSync('t', { key: '', value: hex('') });
  expect(empty).toStrictEqual({ key: hex(''), value: hex(''), headers: {} });
  // Confluent's client takes bytes with no memory behind them for null.
  expect(empty.value.buffer.byteLength).toBeGreaterThan(0);
  const texts = new KafkaDeserializer({ value: new StringDeserializer() });
  expect(texts.deserializeSync('t', empty)).toEqual({ key: '', value: '' });
});

test('one serializer writes keys and values under their own subjects', async () => {
  const { add, writer, reader } = await setUp();
  const [keyId, valueId] = [await add('users-key', '"int"'), await add('users-value', userV1)];
  const [avro, avroReader] = [writer(), reader()];
  const serializer = new KafkaSerializer({ key: avro, value: avro });
  expect((await failureOf(() => serializer.serializeSync('users', { key: 1, value: null }))).retryable).toBe(true);
  await serializer.preload('users');
  const message = serializer.serializeSync('users', { key: 1, value: user });
  expect(message).toEqual({ key: prefixed(keyId, [2]), value: prefixed(valueId, userBytes), headers: {} });
  const deserializer = new KafkaDeserializer({ key: avroReader, value: avroReader });
  expect(await deserializer.deserialize('users', message)).toEqual({ key: 1, value: user });
  const error = await failureOf(serializer.serialize('users', { key: 'one', value: user }));
  expect(error).toMatchObject({ code: 'INVALID_VALUE', message: expect.stringMatching(/^In the key: /) });
  await serializer.close();
  expect((await failureOf(serializer.serialize('users', { key: 1, value: null }))).code).toBe('CLOSED');
});

test("a key's id header is the key's alone, and a value's the value's", async () => {
  const { add, deserializer } = await setUp();
  const [keyId, valueId] = [await add('k', '"int"'), await add('v', userV1)];
  const avro = deserializer({ framing: apicurioFraming() });
  const reader = new KafkaDeserializer({ key: avro, value: avro });
  const header = (part, id) => [Buffer.from(`apicurio.${part}.contentId`), idBytes(id, 8)];
  for (const [key, value, ...headers] of [
    [hex('02'), userBytes, header('key', 99), header('key', keyId), header('value', valueId)],
    [hex('02'), prefixed(valueId, userBytes), header('key', keyId)],
    [prefixed(keyId, [2]), userBytes, header('value', valueId)],
  ])
    expect(await reader.deserialize('t', { key, value, headers: new Map(headers) })).toEqual({ key: 1, value: user });
  const garbled = { key: hex('02'), headers: { 'apicurio.key.contentId': hex('01') } };
  expect((await failureOf(reader.deserialize('t', garbled))).message).toContain('"apicurio.key.contentId"');
  const asText = new KafkaDeserializer({ value: avro }).deserialize('t', { key: hex('ff') });
  expect((await failureOf(asText)).message).toContain('the option "key"');
});

test('id headers from an earlier message are dropped when it is written anew, and kept when it is passed on', async () => {
  const { add, writer } = await setUp();
  await add('t-value', userV1);
  const kept = { trace: 'a', __key_schema_id: hex('01') };
  const headers = { ...kept, __value_schema_id: hex('01'), 'apicurio.value.globalId': hex('02') };
  const [key, value] = [new BytesSerializer(), writer()];
  expect((await new KafkaSerializer({ key, value }).serialize('t', { value: user, headers })).headers).toEqual(kept);
  const passedOn = await new KafkaSerializer({ key, value: key }).serialize('t', { value: hex('02'), headers });
  expect(passedOn.headers).toEqual(headers);
  const copy = new KafkaDeserializer({ value: new BytesDeserializer() }).deserializeSync('t', passedOn);
  expect([...copy.value]).toEqual([2]);
});

test("Solace's headers travel as text, for one part only", async () => {
  const { add, serializer, deserializer } = await setUp();
  const id = await add('users', userV1);
  await add('keys', '"int"');
  const message = await new KafkaSerializer({ value: serializer() }).serialize('users', { value: user });
  expect(message.headers['solace.schema.schema-id']).toStrictEqual(Buffer.from(`${id}`));
  expect((await new KafkaDeserializer({ value: deserializer() }).deserialize('users', message)).value).toEqual(user);
  const both = new KafkaSerializer({ key: serializer({ artifact: { artifactId: 'keys' } }), value: serializer() });
  expect((await failureOf(both.serialize('users', { key: 1, value: user }))).message).toContain('"framing"');
});

test('wrong options and an aborted call are refused', async () => {
  expect(() => new KafkaSerializer({ value: new StringDeserializer() })).toThrow('"value" must be a serializer');
  expect(() => new KafkaDeserializer({})).toThrow('"value" must be a deserializer');
  const call = { signal: AbortSignal.abort('stop') };
  const serializer = new KafkaSerializer({ value: new StringSerializer() });
  expect(await failureOf(serializer.serialize('t', { value: null }, call))).toBe('stop');
  expect((await failureOf(serializer.serialize('t', { value: '', headers: { a: {} } }))).code).toBe('INVALID_HEADER');
});
