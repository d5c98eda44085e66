import { compileReader, compileWriter } from '@serdes-kit/avro/internal';
import { avroBreaks, compareAvro } from '@serdes-kit/avro/internal/compatibility';
import { BACKWARD } from '@serdes-kit/core';
import { Random } from '@serdes-kit/testing';
import { expect, test } from 'vitest';
import { decimal, enumOf, failure, field, fixed, logical, parse, read, record, write } from './support/helpers.ts';
import { riskySchemas } from './support/random-schemas.ts';
import { randomValue } from './support/random-values.ts';

const RUNS = Number(process.env.SOUNDNESS_RUNS ?? 500);

const document = (schema) => ({ text: JSON.stringify(schema), references: [] });
const compare = (old, next) => compareAvro(document(next), document(old), BACKWARD);
const time = (unit) => logical('long', `timestamp-${unit}`);

// biome-ignore format: a table
test.each([
  ['an alias of a field that stays', record('R', { a: 'int' }), record('R', { a: 'int', b: field('int', { aliases: ['a'] }) }), { a: 1 }, 'goes to another field'],
  ['a namesake branch', record('a.R', {}), [record('b.R', {}), record('a.R', { n: 'int' })], {}, '"n" has no default'],
  ['a default that is no symbol', record('R', {}), record('R', { e: field(enumOf('E', ['A']), { default: 'B' }) }), {}, 'not a valid E'],
  ['a default of the wrong size', record('R', {}), record('R', { f: field(fixed('F', 2), { default: 'x' }) }), {}, 'not a valid F'],
  ['a date as a time', logical('int', 'date'), time('millis'), '2020-01-01', 'A value of type int (date)'],
  ['a coarser unit', time('micros'), time('millis'), 1, 'Some values'],
  ['nanoseconds', time('millis'), time('nanos'), new Date('9999-12-31'), 'Some values'],
  ['fewer digits before the point', decimal(4, 1), decimal(4, 2), '100.0', 'Some values'],
  ['any text as a UUID', 'string', logical('string', 'uuid'), 'x', 'Some values'],
])('%s passes the registry, but is a break since the reader refuses it', (_, old, next, value, explanation) => {
  expect(avroBreaks(parse(next), parse(old), BACKWARD)).toEqual([]);
  expect(failure(() => read(old, write(old, value), { reader: next })).code).toMatch(/_SCHEMA$/);
  expect(compare(old, next).breaks).toMatchObject([{ explanation: expect.stringContaining(explanation) }]);
});

test.each([
  [time('millis'), time('micros')],
  [decimal(4, 1), decimal(5, 2)],
  [decimal(4, 1), logical('bytes', 'big-decimal')],
  ['long', time('millis')],
  [logical('string', 'uuid'), 'string'],
  ['bytes', 'string'],
])('%j may become %j, with a warning', (old, next) => {
  expect(compare(old, next)).toEqual({ breaks: [], warnings: [{ path: '', explanation: expect.any(String) }] });
});

test('whenever a change is called compatible, the reader reads the old data', () => {
  const counts = { compatible: 0, refusedByRegistry: 0, refusedByReaderAlone: 0 };
  for (let seed = 0; seed < RUNS; seed++) {
    const random = new Random(seed);
    const { writer, reader } = riskySchemas(random);
    let breaks: readonly unknown[];
    try {
      parse(reader);
      ({ breaks } = compare(writer, reader));
    } catch (error) {
      // A change may make the schema invalid.
      expect(error).toMatchObject({ code: 'INVALID_SCHEMA' });
      continue;
    }
    const [type, readerType] = [parse(writer), parse(reader)];
    if (breaks.length > 0) {
      counts[avroBreaks(readerType, type, BACKWARD).length > 0 ? 'refusedByRegistry' : 'refusedByReaderAlone']++;
      continue;
    }
    counts.compatible++;
    const [encode, decode] = [compileWriter(type), compileReader(type, { readerType })];
    for (const payload of random.list(8, () => encode(randomValue(random, type, 3)))) {
      expect(() => decode(payload), `seed ${seed}`).not.toThrow();
    }
  }
  for (const count of Object.values(counts)) expect(count, JSON.stringify(counts)).toBeGreaterThan(RUNS / 12);
});
