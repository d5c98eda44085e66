import { describe, expect, test } from 'vitest';
import { coded, useRegistry } from './setup.ts';

const { register, deserializer } = await useRegistry();
const reader = deserializer();
let count = 0;

/** Reads payloads by a schema that someone else registered. */
async function readerOf(schema) {
  const { message } = await register(`schema-${count++}`, schema);
  return (payload) => reader.deserialize(message(payload));
}

describe('schemas as generators write them', () => {
  // Each row: who writes it, a schema, a payload that it accepts, one that it refuses, and the field at fault.
  test.each([
    [
      "Jackson's ids, flags and any",
      {
        id: 'urn:jsonschema:Person',
        properties: {
          home: { id: 'urn:jsonschema:Address', properties: { zip: { type: 'any', required: true } } },
          work: { type: 'object', $ref: 'urn:jsonschema:Address', required: false },
        },
      },
      '{"work":{"zip":1}}',
      '{"work":{}}',
      '/work/zip',
    ],
    [
      'an anchor as a draft 4 id, with no $schema',
      { items: { $ref: '#n' }, definitions: { n: { id: '#n', type: 'null' } } },
      '[null]',
      '[1]',
      '/0',
    ],
    [
      'an $id among OpenAPI components',
      { items: { $ref: 'urn:pet' }, components: { schemas: { Pet: { $id: 'urn:pet', type: 'object' } } } },
      '[{}]',
      '[1]',
      '/0',
    ],
    [
      'an $id on every property, around a pointer from the top',
      { properties: { a: { $id: '/properties/a', items: { $ref: '#/$defs/n' } } }, $defs: { n: { type: 'null' } } },
      '{"a":[null]}',
      '{"a":[1]}',
      '/a/0',
    ],
    ['a pointer with no slash', { items: { $ref: '#$defs/n' }, $defs: { n: { type: 'null' } } }, '[null]', '[1]', '/0'],
    ['the largest double as .NET prints it', '{"maximum":1.79769313486232E+308}', '1e308', '9'.repeat(309), ''],
    ['a whole decimal beyond 2^53', '{"maximum":9007199254740992}', '9007199254740992.0', '9007199254740993.0', ''],
    [
      'both spellings of dependencies',
      { $schema: 'urn:ours', dependencies: { a: ['b'] }, dependentRequired: { a: ['c'] } },
      '{"a":1,"b":1,"c":1}',
      '{"a":1,"c":1}',
      '/b',
    ],
    [
      '3000 patterns for names',
      {
        patternProperties: Object.fromEntries(Array.from({ length: 3000 }, (_, at) => [`^p${at}$`, { const: at }])),
        properties: { q: true },
        additionalProperties: false,
      },
      '{"p2999":2999,"q":1}',
      '{"p2999":2999,"r":1}',
      '/r',
    ],
  ])('%s', async (_, schema, good, bad, path) => {
    const read = await readerOf(schema);
    await expect(read(good)).resolves.toBeDefined();
    await expect(read(bad)).rejects.toMatchObject({ code: 'VALIDATION_FAILED', path });
  });
});

test.each([{ 'x-source': { id: 'part.json' } }, { definitions: { part: { id: 'part.json', $ref: 'part.json' } } }])(
  '%j does not stand in for a missing reference',
  async (beside) => {
    const read = await readerOf({ items: { $ref: 'part.json' }, ...beside });
    await expect(read('[1]')).rejects.toEqual(coded('MISSING_REFERENCE'));
  },
);

describe('patterns for other engines', () => {
  const { raw } = String;

  test.each([
    [raw`^\p{Alnum}+$`, 'a1', 'é'],
    [raw`^[\p{XDigit}\p{Punct}]+$`, 'aF[/~', 'g'],
    [raw`^\P{Digit}$`, 'a', '1'],
    [raw`^\p{IsLatin}\p{IsAlphabetic}\pL$`, 'éжж', 'жжж'],
    ['^[[:upper:][:digit:]]+$', 'A1', 'u]'],
    ['^[a-z&&[^aeiou]]+$', 'xyz', 'a]'],
    ['^[a-z&&[^aeiou]]+$', 'b', 'a'],
    ['^[a-z-[aeiou]]+$', 'xyz', 'a'],
    [raw`^\Qa.b\E+$`, 'a.bb', 'axb'],
    ['^(?i)ab$', 'AB', 'ABC'],
    [raw`(?m)\Aa$`, 'a\nb', 'b\na'],
    [raw`\Aa\Z`, 'a\n', 'a\nb'],
    [raw`^\d++\.\d*+$`, '12.', '12'],
    ['^a*+a|^b', 'b', 'aa'],
    ['^a{1,2}+a$', 'aaa', 'aa'],
    [raw`^a\h\x{1F600}\R$`, 'a\t😀\r\n', 'ah😀R'],
    ['^(?P<n>a)(?#note)$', 'a', 'b'],
    [raw`^[.-\w]+$`, 'a-.', ':'],
    ['^{.}$', '{😀}', '{ab}'],
    [raw`^\\p\01$`, '\\p\x01', 'p'],
  ])('%s takes %j and not %j', async (pattern, good, bad) => {
    const read = await readerOf({ pattern });
    expect(await read(JSON.stringify(good))).toBe(good);
    await expect(read(JSON.stringify(bad))).rejects.toEqual(coded('VALIDATION_FAILED'));
  });

  test.each(['(?>a|ab)c', '(ab)++', 'a(?i)b', raw`\p{InGreek}`, '[[:vowel:]]', '[a-z&&[b-y]&&[^c]]'])(
    '%s is refused, and not misread',
    async (pattern) => {
      const read = await readerOf({ pattern });
      await expect(read('"a"')).rejects.toEqual(coded('INVALID_SCHEMA', 'is not a regular expression'));
    },
  );
});
