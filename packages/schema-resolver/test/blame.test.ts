// A message is only called bad when it is: not for the caller's slip, and not for the runtime's fault.
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { StringDeserializer } from '@serdes-kit/generic';
import { JsonSchemaDeserializer } from '@serdes-kit/json-schema';
import { SchemaResolver } from '@serdes-kit/schema-resolver';
import { describe, expect, test } from 'vitest';
import { closing, failureOf, ID, ID_STRING, setUp, user, userBytes, userV1 } from './support.ts';

describe.each(['cold', 'warm'])('a %s deserializer', (state) => {
  async function prepare() {
    const { add, deserializer } = await setUp();
    const headers = { [ID]: await add('users', userV1) };
    const reader = deserializer();
    if (state === 'warm') await reader.deserialize({ payload: userBytes, headers });
    return { reader, headers };
  }

  test.each([
    ['an ArrayBuffer', (headers) => ({ payload: userBytes.slice().buffer, headers })],
    ['a DataView', (headers) => ({ payload: new DataView(Uint8Array.of(9, ...userBytes).buffer, 1), headers })],
    ['a Map', (headers) => ({ payload: userBytes, headers: new Map(Object.entries(headers)) })],
    ["fetch's Headers", (headers) => ({ payload: userBytes, headers: new Headers({ [ID_STRING]: headers[ID] }) })],
  ])('reads a message with %s', async (_, make) => {
    const { reader, headers } = await prepare();
    expect(await reader.deserialize(make(headers))).toEqual(user);
    expect(reader.deserializeSync(make(headers))).toEqual(user);
  });

  test.each([
    [(headers) => Promise.resolve({ payload: userBytes, headers }), /promise.*await/],
    [(headers) => ({ payload: Promise.resolve(userBytes), headers }), /payload.*await/],
    [(headers) => ({ payload: userBytes, headers: Promise.resolve(headers) }), /headers.*await/],
    [(headers) => ({ payload: new Blob([userBytes]), headers }), /Blob/],
    [(headers) => ({ payload: user, headers }), /payload.*an object/],
    [(headers) => ({ value: userBytes, headers }), /payload/],
    [(headers) => ({ payload: userBytes, headers: Object.entries(headers) }), /headers.*an array/],
    [() => ({ payload: userBytes, headers: { getField() {} } }), /headers/],
    [() => userBytes.buffer, /a message/],
  ])('calls slip %# an invalid argument', async (make, message) => {
    const { reader, headers } = await prepare();
    const expected = { code: 'INVALID_ARGUMENT', message: expect.stringMatching(message) };
    expect(await failureOf(reader.deserialize(make(headers)))).toMatchObject(expected);
    expect(await failureOf(() => reader.deserializeSync(make(headers)))).toMatchObject(expected);
  });
});

test('a deserializer with no schema takes and refuses the same', async () => {
  const reader = new StringDeserializer();
  expect(await reader.deserialize({ payload: Uint8Array.of(97).buffer, headers: new Map() })).toBe('a');
  await expect(reader.deserialize(Promise.resolve({}) as never)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
});

test.each([
  [{ registry: { host: 'a' } }, /^Unknown option "registry.host"\.$/],
  [{ schema: Buffer.from('"int"') }, /but is a Buffer/],
  [{ schema: Promise.resolve('"int"') }, /but is a promise/],
])('the error for wrong options %# does not mislead', (options, message) => {
  expect(() => new AvroSerializer({ registry: { url: 'http://127.0.0.1:1' }, ...options } as never)).toThrow(message);
});

/** Calls at every depth from a full stack outwards, until a call returns. Gives that result and the errors before it. */
function fromFullStack(call: () => unknown): { value: unknown; errors: { retryable?: boolean }[] } {
  const errors = [];
  function descend(): unknown {
    try {
      return descend();
    } catch {
      try {
        return call();
      } catch (error) {
        errors[errors.length] = error;
        throw error;
      }
    }
  }
  return { value: descend(), errors };
}

const nested = (wrap, inner) => Array.from({ length: 12 }).reduce(wrap, inner);

test.each([
  ['AVRO', AvroDeserializer, nested((items) => ({ type: 'array', items }), 'int'), Uint8Array.of(0), []],
  ['JSON', JsonSchemaDeserializer, nested((items) => ({ items }), { pattern: '^((a)|b)$' }), '[["a"]]', [['a']]],
])('%s: a full stack is a bad moment, and is not remembered', async (artifactType, Reader, schema, payload, value) => {
  const { add, registry } = await setUp();
  const resolver = closing(new SchemaResolver({ registry }));
  const message = { payload, headers: { [ID]: await add('deep', schema, { artifactType }) } };
  await new Reader({ resolver }).deserialize(message);
  const reader = new Reader({ resolver });
  const outcome = fromFullStack(() => reader.deserializeSync(message));
  expect(outcome.value).toEqual(value);
  expect(outcome.errors.filter(({ retryable }) => retryable === false)).toEqual([]);
  expect(outcome.errors.some(({ retryable }) => retryable)).toBe(true);
});
