import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { FRAMING } from '@serdes-kit/schema-resolver/internal';
import { expect, test } from 'vitest';
import { closing, failureOf, setUp, user, userBytes, userV1 } from './support.ts';

/** A marker and one byte of id before the body. */
const prefixed = (encodingHeader = undefined) => ({
  [FRAMING]: {
    encodingHeader,
    frame: (id, encoding) => ({
      prefix: Uint8Array.of(0xff, Number(id)),
      newHeaders: () => (encodingHeader ? { [encodingHeader]: encoding } : {}),
    }),
    peekId: ({ payload }) => payload[1],
    readId: ({ payload }) => BigInt(payload[1]),
    standsFor: () => true,
    body: (payload) => payload.subarray(2),
  },
});
const framed = (id, body) => Buffer.concat([Uint8Array.of(0xff, Number(id)), Buffer.from(body)]);

test('Avro is written after the prefix, whatever its size, and read from behind it', async () => {
  const { add, serializer, deserializer } = await setUp();
  const id = await add('users', userV1);
  const [writer, bare, reader] = [serializer(prefixed()), serializer(), deserializer(prefixed())];
  expect(await writer.serialize('users', user)).toEqual({ payload: framed(id, userBytes), headers: {} });
  // These move to a new slab, and to the scratch buffer, after the prefix is written.
  for (const length of [0, 7000, 7000, 7000, 100_000, 1]) {
    const value = { name: 'x'.repeat(length) };
    const message = await writer.serialize('users', value);
    expect(framed(id, (await bare.serialize('users', value)).payload).equals(message.payload)).toBe(true);
    expect(await reader.deserialize(message)).toEqual(value);
  }
});

test("Avro's encoding travels in the framing's own header, or else is the reader's option", async () => {
  const { add, serializer, deserializer } = await setUp();
  const id = await add('users', userV1);
  const message = await serializer({ ...prefixed('how'), encoding: 'json' }).serialize('users', user);
  expect(message).toEqual({ payload: framed(id, '{"name":"ab"}'), headers: { how: 'JSON' } });
  expect(await deserializer(prefixed('how')).deserialize(message)).toEqual(user);
  expect(await deserializer({ ...prefixed(), encoding: 'json' }).deserialize({ ...message, headers: {} })).toEqual(
    user,
  );
  const error = await failureOf(deserializer(prefixed('how')).deserialize({ ...message, headers: { how: 'XML' } }));
  expect(error.message).toContain('The header "how"');
});

test.each([true, false])(
  'JSON is written after the prefix, which counts to the limit (validate: %s)',
  async (validate) => {
    const { add, registry } = await setUp();
    const id = await add(
      'users',
      { type: 'object', properties: { name: { type: 'string' } } },
      { artifactType: 'JSON' },
    );
    const options = { registry, validate, limits: { maxPayloadBytes: 15 }, ...prefixed() };
    const writer = closing(new JsonSchemaSerializer(options));
    const message = await writer.serialize('users', user);
    expect(message).toEqual({ payload: framed(id, '{"name":"ab"}'), headers: {} });
    expect(await closing(new JsonSchemaDeserializer(options)).deserialize(message)).toEqual(user);
    expect((await failureOf(writer.serialize('users', { name: 'abc' }))).code).toBe('LIMIT_EXCEEDED');
  },
);
