// The real registry sees a JSON Schema as one sort of thing (a string, an enum, an allOf…), and compares like with like.
// Keywords of several sorts make an allOf, and a list of types makes an anyOf.
import { isObject } from '@serdes-kit/core';
import { draftAt } from './drafts.ts';
import type { Place } from './place.ts';

export type Combinator = 'allOf' | 'anyOf' | 'oneOf';
type JsonType = 'string' | 'number' | 'boolean' | 'null' | 'array' | 'object';
export type Sort = JsonType | Combinator | 'true' | 'false' | '$ref' | 'enum' | 'const' | 'not' | 'if';

export interface Facet {
  readonly sort: Sort;
  readonly place: Place;
  /** The branches of a combinator. */
  readonly parts?: readonly Facet[];
  /** Whether `type` said "integer". */
  readonly isInteger?: boolean;
  /** Whether this stands for only some of the keywords at its place. */
  readonly isPartial?: boolean;
}

export const COMBINATORS: readonly Combinator[] = ['allOf', 'anyOf', 'oneOf'];

const KEYWORDS_BY_SORT: Readonly<Partial<Record<Sort, readonly string[]>>> = {
  array: ['items', 'additionalItems', 'minItems', 'maxItems', 'uniqueItems', 'contains'],
  object: [
    'properties',
    'required',
    'minProperties',
    'maxProperties',
    'dependencies',
    'patternProperties',
    'additionalProperties',
    'propertyNames',
  ],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  string: ['minLength', 'maxLength', 'pattern', 'format'],
  if: ['if', 'then', 'else'],
};

const FIRST_DRAFTS = new Map([
  ['const', 6],
  ['contains', 6],
  ['propertyNames', 6],
  ['if', 7],
  ['then', 7],
  ['else', 7],
]);

/** A keyword's value, unless its draft does not know it. */
export function keywordAt(place: Place, keyword: string): unknown {
  return draftAt(place) >= (FIRST_DRAFTS.get(keyword) ?? 4) ? place.keywords[keyword] : undefined;
}

export function keywordsOf(sort: Sort): readonly string[] {
  return KEYWORDS_BY_SORT[sort] ?? [];
}

function typed(place: Place, type: unknown): Facet {
  return {
    sort: type === 'integer' ? 'number' : (type as Sort),
    place,
    isInteger: type === 'integer',
    isPartial: true,
  };
}

function facetsAt(place: Place): Facet[] {
  const has = (keyword: string): boolean => keywordAt(place, keyword) !== undefined;
  const { type = [] } = place.keywords;
  const types = [type].flat().map((name) => typed(place, name));
  const implied = (Object.keys(KEYWORDS_BY_SORT) as Sort[]).filter(
    (sort) => keywordsOf(sort).some(has) && !types.some((facet) => facet.sort === sort),
  );
  const combined = COMBINATORS.filter(has).map((sort) => ({
    sort,
    place,
    parts: place.members(sort).map(([, part]) => facetOf(part)),
  }));
  return [
    ...combined,
    ...(Array.isArray(type) && has('type') ? [{ sort: 'anyOf' as const, place, parts: types }] : types),
    ...[...(['enum', 'not', 'const'] as const).filter(has), ...implied].map((sort) => ({ sort, place })),
  ];
}

function classify(place: Place): Facet {
  if (!isObject(place.json)) return { sort: place.json === false ? 'false' : 'true', place };
  if (place.keywords.$ref !== undefined) return { sort: '$ref', place };
  const parts = facetsAt(place).map((facet) => ({ ...facet, isPartial: true }));
  return parts.length > 1 ? { sort: 'allOf', place, parts } : { sort: 'true', place, ...parts[0], isPartial: false };
}

const known = new WeakMap<Place, Facet>();

export function facetOf(place: Place): Facet {
  const facet = known.get(place) ?? classify(place);
  known.set(place, facet);
  return facet;
}
