import fc from 'fast-check';

// Few names and values, so that schemas and documents often meet.
const name = fc.constantFrom('a', 'b', 'ab', '');
const names = fc.uniqueArray(name, { maxLength: 2 });
const byName = (item) => fc.dictionary(name, item, { maxKeys: 3, noNullPrototype: true });
const scalar = fc.constantFrom(null, true, 0, 1, 2, 1.5, '', 'a', 'ab', '😀');
const count = fc.nat(2);
export const jsonValue = (depth) => {
  if (depth === 0) return scalar;
  const inner = jsonValue(depth - 1);
  return fc.oneof(scalar, fc.array(inner, { maxLength: 3 }), byName(inner));
};

/** `mayRecurse` is true below a keyword that descends into the value, where a reference to the root is no endless loop. */
export function schemaOf(draft, depth, mayRecurse) {
  const typeName = fc.constantFrom('null', 'boolean', 'string', 'number', 'integer', 'array', 'object');
  const assertions = Object.entries({
    type: fc.uniqueArray(typeName, { minLength: 1, maxLength: 4 }),
    const: jsonValue(1),
    enum: fc.uniqueArray(scalar, { minLength: 1 }),
    required: names,
    uniqueItems: fc.boolean(),
    pattern: fc.constantFrom('^a', 'b$'),
    multipleOf: fc.constantFrom(0.5, 2),
    ...Object.fromEntries(
      [
        'minimum',
        'exclusiveMaximum',
        'minLength',
        'maxLength',
        'minItems',
        'maxItems',
        'minProperties',
        'maxProperties',
      ].map((keyword) => [keyword, count]),
    ),
    ...(draft === 7 ? {} : { minContains: count, maxContains: count, dependentRequired: byName(names) }),
    ...(mayRecurse ? { $ref: fc.constant('#') } : {}),
  });
  const keywordOf = (entries) => fc.oneof(...entries.map(([keyword, value]) => fc.tuple(fc.constant(keyword), value)));
  if (depth === 0)
    return fc.oneof(
      fc.boolean(),
      keywordOf(assertions).map((entry) => Object.fromEntries([entry])),
    );
  const [beside, below] = [schemaOf(draft, depth - 1, mayRecurse), schemaOf(draft, depth - 1, true)];
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
  const applicators = Object.entries({
    ...Object.fromEntries(['allOf', 'anyOf', 'oneOf'].map((keyword) => [keyword, list(beside)])),
    ...Object.fromEntries(['not', 'if', 'then', 'else'].map((keyword) => [keyword, beside])),
    ...Object.fromEntries(['additionalProperties', 'propertyNames'].map((keyword) => [keyword, below])),
    // The oracle lets `contains` evaluate items in 2019-09, which that draft does not.
    ...(draft === 2019 ? {} : { contains: below }),
    // Alternatives with a tag, which the fast paths pick by it.
    tagged: fc.array(fc.tuple(fc.constantFrom('a', 'ab', ''), beside), { minLength: 2, maxLength: 3 }),
    properties: byName(below),
    patternProperties: fc.dictionary(fc.constantFrom('^a', 'b$'), below),
    ...(draft === 2020
      ? { prefixItems: list(below), items: below }
      : { items: fc.oneof(below, list(below)), additionalItems: below }),
    ...(draft === 7
      ? { dependencies: byName(fc.oneof(names, beside)) }
      : { dependentSchemas: byName(beside), unevaluatedItems: below, unevaluatedProperties: below }),
  });
  const keyword = fc.oneof(
    keywordOf(assertions),
    keywordOf(applicators),
    keywordOf(applicators),
    keywordOf(applicators),
  );
  const withTags = ([name, value]) =>
    name === 'tagged'
      ? ['oneOf', value.map(([tag, rest]) => ({ properties: { a: { const: tag } }, allOf: [rest] }))]
      : [name, value];
  return fc.array(keyword.map(withTags), { minLength: 1, maxLength: 5 }).map(Object.fromEntries);
}

export const DRAFTS = [
  [7, 'http://json-schema.org/draft-07/schema#'],
  [2019, 'https://json-schema.org/draft/2019-09/schema'],
  [2020, 'https://json-schema.org/draft/2020-12/schema'],
];
