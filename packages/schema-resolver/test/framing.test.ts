import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { apicurioFraming } from '@serdes-kit/schema-resolver/internal';
import { expect, test } from 'vitest';
import { closing, failureOf, setUp, user, userBytes, userV1 } from './support.ts';

const prefixed = () => ({ framing: apicurioFraming() });
const framed = (id, body) => Buffer.concat([Uint8Array.of(0, 0, 0, 0, Number(id)), Buffer.from(body)]);

test('Avro is written after the prefix, whatever its size, and read from behind it', async () => {
  const { add, serializer, deserializer } = await setUp();
  const id = await add('users-value', userV1);
  const [writer, bare, reader] = [
    serializer(prefixed()),
    serializer({ artifact: { artifactId: 'users-value' } }),
    deserializer(prefixed()),
  ];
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
  const id = await add('users-value', userV1);
  const message = await serializer({ ...prefixed(), encoding: 'json' }).serialize('users', user);
  expect(message).toEqual({ payload: framed(id, '{"name":"ab"}'), headers: {} });
  const marked = (text) => ({ ...message, headers: { 'apicurio.value.encoding': Buffer.from(text) } });
  expect(await deserializer(prefixed()).deserialize(marked('JSON'))).toEqual(user);
  expect(await deserializer({ ...prefixed(), encoding: 'json' }).deserialize({ ...message, headers: {} })).toEqual(
    user,
  );
  const error = await failureOf(deserializer(prefixed()).deserialize(marked('XML')));
  expect(error.message).toContain('The header "apicurio.value.encoding"');
});

test.each([true, false])(
  'JSON is written after the prefix, which counts to the limit (validate: %s)',
  async (validate) => {
    const { add, registry } = await setUp();
    const id = await add(
      'users-value',
      { type: 'object', properties: { name: { type: 'string' } } },
      { artifactType: 'JSON' },
    );
    const options = { registry, validate, limits: { maxPayloadBytes: 18 }, ...prefixed() };
    const writer = closing(new JsonSchemaSerializer(options));
    const message = await writer.serialize('users', user);
    expect(message).toEqual({ payload: framed(id, '{"name":"ab"}'), headers: {} });
    expect(await closing(new JsonSchemaDeserializer(options)).deserialize(message)).toEqual(user);
    expect((await failureOf(writer.serialize('users', { name: 'abc' }))).code).toBe('LIMIT_EXCEEDED');
  },
);
