import {
  describeValue,
  didYouMean,
  isObject,
  isTextList,
  MAX_SCHEMA_DEPTH,
  quote,
  shorten,
  stringifyJson,
} from '@serdes-kit/core';
import { choiceTest, repeats } from './equality.ts';
import { type FormatOptions, formatTest } from './formats.ts';
import type { Keywords } from './keywords.ts';
import type { Assertion, Check } from './node.ts';
import { exactly, isBig, isInteger, isNumeric, multipleTest, type Numeric } from './numbers.ts';

// Messages do not quote a string that failed, other than for `enum` and `const`: it may be a password.

const MAX_CHOICES_SHOWN = 200;

export const NEVER: Assertion = { rule: 'false', holds: () => false, explain: () => 'is not allowed' };

const TYPES: ReadonlyMap<string, { readonly phrase: string; readonly holds: Check }> = new Map([
  ['null', { phrase: 'null', holds: (value: unknown) => value === null }],
  ['boolean', { phrase: 'a boolean', holds: (value) => typeof value === 'boolean' }],
  ['string', { phrase: 'a string', holds: (value) => typeof value === 'string' }],
  ['array', { phrase: 'an array', holds: Array.isArray }],
  ['object', { phrase: 'an object', holds: isObject }],
  ['number', { phrase: 'a number', holds: isNumeric }],
  ['integer', { phrase: 'an integer', holds: isInteger }],
]);

function kindOf(value: unknown): string {
  return typeof value === 'string' ? 'a string' : describeValue(value);
}

export function counted(count: number, noun: string): string {
  return `${count} ${count === 1 ? noun : `${noun.replace(/y$/, 'ie')}s`}`;
}

function type(keywords: Keywords): Assertion | undefined {
  const isTypes = (value: unknown): value is string | string[] => typeof value === 'string' || isTextList(value);
  const declared = keywords.typed('type', 'the name of a type or an array of them', isTypes);
  // Draft 3's `any`, which Jackson still writes.
  if (declared === undefined || declared === 'any') return undefined;
  if (declared.length === 0) throw keywords.invalid('"type" must not be empty.');
  return typeAssertion([...new Set([declared, keywords.isNullable ? 'null' : []].flat())], keywords);
}

export function typeAssertion(names: readonly string[], keywords: Keywords): Assertion {
  const types = names.map((name) => {
    const known = TYPES.get(name);
    if (known !== undefined) return known;
    throw keywords.invalid(`${quote(name)} is not a type.${didYouMean(name, TYPES.keys())}`);
  });
  return {
    rule: 'type',
    operand: names,
    holds: types.map(({ holds }) => holds).reduce((first, second) => (value) => first(value) || second(value)),
    explain: (value) => `must be ${types.map(({ phrase }) => phrase).join(' or ')}, but is ${kindOf(value)}`,
    // ajv does not know bigint.
    native: names.includes('number') || names.includes('integer') ? undefined : { type: names },
  };
}

export function explainChoice(choices: readonly unknown[], value: unknown): string {
  const texts = choices.slice(0, MAX_CHOICES_SHOWN).map((item) => stringifyJson(item, MAX_SCHEMA_DEPTH));
  const list = shorten([...new Set(texts)].join(', '));
  return `must be ${choices.length === 1 ? list : `one of [${list}]`}, but is ${describeValue(value)}`;
}

function choice(rule: 'enum' | 'const', choices: readonly unknown[] | undefined): Assertion | undefined {
  if (choices === undefined) return undefined;
  const areFewWords = choices.length > 0 && choices.length <= 16 && isTextList(choices);
  return {
    rule,
    holds: choiceTest(choices),
    explain: (value) => explainChoice(choices, value),
    native: areFewWords ? { [rule]: rule === 'enum' ? choices : choices[0] } : undefined,
    choices,
  };
}

type Comparison = (limit: Numeric) => Check;

const BOUNDS: Readonly<Record<string, readonly [string, Comparison]>> = {
  minimum: ['at least', (limit) => (value) => !isNumeric(value) || value >= limit],
  maximum: ['at most', (limit) => (value) => !isNumeric(value) || value <= limit],
  exclusiveMinimum: ['more than', (limit) => (value) => !isNumeric(value) || value > limit],
  exclusiveMaximum: ['less than', (limit) => (value) => !isNumeric(value) || value < limit],
};

function bound(rule: string, declared: Numeric | undefined): Assertion | undefined {
  if (declared === undefined) return undefined;
  const [phrase, comparison] = BOUNDS[rule] as (typeof BOUNDS)[string];
  const limit = exactly(declared);
  const [isWithin, isRoughlyWithin] = [comparison(limit), comparison(Number(limit))];
  // Bounds such as the ends of int64 are common, and a safe number needs no slow comparison with a bigint.
  const holdsExactly: Check = (value) => (isBig(value) ? isWithin(exactly(value)) : isRoughlyWithin(value));
  return {
    rule,
    operand: declared,
    holds: typeof limit === 'bigint' ? holdsExactly : isWithin,
    explain: (value) => `must be ${phrase} ${shorten(String(declared))}, but is ${shorten(String(value))}`,
  };
}

function bounds(keywords: Keywords, inclusive: string, exclusive: string): (Assertion | undefined)[] {
  const flag = keywords.raw(exclusive);
  // Draft 4's flag can mean nothing else, so it is honoured in any draft.
  if (typeof flag === 'boolean') return [bound(flag ? exclusive : inclusive, keywords.number(inclusive))];
  return [inclusive, exclusive].map((rule) => bound(rule, keywords.number(rule)));
}

function multipleOf(keywords: Keywords): Assertion | undefined {
  const isPositive = (value: unknown): value is Numeric => isNumeric(value) && value > 0;
  const divisor = keywords.typed('multipleOf', 'a number above 0', isPositive);
  if (divisor === undefined) return undefined;
  const isMultiple = multipleTest(divisor);
  return {
    rule: 'multipleOf',
    operand: divisor,
    holds: (value) => !isNumeric(value) || isMultiple(value),
    explain: (value) => `must be a multiple of ${divisor}, but is ${shorten(String(value))}`,
  };
}

function codePoints(text: string): number {
  let count = 0;
  for (let index = 0; index < text.length; index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1) count++;
  return count;
}

/** The size of a value of the kind that each pair of keywords is about. */
const SIZES: Readonly<Record<string, readonly [string, (value: unknown) => number | undefined]>> = {
  Length: ['character', (value) => (typeof value === 'string' ? codePoints(value) : undefined)],
  Items: ['item', (value) => (Array.isArray(value) ? value.length : undefined)],
  Properties: ['property', (value) => (isObject(value) ? Object.keys(value).length : undefined)],
};

function size(keywords: Keywords, end: 'min' | 'max', measure: string): Assertion | undefined {
  const rule = end + measure;
  const limit = keywords.count(rule);
  if (limit === undefined) return undefined;
  const [noun, sizeOf] = SIZES[measure] as (typeof SIZES)[string];
  const explain = (value: unknown): string =>
    `must have at ${end === 'min' ? 'least' : 'most'} ${counted(limit, noun)}, but has ${sizeOf(value)}`;
  const fits: Check =
    end === 'min' ? (value) => (sizeOf(value) ?? limit) >= limit : (value) => (sizeOf(value) ?? limit) <= limit;
  if (measure !== 'Length') return { rule, operand: limit, holds: fits, explain, native: { [rule]: limit } };
  // A character is one or two UTF-16 units, so most strings need no counting.
  const holds: Check =
    end === 'min'
      ? (value) => typeof value !== 'string' || value.length >= limit * 2 || fits(value)
      : (value) => typeof value !== 'string' || value.length <= limit || fits(value);
  return { rule, operand: limit, holds, explain };
}

function pattern(keywords: Keywords): Assertion | undefined {
  const source = keywords.text('pattern');
  if (source === undefined) return undefined;
  const expression = keywords.pattern(source);
  return {
    rule: 'pattern',
    operand: source,
    holds: (value) => typeof value !== 'string' || expression.test(value),
    explain: () => `must match the pattern ${shorten(source)}`,
  };
}

function format(keywords: Keywords, options: FormatOptions): Assertion | undefined {
  const name = keywords.raw('format');
  if (typeof name !== 'string' || !(options.assertFormats ?? keywords.dialect.assertsFormat)) return undefined;
  const test = formatTest(name, options.formats);
  if (test === undefined) return undefined;
  return {
    rule: 'format',
    holds: (value) => typeof value !== 'string' || test(value),
    explain: () => `must have the format ${quote(name)}`,
  };
}

const UNIQUE_ITEMS: Assertion = {
  rule: 'uniqueItems',
  holds: (value) => !Array.isArray(value) || repeats.firstRepeat(value) < 0,
  explain: (value) =>
    `must have unique items, but item ${repeats.firstRepeat(value as unknown[])} repeats an earlier one`,
};

/** The keywords of one schema that judge a value by themselves, with `maxLength` before `pattern` and `format`. */
export function readAssertions(keywords: Keywords, options: FormatOptions): Assertion[] {
  const constant = keywords.raw('const');
  const listed = keywords.list('enum');
  const isUnique = keywords.typed('uniqueItems', 'true or false', (value) => typeof value === 'boolean');
  return [
    type(keywords),
    choice('const', constant === undefined ? undefined : [constant]),
    choice('enum', listed && keywords.isNullable && !listed.includes(null) ? [...listed, null] : listed),
    ...bounds(keywords, 'minimum', 'exclusiveMinimum'),
    ...bounds(keywords, 'maximum', 'exclusiveMaximum'),
    multipleOf(keywords),
    ...Object.keys(SIZES).flatMap((measure) => [size(keywords, 'min', measure), size(keywords, 'max', measure)]),
    pattern(keywords),
    format(keywords, options),
    isUnique ? UNIQUE_ITEMS : undefined,
  ].filter((assertion) => assertion !== undefined);
}
