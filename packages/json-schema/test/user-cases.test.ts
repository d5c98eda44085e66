import { readFileSync } from 'node:fs';
import { SerializationError } from '@serdes-kit/json-schema';
import { expect, test } from 'vitest';
import { useRegistry } from './setup.ts';

const TAGS = { $bigint: BigInt, $date: (text) => new Date(text), $number: Number };

const cases = JSON.parse(readFileSync(new URL('fixtures/user-cases.json', import.meta.url), 'utf8'), (_, value) => {
  const tag = Object.keys(TAGS).find((name) => value?.[name] !== undefined);
  return tag === undefined ? value : TAGS[tag](value[tag]);
});

const { register, serializer, deserializer } = await useRegistry();
const reader = deserializer();

async function expectOutcome(reading, { valid, error, read, value }) {
  if (valid) {
    expect(await reading).toEqual(read ?? value);
    return;
  }
  await expect(reading).rejects.toBeInstanceOf(SerializationError);
  await expect(reading).rejects.toMatchObject({ path: error.path, retryable: false });
}

test.each(cases.filter((item) => 'value' in item))('$id, auto-registered and written', async (item) => {
  const writing = serializer({ schema: item.schema, references: item.references, autoRegister: true }).serialize(
    item.id,
    item.value,
  );
  await expectOutcome(item.valid ? reader.deserialize(await writing) : writing, item);
});

test.each(cases.filter(({ id }) => id !== 'json-nan-invalid'))('$id, registered by hand and read', async (item) => {
  const parts = {};
  for (const { name, schema } of item.references ?? []) parts[name] = await register(`by-hand/${name}`, schema);
  const { message } = await register(`by-hand/${item.id}`, item.schema, parts);
  await expectOutcome(reader.deserialize(message(item.payload ?? JSON.stringify(item.value))), item);
});
