import { type Finding, quote, sortedJson } from '@serdes-kit/core';
import { multipleTest, type Numeric } from '../../validation/numbers.ts';
import { compilePattern } from '../../validation/patterns.ts';
import type { Constraints, ValueType } from './constraints.ts';
import type { Proof } from './proof.ts';
import type { Written } from './written.ts';

const TYPE_WORDS: Readonly<Record<ValueType, string>> = {
  null: 'null',
  boolean: 'a boolean',
  integer: 'an integer',
  fraction: 'a number with a fraction',
  string: 'a string',
  array: 'an array',
  object: 'an object',
};

function either(words: readonly string[]): string {
  return words.length > 8 ? `${words.slice(0, 8).join(', ')} and others` : words.join(' or ');
}

function describeTypes(types: readonly ValueType[]): string {
  if (!types.includes('integer') || !types.includes('fraction')) return either(types.map((type) => TYPE_WORDS[type]));
  return either(
    types.filter((type) => type !== 'fraction').map((type) => (type === 'integer' ? 'a number' : TYPE_WORDS[type])),
  );
}

export function describeWritten({ values, types }: Written): string {
  return values ? either(values.map(sortedJson)) : describeTypes(types);
}

export function valueBreaks(proof: Proof, written: Written, reader: Constraints): Finding[] {
  const refused = written.types.filter((type) => !reader.types.includes(type));
  if (refused.length > 0) {
    const demand = reader.types.length === 0 ? 'allows no value here' : `expects ${describeTypes(reader.types)}`;
    return proof.conflict(demand, `allows ${describeTypes(refused)}`);
  }
  return reader.enums.flatMap((list) => {
    const listed = new Set(list.map(sortedJson));
    const others = written.kinds.filter(({ values }) => values === undefined || !listed.has(sortedJson(values[0])));
    if (others.length === 0) return [];
    const allowed = others.every(({ values }) => values) ? either(others.map(describeWritten)) : 'other values';
    return proof.conflict(`allows only ${either([...listed])}`, `also allows ${allowed}`);
  });
}

/** `least` and `most` are what the writer guarantees; `noun` is what is counted. */
export function countBreaks(
  proof: Proof,
  noun: string,
  [least, most]: readonly [number, number],
  [min = 0, max = Number.POSITIVE_INFINITY]: readonly [number | undefined, number | undefined],
): Finding[] {
  return [
    ...(least < min ? proof.conflict(`needs ${min} or more ${noun}`, `allows ${least}`) : []),
    ...(most > max
      ? proof.conflict(`allows at most ${max} ${noun}`, Number.isFinite(most) ? `allows ${most}` : 'sets no limit')
      : []),
  ];
}

export function countRange(minimums: readonly number[], maximums: readonly number[]): [number, number] {
  return [Math.max(0, ...minimums.map(Number)), Math.min(...maximums.map(Number))];
}

export function stringBreaks(proof: Proof, written: Written, reader: Constraints): Finding[] {
  const values = written.values as readonly string[] | undefined;
  const lengths = values?.map((value) => [...value].length).sort((a, b) => a - b);
  const range = countRange(
    [...written.all('minLength'), lengths?.[0] ?? 0],
    [...written.all('maxLength'), ...(lengths?.slice(-1) ?? [])],
  );
  const demands = (['pattern', 'format', 'contentEncoding', 'contentMediaType'] as const).flatMap((keyword) => {
    const demanded = reader[keyword];
    if (demanded === undefined || written.all(keyword).includes(demanded)) return [];
    if (keyword === 'pattern' && values?.every((value) => compilePattern(demanded).test(value))) return [];
    const [own] = written.all(keyword);
    return proof.conflict(
      `needs the ${keyword} ${quote(demanded)}`,
      own === undefined ? 'has none' : `has ${quote(own)}`,
    );
  });
  return [...countBreaks(proof, 'characters', range, [reader.minLength, reader.maxLength]), ...demands];
}

const SIDES = [
  { sign: 1, inclusive: 'minimum', exclusive: 'exclusiveMinimum', words: ['at least', 'more than', 'smaller'] },
  { sign: -1, inclusive: 'maximum', exclusive: 'exclusiveMaximum', words: ['at most', 'less than', 'larger'] },
] as const;

function limitBreaks(proof: Proof, written: Written, reader: Constraints, side: (typeof SIDES)[number]): Finding[] {
  const inside = (a: Numeric, b: Numeric): boolean => (side.sign === 1 ? a > b : a < b);
  const closed = written.all(side.inclusive);
  const open = written.all(side.exclusive);
  if (!written.types.includes('fraction')) {
    // Among integers, "more than 0" is "at least 1".
    const safe = (limits: Numeric[]): number[] => limits.map(Number).filter((limit) => Math.abs(limit) < 2 ** 52);
    closed.push(...safe(closed).map((limit) => side.sign * Math.ceil(side.sign * limit)));
    closed.push(...safe(open).map((limit) => side.sign * (Math.floor(side.sign * limit) + 1)));
  }
  return [side.inclusive, side.exclusive].flatMap((keyword, isExclusive) => {
    const limit = reader[keyword];
    if (limit === undefined) return [];
    const keeps = (value: Numeric): boolean => (isExclusive ? inside(value, limit) : !inside(limit, value));
    const values = written.values as readonly Numeric[] | undefined;
    if (values?.every(keeps) || closed.some(keeps) || open.some((own) => !inside(limit, own))) return [];
    const allowance = isExclusive && closed.includes(limit) ? String(limit) : `${side.words[2]} numbers`;
    return proof.conflict(`needs ${side.words[isExclusive]} ${limit}`, `allows ${allowance}`);
  });
}

export function numberBreaks(proof: Proof, written: Written, reader: Constraints): Finding[] {
  const breaks = SIDES.flatMap((side) => limitBreaks(proof, written, reader, side));
  const step = reader.multipleOf;
  if (step === undefined) return breaks;
  const fits = multipleTest(step) as (value: unknown) => boolean;
  const steps = [...written.all('multipleOf'), ...(written.types.includes('fraction') ? [] : [1])];
  if (written.values?.every(fits) || steps.some(fits)) return breaks;
  return [...breaks, ...proof.conflict(`needs a multiple of ${step}`, 'allows other numbers')];
}
