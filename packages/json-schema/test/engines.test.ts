// Rules that must hold in ajv's code, in the plain functions and in the fast paths alike.
import { canGenerateCode, MISSED } from '@serdes-kit/core/codec';
import { RE2JS } from 're2js';
import { describe, expect, test } from 'vitest';
import { Planner } from '../src/fast/plan.ts';
import { fastReader } from '../src/fast/reader.ts';
import { FastWriter } from '../src/fast/writer.ts';
import { interpret } from '../src/validation/checks.ts';
import { Engine } from '../src/validation/engine.ts';
import { linkSchema, validatorOf } from '../src/validation/validator.ts';
import { coded, useRegistry } from './setup.ts';

const $schema = 'https://json-schema.org/draft/2020-12/schema';
const link = (schema, options = {}) => linkSchema({ text: JSON.stringify(schema), references: [] }, options);

/** The one verdict of all engines. */
function verdictOf(schema, value, options = {}) {
  const root = link(schema, options);
  const slotOf = (node) => ({ check: (part) => subschemas.accepts(node, part) });
  const subschemas = { slotOf, accepts: (node, part) => interpret(node, subschemas)(part) };
  const plan = new Planner(root, new Engine()).root;
  const writer = new FastWriter(plan, { maxDepth: 9, maxPayloadBytes: 1e6 }, undefined);
  writer.write(value);
  const faults = validatorOf(root, new Engine())(value);
  expect(faults).not.toEqual([]);
  const isValid = faults === undefined;
  const isRead = canGenerateCode() ? fastReader(plan, 9)(Buffer.from(JSON.stringify(value))) !== MISSED : isValid;
  expect([subschemas.accepts(root, value), writer.isValid, isRead]).toEqual([isValid, isValid, isValid]);
  return isValid;
}

describe('nullable', () => {
  const definitions = { word: { type: 'string' } };
  const $ref = '#/definitions/word';
  test.each([
    { type: 'string' },
    { type: ['string', 'boolean'] },
    { type: 'string', enum: ['a'] },
    { const: 'a' },
    { $ref },
    { allOf: [{ $ref }] },
    { type: 'string', oneOf: [{ maxLength: 1 }, { minLength: 2 }] },
    { anyOf: [{ $ref }, { type: 'array', items: { $ref: '#/properties/a' } }] },
  ])('adds null to %j, and nothing else', (schema) => {
    const around = (nullable) => ({ definitions, properties: { a: { ...schema, nullable } } });
    expect([null, 'a', 1].map((a) => verdictOf(around(true), { a }))).toEqual([true, true, false]);
    expect(verdictOf(around(false), { a: null })).toBe(false);
  });

  test('leaves the faults of an object at their fields', () => {
    const findFaults = validatorOf(
      link({ nullable: true, allOf: [{ type: 'object', required: ['a'] }] }),
      new Engine(),
    );
    expect(findFaults({})).toMatchObject([{ path: '/a', rule: 'required' }]);
  });
});

describe('a string that is too long', () => {
  const [short, costly] = [{ maxLength: 3 }, { pattern: 'p', format: 'f' }];
  const many = Object.fromEntries(Array.from({ length: 50 }, (_, index) => [`p${index}`, {}]));
  test.each([
    [{ ...costly, ...short }, (text) => text],
    [{ allOf: [costly, short] }, (text) => text],
    [{ ...short, anyOf: [costly, costly], not: { not: costly } }, (text) => text],
    [{ $schema, $defs: { short }, ...costly, $ref: '#/$defs/short' }, (text) => text],
    [{ $schema, $defs: { costly }, items: { $ref: '#/$defs/costly', ...short } }, (text) => [text]],
    [{ anyOf: [{ ...costly, ...short }, { type: 'null' }] }, (text) => text],
    [{ propertyNames: short, patternProperties: { p: {} }, additionalProperties: false }, (key) => ({ [key]: 1 })],
    [{ allOf: [{ properties: { a: costly } }, { properties: { a: short } }] }, (a) => ({ a })],
    [{ properties: { a: short }, anyOf: [{ properties: { a: costly } }, { required: ['b'] }] }, (a) => ({ a })],
    [{ propertyNames: short, patternProperties: many }, (key) => ({ [key]: 1 })],
  ])('meets no pattern or format in schema %#', (schema, around) => {
    const met = new Set();
    const meet = (text) => met.add(text).size > 0;
    const options = { patternEngine: () => ({ test: meet }), formats: { f: meet }, assertFormats: true };
    expect(['😀😀😀', 'long'].map((text) => verdictOf(schema, around(text), options))).toEqual([true, false]);
    expect([met.has('😀😀😀'), met.has('long')]).toEqual([true, false]);
  });

  test('hides no fault of another property', () => {
    const base = { properties: { a: { pattern: '^x' }, b: { type: 'null' } } };
    const faults = validatorOf(
      link({ allOf: [base, { properties: { a: short } }] }),
      new Engine(),
    )({ a: 'long', b: 1 });
    expect(faults.map(({ path, rule }) => `${path} ${rule}`)).toEqual(['/a maxLength', '/b type']);
  });
});

describe('patternEngine', async () => {
  const { register, serializer, deserializer } = await useRegistry();
  const patternEngine = (source) => RE2JS.compile(RE2JS.translateRegExp(source));
  const pattern = '^([a-z]+ ?)+$';
  const schema = {
    patternProperties: { [pattern]: { pattern }, '\\d': { type: 'null' } },
    additionalProperties: false,
  };
  // With backtracking, this would not end.
  const nasty = `${'a'.repeat(200)}!`;

  test.each([
    [{ a: 'b c', a1: null }, true],
    [{ a: nasty }, false],
    [{ [nasty]: 'a' }, false],
    [{ a1: 'a' }, false],
  ])('runs every pattern for value %#', (value, isValid) => {
    expect(verdictOf(schema, value, { patternEngine })).toBe(isValid);
  });

  test('is an option of both classes', async () => {
    const { message } = await register('nasty', schema);
    const refusal = coded('VALIDATION_FAILED', 'must match the pattern');
    await expect(serializer({ patternEngine }).serialize('nasty', { a: nasty })).rejects.toEqual(refusal);
    await expect(deserializer({ patternEngine }).deserialize(message(`{"a":"${nasty}"}`))).rejects.toEqual(refusal);
  });

  test('a pattern that it refuses is a fault of the schema, and a wrong engine is not', async () => {
    const make = () => serializer({ patternEngine, schema: { pattern: '(a)\\1' } });
    expect(make).toThrow(coded('INVALID_SCHEMA', 'refused by "patternEngine"'));
    const { message } = await register('plain', { pattern: 'a' });
    const reader = deserializer({ patternEngine: (source) => new RegExp(source, 'g') });
    await expect(reader.deserialize(message('"a"'))).rejects.toMatchObject({ code: 'INVALID_OPTION', retryable: true });
  });
});
