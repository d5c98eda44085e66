import { describe, expect, test } from 'vitest';
import { compareSchemas } from '../src/check.ts';
import { loadFormats } from '../src/formats.ts';
import { record } from './support.ts';

const formats = await loadFormats();

function checkCompatibility(type, mode, proposed, earlier) {
  const format = formats.find(({ artifactType }) => artifactType === type);
  const named = (schema) => ({ name: 'a schema', format, schema });
  format.check(proposed);
  return compareSchemas(mode, named(proposed), earlier.map(named));
}

function document(schema: unknown, references: Record<string, unknown> = {}) {
  const parts = Object.entries(references).map(([name, part]) => ({
    name,
    schema: { text: JSON.stringify(part), references: [] },
  }));
  return { text: JSON.stringify(schema), references: parts };
}

function backward(format: 'AVRO' | 'JSON', old: unknown, next: unknown): string[] {
  const { breaks } = checkCompatibility(format, 'BACKWARD', document(next), [document(old)]);
  return breaks.map(({ path, explanation }) => `${path}: ${explanation}`);
}

describe('Avro', () => {
  const lines = (fields: Record<string, unknown>) =>
    record({ lines: ['null', { type: 'array', items: record(fields, 'Line') }] });
  const color = (...symbols: string[]) => record({ c: { type: 'enum', name: 'C', symbols } });

  test.each([
    [
      lines({}),
      lines({ sku: 'int' }),
      '/lines/*/sku: The field "sku" has no default in the new schema, and the old schema does not write it.',
    ],
    [
      record({ v: ['null', 'int'] }),
      record({ v: 'long' }),
      '/v: A value of type null, which the old schema may write, cannot be read as long, the type in the new schema.',
    ],
    [
      color('A', 'B'),
      color('A'),
      '/c: The enum in the new schema lacks B, which the old schema may write, and has no default to use instead.',
    ],
    [
      record({}),
      record({}, 'S'),
      ': The record is called S in the new schema and R in the old schema, and the new schema has no alias for that name.',
    ],
  ])('explains the change from %j to %j', (old, next, expected) => {
    expect(backward('AVRO', old, next)).toEqual([expected]);
  });

  test('names the direction and the version of each break', () => {
    const earlier = [document(record({ a: 'int' })), document(record({ b: 'int' }))];
    const report = checkCompatibility('AVRO', 'FULL_TRANSITIVE', document(record({ b: 'int' })), earlier);
    expect(report).toMatchObject({
      compatible: false,
      breaks: [
        { path: '/b', direction: 'backward', against: 0 },
        { path: '/a', direction: 'forward', against: 0 },
      ],
    });
  });

  test('reads each side with its own references', () => {
    const withPart = (fields: Record<string, unknown>) => document(record({ p: 'P' }), { P: record(fields, 'P') });
    expect(checkCompatibility('AVRO', 'BACKWARD', withPart({ x: 'int' }), [withPart({})]).breaks).toMatchObject([
      { path: '/p/x' },
    ]);
  });

  test('warns once of a changed logical type, which breaks only the reader that cannot hold every value', () => {
    const at = (logicalType: string) => document(record({ at: ['null', { type: 'long', logicalType }] }));
    expect(checkCompatibility('AVRO', 'FULL', at('timestamp-micros'), [at('timestamp-millis')])).toEqual({
      compatible: false,
      breaks: [expect.objectContaining({ path: '/at', direction: 'forward' })],
      warnings: [
        {
          path: '/at',
          against: 0,
          explanation: expect.stringContaining('from long (timestamp-millis) to long (timestamp-micros)'),
        },
      ],
    });
  });
});

describe('JSON Schema', () => {
  const $schema = 'https://json-schema.org/draft/2020-12/schema';
  const closed = (properties: object, more?: object) => ({
    type: 'object',
    properties,
    additionalProperties: false,
    ...more,
  });
  const string = { type: 'string' };
  const variant = (kind: string, more?: object) => closed({ kind: { const: kind }, ...more }, { required: ['kind'] });
  const extending = (properties: object) => ({
    allOf: [{ properties: { id: string } }],
    properties,
    unevaluatedProperties: false,
  });
  const branching = (properties: object) => ({
    anyOf: [{ properties }, { required: ['x'] }],
    unevaluatedProperties: false,
  });

  test.each([
    [closed({}), closed({ a: string })],
    [{ type: 'integer' }, { type: ['number', 'null'] }],
    [{ type: 'integer', exclusiveMinimum: 0 }, { minimum: 1 }],
    [{ enum: ['ab', 'ac'] }, { type: 'string', pattern: '^a', maxLength: 2 }],
    [{ oneOf: [variant('a'), variant('b')] }, { oneOf: [variant('c'), variant('b', { n: string }), variant('a')] }],
    [{ oneOf: [string, { maxLength: 5 }] }, { oneOf: [{ maxLength: 5 }, string] }],
    [extending({}), extending({ name: string })],
    [branching({ a: string }), { ...branching({ a: string }), title: 'Renamed', javaType: 'x.Y' }],
    [closed({ next: { $ref: '#' } }), closed({ next: { $ref: '#' }, a: string })],
  ])('in 2020-12, %j may become %j', (old, next) => {
    expect(backward('JSON', { $schema, ...old }, { $schema, ...next })).toEqual([]);
  });

  test.each([
    [
      closed({ a: string }),
      closed({ a: string }, { required: ['a'] }),
      '/a: The new schema requires the field "a", but the old schema does not.',
    ],
    [
      closed({ 'a/b': string }),
      closed({}),
      '/a~1b: The new schema does not allow the field "a/b", but the old schema does.',
    ],
    [
      {},
      { properties: { a: string } },
      '/a: The new schema restricts the field "a", but the old schema is open to fields that it does not list',
    ],
    [
      { items: { type: 'number' } },
      { items: { type: 'integer' } },
      '/*: The new schema expects an integer, but the old schema allows a number with a fraction.',
    ],
    [{ enum: [1, 2] }, { enum: [1] }, 'allows only 1, but the old schema also allows 2.'],
    [string, { ...string, format: 'uuid' }, 'needs the format "uuid", but the old schema has none.'],
    [
      { prefixItems: [string] },
      { prefixItems: [{ ...string, minLength: 1 }] },
      '/0: The new schema needs 1 or more characters',
    ],
    [{}, { dependentRequired: { a: ['b'] } }, '/b: The new schema requires "b" beside "a"'],
    [
      { $ref: '#/$defs/s', $defs: { s: string } },
      { $ref: '#/$defs/s', maxLength: 3, $defs: { s: string } },
      'at most 3 characters',
    ],
    [
      { oneOf: [variant('a', { n: string }), variant('b')] },
      { oneOf: [variant('a'), variant('b')] },
      '/n: The new schema does not allow',
    ],
    [{ oneOf: [string] }, { oneOf: [string, { maxLength: 5 }] }, 'needs exactly one "oneOf" branch to match'],
    [extending({ name: string }), extending({}), '/name: The new schema does not allow'],
    [branching({ a: string }), branching({}), '"unevaluatedProperties" in the new schema cannot be worked out'],
  ])('in 2020-12, %j may not become %j', (old, next, expected) => {
    expect(backward('JSON', { $schema, ...old }, { $schema, ...next })).toEqual([expect.stringContaining(expected)]);
  });

  test('a harmless change that the registry refuses is a break, and says so', () => {
    expect(backward('JSON', closed({ n: { type: 'integer' } }), closed({ n: { type: ['integer', 'null'] } }))).toEqual([
      "/n: The new schema accepts the data, but the registry's rule refuses this change (SUBSCHEMA_TYPE_CHANGED).",
    ]);
  });

  test('reads each side with its own references', () => {
    const withPart = (part: object) => document(closed({ p: { $ref: 'p.json' } }), { 'p.json': part });
    const { breaks } = checkCompatibility('JSON', 'FORWARD', withPart({}), [withPart(string)]);
    expect(breaks).toMatchObject([{ path: '/p', direction: 'forward' }]);
  });

  test('parts that are shared many times over are compared once', () => {
    const layers = (leaf: object) => {
      const layer = (index: number) =>
        closed({ a: { $ref: `#/definitions/${index + 1}` }, b: { $ref: `#/definitions/${index + 1}` } });
      return {
        $ref: '#/definitions/0',
        definitions: { ...Array.from({ length: 40 }, (_, index) => layer(index)), 40: leaf },
      };
    };
    expect(backward('JSON', layers({ type: 'integer' }), layers({ type: 'number' }))).toEqual([]);
    expect(backward('JSON', layers({ type: 'number' }), layers({ type: 'integer' }))).toHaveLength(200);
  });

  test('a break in a recursive schema is reported once', () => {
    const tree = (name: object) => closed({ name, children: { items: { $ref: '#' } } });
    expect(backward('JSON', tree({}), tree(string))).toEqual([expect.stringMatching(/^\/name: /)]);
  });

  test('long lists of alternatives get a real answer', () => {
    const events = (length: number) => ({ $schema, oneOf: Array.from({ length }, (_, index) => variant(`v${index}`)) });
    expect(backward('JSON', events(60), events(61))).toEqual([]);
    const allOf = Array.from({ length: 30 }, (_, index) => ({
      anyOf: [{ required: [`a${index}`] }, { required: [`b${index}`] }],
    }));
    expect(backward('JSON', { allOf }, { allOf, required: ['z'] })).toEqual([expect.stringMatching(/^\/z: /)]);
  });

  test('a schema that cannot be used is an error, not a verdict', () => {
    expect(() => backward('JSON', {}, { $ref: 'gone.json' })).toThrow(
      expect.objectContaining({ code: 'MISSING_REFERENCE' }),
    );
    expect(() => backward('JSON', {}, { type: 'text' })).toThrow(expect.objectContaining({ code: 'INVALID_SCHEMA' }));
  });
});
