import { readFileSync } from 'node:fs';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { afterAll, describe, expect, test } from 'vitest';
import { bytes, hex, text } from './support/helpers.ts';

const TAGS = { $bigint: BigInt, $bytes: bytes, $date: (iso) => new Date(iso), $number: Number };
const cases = JSON.parse(readFileSync(new URL('fixtures/user-cases.json', import.meta.url), 'utf8'), (_, value) => {
  const tag = Object.keys(TAGS).find((name) => value?.[name] !== undefined);
  return tag === undefined ? value : TAGS[tag](value[tag]);
});

const local = await startLocalRegistry();
const registry = { url: local.url };
const sharedDeserializer = new AvroDeserializer({ registry });
afterAll(() => local.close());

describe.each([
  { encoding: 'binary', dereferenced: true },
  { encoding: 'binary', dereferenced: false },
  { encoding: 'json', dereferenced: true },
])('$encoding, dereferenced $dereferenced', (options) => {
  test.each(cases)('$id', async ({ id, schema, references, readerSchema, value, error, ...expected }) => {
    const serializer = new AvroSerializer({ registry, schema, references, autoRegister: true, ...options });
    const writing = serializer.serialize(id, value);
    if (error !== undefined && error.on !== 'read') {
      await expect(writing).rejects.toMatchObject({ code: 'INVALID_VALUE', path: error.path, retryable: false });
      return;
    }
    const { payload, headers } = await writing;
    const spelling = options.encoding === 'json' ? expected.avroJson : expected.hex;
    if (spelling !== undefined) expect((options.encoding === 'json' ? text : hex)(payload)).toBe(spelling);

    const view = Uint8Array.of(0xff, ...payload, 0xff).subarray(1, -1);
    const deserializer = readerSchema ? new AvroDeserializer({ registry, readerSchema }) : sharedDeserializer;
    const reading = deserializer.deserialize({ payload: view, headers });
    if (error === undefined) expect(await reading).toStrictEqual(expected.read ?? value);
    else await expect(reading).rejects.toMatchObject({ code: 'INCOMPATIBLE_SCHEMA', path: error.path });
  });
});
