import { readSchemaId, SerializationError } from '@serdes-kit/schema-resolver';
import { expect, test } from 'vitest';
import { failureOf, ID, ID_STRING, messageWith, setUp, user, userBytes, userV1 } from './support.ts';

test.each([
  ['long', (id) => ({ [ID]: id })],
  ['string', (id) => ({ [ID_STRING]: String(id) })],
  ['both', (id) => ({ [ID]: id, [ID_STRING]: String(id) })],
])('the %s header holds the contentId, not the globalId', async (schemaIdHeader, expected) => {
  const { serializer, deserializer, versions } = await setUp();
  const message = await serializer({ schema: userV1, autoRegister: true, schemaIdHeader }).serialize('users', user);
  const [{ contentId, globalId }] = await versions('users');
  expect(contentId).not.toBe(globalId);
  expect(message.headers).toEqual({ ...expected(BigInt(contentId)), 'solace.schema.avro.encoding': 'BINARY' });
  expect([...message.payload]).toEqual([...userBytes]);
  expect(await deserializer().deserialize(message)).toEqual(user);
});

test.each([
  [{ [ID]: 42n }, 42n],
  [{ [ID]: 42 }, 42n],
  [{ [ID]: '42' }, 42n],
  [{ [ID_STRING]: '9223372036854775807' }, 2n ** 63n - 1n],
  [{ [ID]: 1n, [ID_STRING]: '2' }, 1n],
  [{ [ID]: 'junk', [ID_STRING]: '2' }, 2n],
  [{ [ID]: null, [ID_STRING]: '2' }, 2n],
])('%o holds the id %s', (headers, id) => {
  expect(readSchemaId(headers)).toBe(id);
});

test.each([
  '',
  ' 1',
  '1.0',
  '1e3',
  '0x1',
  '-1',
  '../1',
  '9223372036854775808',
  -1n,
  2n ** 63n,
  1.5,
  2 ** 53,
  Number.NaN,
  true,
  {},
  [[1]],
])('%o is no id', async (value) => {
  for (const name of [ID, ID_STRING]) {
    const error = await failureOf(() => readSchemaId({ [name]: value }));
    expect(error).toMatchObject({ code: 'INVALID_SCHEMA_ID', retryable: false });
    expect(error.message).toContain(`"${name}"`);
  }
});

test('a garbled long does not come to stand for the string id beside it', async () => {
  const { add, deserializer } = await setUp();
  const id = await add('users', userV1);
  const reader = deserializer();
  expect(await reader.deserialize({ payload: userBytes, headers: { [ID]: 'x', [ID_STRING]: `${id}` } })).toEqual(user);
  await expect(reader.deserialize(messageWith('x'))).rejects.toMatchObject({ code: 'INVALID_SCHEMA_ID' });
});

test('each bad message gives a coded error, and the next good one works', async () => {
  const { add, deserializer } = await setUp();
  const id = await add('users', userV1);
  const jsonId = await add('json', { type: 'object' }, { artifactType: 'JSON' });
  const brokenId = await add('broken', { type: 'record', name: 'NoFields' });
  const reader = deserializer({ limits: { maxPayloadBytes: 8 } });
  const good = messageWith(id);
  for (const [message, code] of [
    [{ ...good, headers: {} }, 'MISSING_SCHEMA_ID'],
    [{ payload: userBytes }, 'MISSING_SCHEMA_ID'],
    [messageWith('one'), 'INVALID_SCHEMA_ID'],
    [messageWith(999n), 'UNKNOWN_SCHEMA_ID'],
    [messageWith(jsonId), 'WRONG_SCHEMA_FORMAT'],
    [messageWith(brokenId), 'INVALID_SCHEMA'],
    [{ ...good, payload: userBytes.subarray(0, 2) }, 'MALFORMED_PAYLOAD'],
    [{ ...good, payload: Uint8Array.of(...userBytes, 0) }, 'MALFORMED_PAYLOAD'],
    [{ ...good, payload: undefined }, 'MALFORMED_PAYLOAD'],
    [{ ...good, payload: new Uint8Array(9) }, 'LIMIT_EXCEEDED'],
  ]) {
    const error = await failureOf(reader.deserialize({ ...message, destination: 'inbox' }));
    expect(error).toBeInstanceOf(SerializationError);
    expect(error).toMatchObject({ name: 'SerializationError', code, retryable: false, destination: 'inbox' });
    expect(JSON.parse(JSON.stringify(error))).toMatchObject({ code, message: error.message });
    expect(await reader.deserialize(good)).toEqual(user);
  }
  await expect(reader.deserialize(userBytes)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  await expect(reader.deserialize(undefined)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
});

test('a text payload is read as its UTF-8 bytes', async () => {
  const { add, deserializer } = await setUp();
  const headers = { [ID]: await add('users', userV1) };
  expect(await deserializer().deserialize({ payload: '\u0004é', headers })).toEqual({ name: 'é' });
});

test('changing one message’s headers does not change the next', async () => {
  const { serializer } = await setUp();
  const writer = serializer({ schema: userV1, autoRegister: true });
  const first = await writer.serialize('users', user);
  const expected = { ...first.headers };
  first.headers[ID] = 0n;
  expect(writer.serializeSync('users', user).headers).toEqual(expected);
});
