import { sortedJson } from '@serdes-kit/core';
import { isNumeric, multipleTest, type Numeric } from '../../validation/numbers.ts';
import type { Difference } from './difference.ts';
import { draftAt } from './drafts.ts';
import type { Facet } from './facets.ts';

/** The formats that the registry knows, by the draft that brought them. It does not see the others. */
const FORMATS: readonly [number, readonly unknown[]][] = [
  [4, ['date-time', 'uri', 'email', 'ipv4', 'ipv6', 'hostname']],
  [6, ['json-pointer', 'uri-reference', 'uri-template']],
  [7, ['date', 'time', 'regex', 'relative-json-pointer']],
];

export function causeIf(condition: boolean, description: string, context: string): Difference[] {
  return condition ? [{ description, context }] : [];
}

function kindOf(prefix: string, keyword: string): string {
  return `${prefix}_TYPE_${keyword.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

function tightened(prefix: string, keyword: string, old: unknown, next: unknown): Difference[] {
  if (!isNumeric(next)) return [];
  const kind = kindOf(prefix, keyword);
  if (!isNumeric(old)) return causeIf(true, `${kind}_ADDED`, `/${keyword}`);
  if (keyword.startsWith('min')) return causeIf(next > old, `${kind}_INCREASED`, `/${keyword}`);
  return causeIf(next < old, `${kind}_DECREASED`, `/${keyword}`);
}

/** A `min…` or `max…` keyword that was added or tightened. */
export function countDifferences(prefix: string, noun: string, old: Facet, next: Facet): Difference[] {
  return [`min${noun}`, `max${noun}`].flatMap((keyword) =>
    tightened(prefix, keyword, old.place.keywords[keyword], next.place.keywords[keyword]),
  );
}

function stringKeyword({ place, isPartial }: Facet, keyword: string): unknown {
  const value = place.keywords[keyword];
  if (keyword.startsWith('content') && isPartial) return undefined;
  const isSeen =
    keyword !== 'format' || FORMATS.some(([draft, names]) => draftAt(place) >= draft && names.includes(value));
  return isSeen ? value : undefined;
}

export function stringDifferences(old: Facet, next: Facet): Difference[] {
  const changed = ['pattern', 'format', 'contentEncoding', 'contentMediaType'].flatMap((keyword) => {
    const [was, is] = [stringKeyword(old, keyword), stringKeyword(next, keyword)];
    const kind = `${kindOf('STRING', keyword)}_${was === undefined ? 'ADDED' : 'CHANGED'}`;
    return causeIf(is !== undefined && sortedJson(is) !== sortedJson(was), kind, `/${keyword}`);
  });
  return [...countDifferences('STRING', 'Length', old, next), ...changed];
}

function limitDifferences(keyword: string, exclusiveKeyword: string, old: Facet, next: Facet): Difference[] {
  const limitOf = ({ place: { keywords } }: Facet): [unknown, boolean] => {
    const exclusive = keywords[exclusiveKeyword];
    return isNumeric(exclusive) ? [exclusive, true] : [keywords[keyword], exclusive === true];
  };
  const [[was, wasExclusive], [is, isExclusive]] = [limitOf(old), limitOf(next)];
  if (is === undefined || was !== is) return tightened('NUMBER', keyword, was, is);
  const kind = `NUMBER_TYPE_IS_${keyword.toUpperCase()}_EXCLUSIVE_FALSE_TO_TRUE`;
  return causeIf(isExclusive && !wasExclusive, kind, `/${exclusiveKeyword}`);
}

export function numberDifferences(old: Facet, next: Facet): Difference[] {
  const [was, is] = [old, next].map(({ place }) => place.keywords.multipleOf as Numeric | undefined);
  const stepKind = `NUMBER_TYPE_MULTIPLE_OF_${was === undefined ? 'ADDED' : 'UPDATED_IS_NOT_DIVISIBLE'}`;
  return [
    ...causeIf(
      next.isInteger === true && !old.isInteger && was !== 1,
      'NUMBER_TYPE_INTEGER_REQUIRED_FALSE_TO_TRUE',
      '/type',
    ),
    ...limitDifferences('minimum', 'exclusiveMinimum', old, next),
    ...limitDifferences('maximum', 'exclusiveMaximum', old, next),
    ...causeIf(is !== undefined && (was === undefined || !multipleTest(is)(was)), stepKind, '/multipleOf'),
  ];
}

/** A constant and an enum of one value are the same to the registry. Nothing when the sorts do not compare. */
export function valueDifferences(old: Facet, next: Facet): Difference[] | undefined {
  if (old.sort !== 'enum' && old.sort !== 'const') return undefined;
  const [was, is] = [old, next].map(({ sort, place: { keywords } }) => {
    return new Set((sort === 'enum' ? (keywords.enum as unknown[]) : [keywords.const]).map(sortedJson));
  }) as [Set<string>, Set<string>];
  if (next.sort === 'const' && was.size !== 1) return undefined;
  const kind = next.sort === 'const' ? 'CONST_TYPE_VALUE_CHANGED' : 'ENUM_TYPE_VALUES_MEMBER_REMOVED';
  return causeIf(![...was].every((value) => is.has(value)), kind, `/${next.sort}`);
}
