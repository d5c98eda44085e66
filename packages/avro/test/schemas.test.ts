import {
  compileReader,
  compileWriter,
  encodesAlike,
  parseAvroSchema,
  renderInParts,
  renderWhole,
} from '@serdes-kit/avro/internal';
import { Random } from '@serdes-kit/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  array,
  decimal,
  enumOf,
  failure,
  field,
  fixed,
  hex,
  logical,
  parse,
  read,
  record,
  write,
} from './support/helpers.ts';
import { randomSchemas } from './support/random-schemas.ts';
import { INVALID_SCHEMAS, TOLERATED_SCHEMAS, VALID_SCHEMAS } from './support/schema-texts.ts';

const parseText = (text) => parseAvroSchema({ text, references: [] });

test.each([...VALID_SCHEMAS, ...TOLERATED_SCHEMAS])('loads and compiles %s', (_, text) => {
  const type = parseText(text);
  expect([compileWriter(type), compileReader(type)]).toEqual([expect.any(Function), expect.any(Function)]);
});

test.each(INVALID_SCHEMAS)('refuses %s', (_, text, message) => {
  expect(failure(() => parseText(text))).toMatchObject({
    code: expect.stringMatching(/INVALID_SCHEMA|MISSING_REFERENCE/),
    message: expect.stringContaining(message),
  });
});

test.each([
  [enumOf('Größe', ['GRÖSSER', 'KLEIN', 'GRÖSSER']), 'duplicate symbol, "GRÖSSER"'],
  [enumOf('E', ['constructor'], { default: 'GRÖSSER' }), 'the default, "GRÖSSER", is not'],
  [enumOf('E', ['A'], { default: '' }), 'the default, "", is not'],
  [enumOf('E', [], { default: 'A' }), 'the default, "A", is not'],
  [[fixed('Größe', 1), 'Größe'], 'duplicate branch, "Größe"'],
  [[array('int'), array('long')], 'duplicate branch, "array"'],
  [['int', []], 'nested'],
  ...[-1, 1.5, 2 ** 31].map((size) => [fixed('Größe', size), '"Größe": "size" must be']),
])('refuses %j in its own names, even as a stored schema', (schema, message) => {
  expect(failure(() => parse(schema, { lenient: true })).message).toContain(message);
});

test('a stored schema with a bad default still carries data, and fails only where the default is needed', () => {
  const schema = record('R', { a: field('string', { default: null }) }, { namespace: 'my-company' });
  const writer = compileWriter(parse(schema, { lenient: true }));
  expect(hex(writer({ a: 'x' }))).toBe('0278');
  expect(failure(() => writer({}))).toMatchObject({ code: 'INVALID_SCHEMA', path: '/a' });
});

test('a 64-bit default is exact', () => {
  const schema = record('R', { a: field('long', { default: 2n ** 63n - 1n }) });
  expect(hex(write(schema, {}))).toBe('feffffffffffffffff01');
  expect(read(record('R', {}), new Uint8Array(), { reader: schema })).toEqual({ a: 2n ** 63n - 1n });
});

test('a schema rendered whole or in parts is the same schema', () => {
  const property = fc.property(fc.integer(), (seed) => {
    const type = parse(randomSchemas(new Random(seed), { withLogicalTypes: true }).reader);
    return [renderWhole(type), renderInParts(type)].every((document) => encodesAlike(parseAvroSchema(document), type));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

describe('encodesAlike', () => {
  test('overlooks docs, aliases, properties and spelling', () => {
    const plain = record('a.R', { n: 'int' });
    const dressed = record('R', { n: field({ type: 'int', x: 1 }, { doc: 'd', aliases: ['m'] }) }, { namespace: 'a' });
    expect(encodesAlike(parse(plain), parse(dressed))).toBe(true);
  });

  test.each([
    ['field order', record('R', { a: 'int', b: 'int' }), record('R', { b: 'int', a: 'int' })],
    ['a default', record('R', { a: field('int', { default: 1 }) }), record('R', { a: field('int', { default: 2 }) })],
    ['a namespace', record('a.R', {}), record('b.R', {})],
    ['symbol order', enumOf('E', ['A', 'B']), enumOf('E', ['B', 'A'])],
    ['branch order', array(['null', 'int']), array(['int', 'null'])],
    ['a size', fixed('F', 1), fixed('F', 2)],
    ['a scale', decimal(9, 2), decimal(9, 3)],
    ['a time unit', logical('long', 'timestamp-millis'), logical('long', 'timestamp-micros')],
  ])('notices %s', (_, one, other) => {
    expect(encodesAlike(parse(one), parse(other))).toBe(false);
  });
});
