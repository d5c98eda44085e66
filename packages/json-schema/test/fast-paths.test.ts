// The fast paths and the engine without generated code, each beside the general path. RUNS and SEED make it a fuzzer.
import { decodeUtf8, jsonEncoder, parseJson, stringifyJson } from '@serdes-kit/core';
import { canGenerateCode, MISSED } from '@serdes-kit/core/codec';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileReader, compileWriter } from '../src/codec.ts';
import { Planner } from '../src/fast/plan.ts';
import { fastReader } from '../src/fast/reader.ts';
import { FastWriter } from '../src/fast/writer.ts';
import { interpret } from '../src/validation/checks.ts';
import { Engine } from '../src/validation/engine.ts';
import { linkSchema, validatorOf } from '../src/validation/validator.ts';
import { DRAFTS, jsonValue, schemaOf } from './random-schemas.ts';

const settings = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) };
const limits = { maxDepth: 3, maxPayloadBytes: 1e7 };
const stored = (schema) => ({ id: 1n, text: JSON.stringify(schema), references: [] });

function attempt(run) {
  try {
    return run();
  } catch {
    return undefined;
  }
}

function paths(schema, maxDepth = limits.maxDepth) {
  const root = linkSchema(stored(schema));
  const findFaults = validatorOf(root, new Engine());
  const plan = new Planner(root, new Engine()).root;
  const fastRead = canGenerateCode() ? fastReader(plan, maxDepth) : () => MISSED;
  const writer = new FastWriter(plan, { ...limits, maxDepth }, undefined);
  const encode = jsonEncoder(maxDepth, limits.maxPayloadBytes);
  const slotOf = (node) => ({ check: (value) => subschemas.accepts(node, value) });
  const subschemas = { slotOf, accepts: (node, value) => interpret(node, subschemas)(value) };
  const validValue = (bytes) => {
    const value = attempt(() => parseJson(decodeUtf8(bytes), maxDepth));
    return value !== undefined && findFaults(value) === undefined ? value : MISSED;
  };
  return {
    /** Gives whether the payload is valid. With `mustHit`, the fast path may not pass a valid one on. */
    read(bytes, mustHit) {
      const [fast, general] = [fastRead(bytes), validValue(bytes)];
      if (fast === MISSED && !(mustHit && canGenerateCode())) return general !== MISSED;
      expect(fast, Buffer.from(bytes).toString()).toEqual(general);
      if (fast === MISSED) return false;
      // The order of the keys, and that the objects are plain.
      expect(stringifyJson(fast, maxDepth)).toBe(stringifyJson(general, maxDepth));
      if (fast !== null) expect(Object.getPrototypeOf(fast)).toBe(Object.getPrototypeOf(general));
      return true;
    },
    /** Without `mustHit`, the fast path may pass a valid value on. */
    write(value, mustHit = true) {
      const [fast, general] = [writer.write(value), attempt(() => encode(value))];
      expect(fast && decodeUtf8(fast)).toBe(general && decodeUtf8(general));
      if (mustHit || writer.isValid)
        expect(writer.isValid).toBe(general !== undefined && validValue(general) !== MISSED);
    },
    interpret(value) {
      expect(subschemas.accepts(root, value), JSON.stringify(value)).toBe(findFaults(value) === undefined);
    },
  };
}

const PIECES = [
  ...'{}[],:"\\ \n0-.eEu\0é',
  '',
  '"a":1,',
  '\\u0061',
  '\\ud83d',
  'null',
  '9007199254740993',
  [0xff],
  [0xed, 0xa0, 0x80],
];
const damage = fc.record({ at: fc.nat(), cut: fc.nat(2), piece: fc.constantFrom(...PIECES) });

function damaged(bytes, { at, cut, piece }) {
  const start = at % bytes.length;
  return Buffer.concat([bytes.subarray(0, start), Buffer.from(piece), bytes.subarray(start + cut)]);
}

const escapeAll = (text) =>
  text.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

class Point {
  a = 1;
}
const ODD = [
  undefined,
  Number.NaN,
  -0,
  2 ** 60,
  2n,
  2n ** 64n,
  new Date(0),
  new Map(),
  Object('a'),
  new Point(),
  () => 1,
  Object.create({ a: 'a' }),
  { toJSON: () => undefined },
  { toJSON: () => ({ a: 'ab' }) },
  new Array(2),
];
const { oddValue } = fc.letrec((tie) => ({
  oddValue: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(jsonValue(0), fc.constantFrom(...ODD)),
    fc.array(tie('oddValue'), { maxLength: 3 }),
    fc.dictionary(fc.constantFrom('a', 'b', 'ab', '', '__proto__'), tie('oddValue'), { maxKeys: 3 }),
  ),
}));

test.each(DRAFTS)(
  'draft %i: all paths agree on random schemas',
  (draft, $schema) => {
    const schemas = fc.oneof(...[1, 2, 3].map((depth) => schemaOf(draft, depth, false)));
    const samples = fc.array(fc.tuple(jsonValue(3), oddValue, damage), { minLength: 12, maxLength: 12 });
    const verdicts = new Set();
    fc.assert(
      fc.property(schemas, samples, (keywords, rows) => {
        const both = paths({ $schema, ...keywords });
        // Often enough for its objects to get code of their own, which the other values then meet.
        for (let count = 0; count < 10; count++) both.write(rows[0][0]);
        for (const [value, odd, harm] of rows) {
          const bytes = Buffer.from(JSON.stringify(value));
          verdicts.add(both.read(bytes, true));
          both.read(Buffer.from(escapeAll(JSON.stringify(value, null, 1)).replaceAll('"a"', '"\\u0061" ')), true);
          both.read(damaged(bytes, harm));
          both.write(value);
          both.write(odd, false);
          both.interpret(value);
        }
      }),
      settings,
    );
    expect(verdicts.size).toBe(2);
  },
  3_600_000,
);

test('any JSON is read and written as the general path does, whole or damaged', () => {
  const unit = fc.oneof(
    fc.constantFrom(...'ab"\\\n\0\x7fé€\uFFFD', '😀', '\ud83d', '\ude00'),
    fc.constantFrom(...'abcdefgh'),
  );
  const text = fc.oneof(
    fc.string({ unit, maxLength: 300, size: 'max' }),
    fc.string({ size: 'medium' }),
    fc.string({ unit }),
  );
  const digits = fc.stringMatching(/^-?(0|[1-9]\d{0,24})(\.\d{1,25})?([eE][+-]?\d{1,3})?$/);
  const value = fc.oneof(
    fc.jsonValue({ stringUnit: 'binary', maxDepth: 4 }),
    text,
    fc.dictionary(text, text, { maxKeys: 3 }),
  );
  const both = paths(true);
  fc.assert(
    fc.property(value, digits, damage, (one, number, harm) => {
      const json = JSON.stringify(one);
      both.write(one);
      both.read(Buffer.from(`[${number},${number}]`), true);
      for (const bytes of [Buffer.from(json), Buffer.from(escapeAll(json)), Buffer.from(`\uFEFF${json}`)]) {
        both.read(bytes, !/\\ud[89a-f]/.test(json));
        both.read(damaged(bytes, harm));
      }
    }),
    { ...settings, numRuns: 8 * settings.numRuns },
  );
}, 3_600_000);

describe('names', () => {
  const odd = [
    'a',
    '',
    '0',
    '1000',
    'é😀',
    '\ud800',
    '__proto__',
    'constructor',
    'toString',
    '"];throw 1//\u2028`',
    'k'.repeat(99),
  ];
  const numbered = (count) => Array.from({ length: count }, (_, index) => `field_${index}`);

  test.each([
    ['odd', odd],
    ['many', numbered(70)],
    ['very many', numbered(300)],
  ])('%s ones are found in any order, and missed when required', (_, names) => {
    const properties = Object.fromEntries(names.map((name, index) => [name, { const: index }]));
    const both = paths({ properties, required: names, additionalProperties: false });
    const members = names.map((name, index) => `${JSON.stringify(name)}:${index}`);
    fc.assert(
      fc.property(fc.shuffledSubarray(members, { minLength: members.length - 1 }), fc.nat(), (some, repeated) => {
        const json = `{${[...some, some[repeated % some.length]]}}`;
        expect(both.read(Buffer.from(json), !json.includes('\\ud800'))).toBe(some.length === members.length);
        both.write(JSON.parse(json));
      }),
      { seed: 1, numRuns: 80 },
    );
    for (let count = 0; count < 10; count++) both.write(JSON.parse(`{${members}}`));
    for (const name of names)
      both.write({ ...JSON.parse(`{${members}}`), [name]: name === names[1] ? undefined : 'x' });
    expect(both.read(Buffer.from(`{${members}}`), true)).toBe(true);
    expect(both.read(Buffer.from(`{${members.slice(0, -1)}}`))).toBe(false);
    expect(both.read(Buffer.from(`{${members},"other":1}`))).toBe(false);
  });
});

test("the code for an object's usual keys agrees with the table, whatever the values", () => {
  const properties = {
    a: { type: ['string', 'null'], maxLength: 1 },
    b: { type: 'integer' },
    '': { type: 'array' },
    ab: true,
  };
  const both = paths({ properties, required: ['b'] });
  for (let count = 0; count < 10; count++) both.write({ a: 'a', b: 1, '': [], ab: true });
  const member = fc.oneof(jsonValue(0), oddValue);
  const extras = fc.constantFrom({}, {}, { c: 1 }, { toJSON: () => 1 });
  fc.assert(
    fc.property(
      member,
      fc.oneof(fc.nat(), member),
      fc.oneof(fc.constant([]), member),
      member,
      extras,
      (a, b, c, ab, extra) => {
        both.write({ a, b, '': c, ab, ...extra });
        both.write(Object.assign(Object.create(extra), { a, b, '': c, ab }));
      },
    ),
    { ...settings, numRuns: 4 * settings.numRuns },
  );
}, 3_600_000);

describe('a tagged union', () => {
  const branch = (kind) => ({ properties: { child: { $ref: '#' }, note: { type: 'string' }, kind: { const: kind } } });
  const schema = { type: 'object', oneOf: [branch('a'), branch('b')] };

  test.each([
    ['{"note":"\\"kind\\":\\"b\\"}\\\\","child":{"kind":"b"},"kind":"a"}', true],
    ['{"kind":"a","kind":"b"}', true],
    ['{"kind":"a","kind":"c"}', false],
    ['{"note":"both match without the tag"}', false],
    ['{"note":"\\', false],
  ])('%s is valid: %s', (json, isValid) => {
    expect(paths(schema).read(Buffer.from(json))).toBe(isValid);
  });

  test('is written without a tag that the object only inherits, and judged so', () => {
    const heir = Object.create({ kind: 'a' });
    expect(() => compileWriter(stored(schema), {})(heir)).toThrow('but matches 2');
    const onlyFirst = { oneOf: [branch('a'), { ...branch('b'), minProperties: 1 }] };
    expect(decodeUtf8(compileWriter(stored(onlyFirst), {})(heir))).toBe('{}');
  });

  test('is read to the depth limit, with the tag last', () => {
    const nest = (depth) =>
      Buffer.from(`${'{"child":'.repeat(depth - 1)}{"kind":"a"}${',"kind":"b"}'.repeat(depth - 1)}`);
    const [read, write] = [compileReader(stored(schema), {}), compileWriter(stored(schema), {})];
    expect(decodeUtf8(write(read(nest(1000))))).toBe(nest(1000).toString());
    expect(() => read(nest(1001))).toThrow('limits.maxDepth');
  });
});

test('a format may read and write other messages in the middle of one', () => {
  const inner = stored({ type: 'array', items: { type: 'integer' } });
  const [readInner, writeInner] = [compileReader(inner, {}), compileWriter(inner, { onValidationError() {} })];
  const formats = { list: (text) => readInner(writeInner(JSON.parse(text))).length > 0 };
  const outer = stored({ items: { format: 'list' } });
  const [read, write] = [compileReader(outer, { formats }), compileWriter(outer, { formats })];
  expect(read(write(['[1]', '[2,3]', 4]))).toEqual(['[1]', '[2,3]', 4]);
  expect(() => write(['["x"]', '[1]'])).toThrow('/0 must have the format');
  expect(() => read(Buffer.from('["[1]","[]"]'))).toThrow('/1 must have the format');
});

test('a payload larger than the kept buffers is read, and so is the next', () => {
  const both = paths({ items: { properties: { text: { type: 'string' } } } });
  for (const count of [30_000, 2]) {
    const value = Array.from({ length: count }, (_, index) => ({ text: `line\n${'é'.repeat(index % 60)}` }));
    both.write(value);
    expect(both.read(Buffer.from(JSON.stringify(value)), true)).toBe(true);
  }
});
