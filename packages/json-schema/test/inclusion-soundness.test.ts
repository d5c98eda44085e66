import { BACKWARD } from '@serdes-kit/core';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inclusionBreaks } from '../src/compatibility/inclusion/inclusion.ts';
import { compileValidator, linkSchema } from '../src/validation/validator.ts';

const RUNS = Number(process.env.SOUNDNESS_RUNS ?? 400);
const SCALARS = [null, true, false, -1, 0, 1, 2, 3, 0.5, 1.5, '', 'a', 'b', 'ab', 'abc'];
const SMALL = [null, 1, 0.5, 'a', 'ab', [], {}, [1], { a: 1 }, { b: 'a' }];
const VALUES = [
  ...SCALARS,
  ...SMALL,
  ...SMALL.flatMap((x) => [[x], { a: x }, { b: x }, { ab: x }, { c: x }]),
  ...SMALL.flatMap((x) => SMALL.flatMap((y) => [[x, y], [x, y, 1], { a: x, b: y }, { a: x, c: y }])),
];

const count = fc.integer({ min: 0, max: 2 });
const limit = fc.constantFrom(0, 0.5, 1, 2);
const name = fc.constantFrom('a', 'b', 'ab');
const type = fc.constantFrom('null', 'boolean', 'integer', 'number', 'string', 'array', 'object');
const pattern = fc.constantFrom('^a', 'b$');

function keywordOf(schema: fc.Arbitrary<unknown>, isModern: boolean): fc.Arbitrary<object> {
  const list = fc.array(schema, { minLength: 1, maxLength: 3 });
  const names = fc.uniqueArray(name, { minLength: 1, maxLength: 2 });
  const map = <T>(key: fc.Arbitrary<string>, value: fc.Arbitrary<T>) =>
    fc.dictionary(key, value, { maxKeys: 2, noNullPrototype: true });
  const inside = fc.oneof({ arbitrary: schema, weight: 5 }, fc.constant({ $ref: '#' }));
  const keywords: Record<string, fc.Arbitrary<unknown>> = {
    type: fc.oneof(type, fc.uniqueArray(type, { minLength: 2, maxLength: 3 })),
    enum: fc.uniqueArray(fc.constantFrom<unknown>(...SCALARS, { a: 1 }), { minLength: 1, maxLength: 3 }),
    const: fc.constantFrom(...SCALARS),
    ...{ minimum: limit, maximum: limit, exclusiveMinimum: limit, exclusiveMaximum: limit },
    multipleOf: fc.constantFrom(0.5, 1, 2),
    ...{ minLength: count, maxLength: count, pattern },
    ...{ minItems: count, maxItems: count, uniqueItems: fc.boolean(), contains: schema },
    ...{ minProperties: count, maxProperties: count, required: names, propertyNames: schema },
    ...{ properties: map(name, inside), patternProperties: map(pattern, schema), additionalProperties: inside },
    ...{ allOf: list, anyOf: list, oneOf: list, not: schema },
    ...(isModern
      ? {
          unevaluatedProperties: schema,
          unevaluatedItems: schema,
          prefixItems: list,
          items: inside,
          dependentRequired: map(name, names),
          dependentSchemas: map(name, schema),
        }
      : { items: fc.oneof(inside, list), additionalItems: schema, dependencies: map(name, fc.oneof(names, schema)) }),
  };
  const groups = [
    // biome-ignore lint/suspicious/noThenProperty: it is the JSON Schema keyword.
    fc.record({ if: schema, then: schema, else: schema }, { requiredKeys: ['if'], noNullPrototype: true }),
    ...(isModern
      ? [fc.record({ contains: schema, minContains: count, maxContains: count }, { requiredKeys: ['contains'] })]
      : []),
  ];
  return fc.oneof(...groups, ...Object.entries(keywords).map(([key, value]) => value.map((made) => ({ [key]: made }))));
}

function merged(keywords: object[]): object {
  return Object.assign({}, ...keywords);
}

/** Pairs that share some keywords, as versions of one schema do. */
function pairs(isModern: boolean): fc.Arbitrary<[object, object]> {
  let schema: fc.Arbitrary<unknown> = fc.oneof(
    fc.boolean(),
    type.map((one) => ({ type: one })),
  );
  for (let depth = 0; depth < 2; depth++) {
    schema = fc.oneof(schema, fc.array(keywordOf(schema, isModern), { minLength: 1, maxLength: 2 }).map(merged));
  }
  const some = (maxLength: number) => fc.array(keywordOf(schema, isModern), { maxLength });
  return fc
    .tuple(some(2), some(3), keywordOf(schema, isModern))
    .map(([shared, own, added]) => [merged([...shared, ...own]), merged([...shared, added])]);
}

test.each([
  [{ type: 'string' }, { type: 'any' }, []],
  [{ type: 'any' }, { type: 'string' }, ['/a']],
  [{}, { required: true }, ['/a']],
  [{ required: false }, { required: true }, ['/a']],
  [{ required: true }, { required: false }, []],
])("draft 3's words on a property count: from %j to %j breaks %j", (old, next, paths) => {
  const place = (a: object) => linkSchema({ text: JSON.stringify({ properties: { a } }), references: [] });
  const breaks = inclusionBreaks(place(next), place(old), BACKWARD);
  expect([...new Set(breaks.map(({ path }) => path))]).toEqual(paths);
});

test('a dynamic reference is followed to where the validator would go', () => {
  const listOf = (type: string) => {
    const list = { $id: 'list', items: { $dynamicRef: '#item' }, $defs: { any: { $dynamicAnchor: 'item' } } };
    const $defs = { list, item: { $dynamicAnchor: 'item', type } };
    const schema = { $schema: 'https://json-schema.org/draft/2020-12/schema', $ref: 'list', $defs };
    return linkSchema({ text: JSON.stringify(schema), references: [] });
  };
  expect(inclusionBreaks(listOf('number'), listOf('integer'), BACKWARD)).toEqual([]);
  expect(inclusionBreaks(listOf('integer'), listOf('number'), BACKWARD)).toMatchObject([{ path: '/*' }]);
});

const ajv = new Ajv({ strict: false, validateSchema: false, meta: false });

test.each([
  ['draft 7', 'http://json-schema.org/draft-07/schema#', false],
  ['2020-12', 'https://json-schema.org/draft/2020-12/schema', true],
])(
  'in %s, a schema that was called compatible refuses no value that the old one allows',
  (_name, $schema, isModern) => {
    const document = (schema: object) => ({ text: JSON.stringify({ $schema, ...schema }), references: [] });
    // ajv misjudges `contains` on an empty array and crashes on some 2020-12 schemas; there our validator stands in.
    const validator = (schema: object) => {
      if (!isModern && !JSON.stringify(schema).includes('"contains"')) return ajv.compile(schema);
      const faultsOf = compileValidator(document(schema));
      return (value: unknown) => faultsOf(value) === undefined;
    };
    let proven = 0;
    const property = fc.property(pairs(isModern), ([old, next]) => {
      if (inclusionBreaks(linkSchema(document(next)), linkSchema(document(old)), BACKWARD).length > 0) return;
      proven++;
      const [wasValid, isValid] = [validator(old), validator(next)];
      expect(VALUES.filter((value) => wasValid(value) && !isValid(value))).toEqual([]);
    });
    fc.assert(property, { seed: 7, numRuns: RUNS });
    expect(proven).toBeGreaterThan(RUNS / 10);
  },
);
