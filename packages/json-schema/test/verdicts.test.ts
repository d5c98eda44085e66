import { isDeepStrictEqual } from 'node:util';
import { parseJson, stringifyJson } from '@serdes-kit/core';
import { compileValidator } from '@serdes-kit/json-schema/internal';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coded } from './setup.ts';

const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';

const compile = (schema, options?) =>
  compileValidator(
    { text: typeof schema === 'string' ? schema : stringifyJson(schema, 1000), references: [] },
    options,
  );
const ownProto = (value) => parseJson(`{"__proto__":${JSON.stringify(value)}}`, 5);
const series = (length, make) => Array.from({ length }, (_, index) => make(index));

describe('verdicts', () => {
  // Each row: what it is about, a schema, a value that it accepts, and one that it refuses.
  test.each([
    ['$async', { $async: true, type: 'string' }, 'a', 1],
    ['nullable', { type: 'string', nullable: true }, null, 1],
    ['a required name that objects inherit', { required: ['toString'] }, { toString: 1 }, {}],
    ['a property that objects inherit', { properties: { constructor: { type: 'string' } } }, {}, { constructor: 1 }],
    [
      '__proto__',
      { properties: ownProto({ type: 'string' }), additionalProperties: false },
      ownProto('a'),
      ownProto(1),
    ],
    ['an empty required name', { required: [''] }, { '': 1 }, {}],
    [
      'names that look like code',
      { properties: { '"];throw 1//\u2028': { const: '`\'"' } } },
      {},
      { '"];throw 1//\u2028': 1 },
    ],
    [
      'properties named like keywords',
      { properties: { $ref: { type: 'string' }, $id: false } },
      { $ref: 'a' },
      { $id: 1 },
    ],
    ['contains, after an array that had it', { items: { contains: { const: 1 } } }, [[1]], [[1], []]],
    ['uniqueItems beside a longer tuple', { items: [{}, {}, { type: 'null' }, {}], uniqueItems: true }, [1, 2], [1, 1]],
    [
      'uniqueItems and key order',
      { uniqueItems: true },
      [{ a: 1 }, '{"a":1}'],
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
    ],
    ['uniqueItems and big integers', { uniqueItems: true }, [2n ** 60n, 2n ** 60n + 1n], [1e23, 10n ** 23n]],
    [
      'uniqueItems and long strings',
      { uniqueItems: true },
      ['a'.repeat(2e4), 'b'.repeat(2e4)],
      ['a'.repeat(2e4), 'a'.repeat(2e4)],
    ],
    ['the top of int64', { type: 'integer', maximum: 2n ** 63n - 1n }, 2n ** 63n - 1n, 2n ** 63n],
    ['a bigint against a small bound', { minimum: 0.5 }, 2n ** 63n, -(2n ** 63n)],
    ['a bound with an exponent', { maximum: 1e23 }, 10n ** 23n, 10n ** 23n + 1n],
    ['a big constant', { const: 2n ** 53n + 1n }, 2n ** 53n + 1n, 2n ** 53n],
    ['a big multiple', { multipleOf: 2 }, 2n ** 60n, 2n ** 60n + 1n],
    ['a tiny multiple', { multipleOf: 1e-30 }, 3e-30, 3.5e-30],
    ['a long decimal', { multipleOf: 0.1 }, 0.3, 0.1 + 0.2],
    ["draft 4's flag with no $schema", { minimum: 0, exclusiveMinimum: true }, 1, 0],
    ['a pattern with a class before a hyphen', { pattern: '^[\\w-.]+$' }, 'a-b.c', 'a,b'],
    ['a Unicode class beside needless escapes', { pattern: '^\\p{L}+\\-[\\w-.]\\_$' }, 'é-._', 'p{L}-._'],
    ['a pattern with a bare brace', { pattern: '^{\\d+}$' }, '{1}', '1'],
    ["Java's flags and anchors", { pattern: '(?i)\\Aab\\z' }, 'AB', 'Aabz'],
    ['an escaped backslash before an anchor letter', { pattern: '^\\\\A\\-$' }, '\\A-', '\\-'],
    ['a leap day', { format: 'date' }, '2000-02-29', '1900-02-29'],
    ['a leap second', { format: 'date-time' }, '2016-12-31T15:59:60-08:00', '2016-12-31T23:59:60-08:00'],
    ['an offset with no colon', { format: 'time' }, '06:07:08+03:00', '06:07:08+0300'],
    ['a URI with a port', { format: 'uri' }, 'http://[::1]:80/a?b#c', 'http://host:port/'],
    ['an international host', { format: 'idn-email' }, 'é@bücher.example', 'é@-bücher.example'],
    [
      'a draft 4 id',
      { $schema: DRAFT_4, items: { $ref: '#n' }, definitions: { n: { id: '#n', type: 'null' } } },
      [null],
      [1],
    ],
    ['a root that is a $ref', { $id: 'urn:a', $ref: '#/$defs/a b', $defs: { 'a b': { type: 'null' } } }, null, 1],
    ['a $ref into an unknown keyword', { $ref: '#/components/a', components: { a: { type: 'null' } } }, null, 1],
    ['a broken definition that is not used', { type: 'null', definitions: { old: { $ref: 'gone.json' } } }, null, 1],
    ['a meta-schema', { $ref: 'https://json-schema.org/draft-06/schema' }, { type: 'null' }, { type: 'nul' }],
    ['an unknown $schema', { $schema: 'urn:ours', prefixItems: [{ format: 'date' }] }, ['2020-01-01'], ['today']],
    [
      '2000 properties',
      { properties: Object.fromEntries(series(2000, (at) => [`p${at}`, { const: at }])), additionalProperties: false },
      { p1999: 1999 },
      { p1999: 1 },
    ],
    ['300 alternatives', { oneOf: series(300, (at) => ({ const: at })) }, 299, 300],
    [
      'a tuple of 2000',
      { items: series(2000, (at) => ({ const: at })) },
      series(2000, (at) => at),
      series(2000, (at) => at % 1999),
    ],
    [
      'a chain of 2000 definitions',
      {
        $ref: '#/$defs/0',
        $defs: [...series(2000, (at) => ({ type: 'array', items: { $ref: `#/$defs/${at + 1}` } })), true],
      },
      [[[]]],
      [[[1]]],
    ],
  ])('%s', (_, schema, good, bad) => {
    const validate = compile(schema);
    expect(validate(good)).toBeUndefined();
    expect(validate(bad)?.length).toBeGreaterThan(0);
  });

  test.each([
    'http://json-schema.org/draft/2020-12/schema#',
    'https://json-schema.org/draft/2020-12/schema',
    'https://json-schema.org/draft-2020-12/schema',
  ])('%s is 2020-12, where format is checked on request', ($schema) => {
    const schema = { $schema, prefixItems: [{ type: 'string', format: 'date' }] };
    expect([compile(schema)([1])?.[0].rule, compile(schema)(['today'])]).toEqual(['type', undefined]);
    expect(compile(schema, { assertFormats: true })(['today'])[0].rule).toBe('format');
  });

  test.each(['https://json-schema.org/draft-04/schema', DRAFT_4])('%s is draft 4, which has no const', ($schema) => {
    expect(compile({ $schema, const: 1 })(2)).toBeUndefined();
  });

  test("the user's formats add to the standard ones and replace them", () => {
    const formats = { sku: /^S\d$/g, email: (text) => text === 'me' || JSON.parse(text) };
    const validate = compile({ items: [{ format: 'sku' }, { format: 'sku' }, { format: 'email' }] }, { formats });
    expect(validate(['S1', 'S2', 'me'])).toBeUndefined();
    expect(validate(['S1', 'x', 'a@example.org']).map(({ path }) => path)).toEqual(['/1', '/2']);
    expect(compile({ format: 'date' }, { assertFormats: false })('today')).toBeUndefined();
  });
});

describe('a schema that cannot be used', () => {
  test.each([
    ['{"type":}', 'position 8'],
    ['[]', 'must be an object or a boolean'],
    [
      { properties: { a: { type: 'strng' } } },
      'at #/properties/a is invalid: "strng" is not a type. Did you mean "string"?',
    ],
    [{ properties: { a: 'string' } }, 'at #/properties/a must be an object or a boolean'],
    [{ required: 'id' }, '"required" must be an array of property names'],
    [{ minLength: '3' }, '"minLength" must be a whole number'],
    [{ multipleOf: 0 }, '"multipleOf" must be a number above 0'],
    [{ pattern: '(' }, 'is not a regular expression'],
    [{ pattern: '\\Ga\\-' }, 'is not a regular expression'],
    [{ $schema: DRAFT_2020, items: [true] }, '"prefixItems"'],
    [{ $schema: 'http://json-schema.org/draft-03/schema#' }, 'is not supported'],
    [{ $ref: '#/definitions/none' }, 'it has no such part'],
    [{ allOf: [{ $ref: '#' }] }, 'refers to itself'],
  ])('%j', (schema, text) => {
    expect(() => compile(schema)).toThrow(coded('INVALID_SCHEMA', text));
  });
});

describe('faults', () => {
  const pet = (kind, extra) => ({
    type: 'object',
    properties: { kind: { const: kind }, ...extra },
    required: ['kind'],
  });
  const pets = { oneOf: [pet('cat', { lives: { maximum: 9 } }), pet('dog', {})] };

  test.each([
    [{ type: ['string', 'null'] }, 5, '', 'type', 'The value must be a string or null, but is the number 5.'],
    [{ required: ['a/b'] }, {}, '/a~1b', 'required', '/a~1b is required, but is missing.'],
    [{ additionalProperties: false }, { 'x\n': 1 }, '/x\n', 'additionalProperties', '/x\\n is not allowed.'],
    [
      { $schema: DRAFT_2020, unevaluatedProperties: false },
      { x: 1 },
      '/x',
      'unevaluatedProperties',
      '/x is not allowed.',
    ],
    [{ items: { minLength: 9 } }, ['secret'], '/0', 'minLength', '/0 must have at least 9 characters, but has 6.'],
    [{ enum: ['g', 'ml'] }, 'cup', '', 'enum', 'The value must be one of ["g", "ml"], but is the string "cup".'],
    [{ dependencies: { a: ['b'] } }, { a: 1 }, '/b', 'dependencies', '/b is required with "a", but is missing.'],
    [
      { propertyNames: { maxLength: 1 } },
      { ab: 1 },
      '/ab',
      'propertyNames',
      '/ab has a name that must have at most 1 character, but has 2.',
    ],
    [{ anyOf: [{ type: 'null' }, pet('cat', {})] }, {}, '/kind', 'required', '/kind is required, but is missing.'],
    [pets, { kind: 'cat', lives: 10 }, '/lives', 'maximum', '/lives must be at most 9, but is 10.'],
    [pets, { kind: 1 }, '/kind', 'oneOf', '/kind must be one of ["cat", "dog"], but is the number 1.'],
    [pets, {}, '/kind', 'required', '/kind is required, but is missing.'],
    [
      { oneOf: [pet('cat', { coat: { enum: [1, 2] } }), pet('dog', { coat: { enum: [3, 4] } })] },
      { coat: 3, kind: 'cat' },
      '/coat',
      'enum',
      '/coat must be one of [1, 2], but is the number 3.',
    ],
    [
      { anyOf: [{ required: ['a'], properties: { size: { enum: [1, 2] } } }, { required: ['b'] }] },
      { a: 1, size: 3 },
      '/size',
      'enum',
      '/size must be one of [1, 2], but is the number 3.',
    ],
    [
      { anyOf: [{ required: ['a'] }, { required: ['b'] }] },
      {},
      '',
      'anyOf',
      'The value must match one of 2 alternatives (/a is required, but is missing; or /b is required, but is missing).',
    ],
    [{ items: [true], additionalItems: false }, [1, 2], '/1', 'additionalItems', '/1 is not allowed.'],
    [{ oneOf: [{}, {}] }, 1, '', 'oneOf', 'The value must match exactly one of 2 alternatives, but matches 2.'],
  ])('%j on %j', (schema, value, path, rule, message) => {
    expect(compile(schema)(value)).toEqual([{ path, rule, message }]);
  });

  test('are capped, and short whatever the payload holds', () => {
    const long = 'x'.repeat(1e5);
    const faults = compile({ additionalProperties: { items: { enum: [1] } } })({ [long]: series(1e4, () => long) });
    expect(faults).toHaveLength(100);
    expect(Math.max(...faults.map(({ message }) => message.length))).toBeLessThan(400);
  });
});

describe('work', () => {
  /** How often a leaf's format is checked, as a measure of work that does not depend on the clock. */
  function countChecks(schema, value) {
    let count = 0;
    const faults = compile(schema, { assertFormats: true, formats: { counted: () => ++count > 0 } })(value);
    return { count, isValid: faults === undefined };
  }
  const nest = (depth, leaf) => series(depth, () => 0).reduce((child) => ({ child, name: 'a', kind: 'b' }), leaf);
  const branch = (kind) => ({
    type: 'object',
    properties: { name: { format: 'counted' }, child: { $ref: '#' }, kind: { const: kind } },
  });

  test.each([
    ['oneOf', { oneOf: [branch('a'), branch('b')] }],
    ['allOf', { allOf: [branch('b'), branch('b')] }],
    ['unevaluatedProperties', { $schema: DRAFT_2020, anyOf: [branch('b'), branch('a')], unevaluatedProperties: false }],
  ])('grows in step with depth when %s descends twice', (_, schema) => {
    for (const [leaf, isValid] of [
      [{ kind: 'b' }, true],
      [1, false],
    ]) {
      const [shallow, deep] = [30, 300].map((depth) => countChecks(schema, nest(depth, leaf)));
      expect([shallow.isValid, deep.isValid]).toEqual([isValid, isValid]);
      expect(deep.count).toBeLessThan(shallow.count * 20);
    }
  });

  test.each([
    ['uniqueItems', { uniqueItems: true, items: { $ref: '#' } }],
    ['const', { anyOf: [{ const: [[]] }, { items: { $ref: '#' } }] }],
  ])('does not read a value again for each array around it: %s', (_, schema) => {
    let reads = 0;
    const leaf = Object.defineProperty({}, 'a', { enumerable: true, get: () => `${++reads > 0}`.repeat(500) });
    expect(compile(schema)(series(300, (at) => at).reduce((inner, at) => [at, inner], leaf))).toBeUndefined();
    expect(reads).toBeLessThan(5);
  });

  test('uniqueItems finds the repeats that comparing every pair finds', () => {
    const validate = compile({ uniqueItems: true });
    const scalar = fc.constantFrom(null, false, true, 0, -0, 1, 0.5, '', '0', 'a', 1e23, 10n ** 23n, 10n ** 23n + 1n);
    const holder = (item) =>
      fc.oneof(item, fc.array(item, { maxLength: 2 }), fc.dictionary(fc.constantFrom('a', 'b'), item));
    const plain = (value) => {
      if (Array.isArray(value)) return value.map(plain);
      if (typeof value !== 'object' || value === null) return value === 1e23 ? 10n ** 23n : value === 0 ? 0 : value;
      return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, plain(member)]));
    };
    const check = (items) => {
      const values = items.map(plain);
      const hasRepeat = values.some((one, at) => values.slice(0, at).some((other) => isDeepStrictEqual(one, other)));
      expect(validate(items) !== undefined).toBe(hasRepeat);
    };
    fc.assert(fc.property(fc.array(holder(holder(scalar)), { maxLength: 14 }), check), { seed: 1, numRuns: 1000 });
  });

  test('a verdict is not remembered from one value to the next', () => {
    const validate = compile({ oneOf: [branch('a'), branch('b')] });
    const leaf = { kind: 'b' };
    const value = nest(100, leaf);
    expect(validate(value)).toBeUndefined();
    leaf.kind = 'c';
    expect(validate(value)).toHaveLength(1);
  });
});
