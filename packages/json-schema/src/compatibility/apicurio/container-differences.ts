import type { Difference } from './difference.ts';
import { COMBINATORS, type Facet, facetOf, keywordAt } from './facets.ts';
import { causeIf, countDifferences } from './scalar-differences.ts';

export type Differ = (old: Facet, next: Facet) => readonly Difference[];

export function under(context: string, causes: readonly Difference[]): Difference[] {
  return causes.map((cause) => ({ ...cause, context: `/${context}${cause.context}` }));
}

export function subschema({ place }: Facet, keyword: string): Facet | undefined {
  const json = keywordAt(place, keyword);
  return json === undefined || Array.isArray(json) ? undefined : facetOf(place.at(keyword));
}

/** The subschemas of a keyword, by name or by position. */
function members({ place }: Facet, keyword: string): Map<string, Facet> {
  const listed = keyword === 'items' && !Array.isArray(place.keywords.items) ? [] : place.members(keyword);
  return new Map(listed.filter(([, { json }]) => !Array.isArray(json)).map(([key, member]) => [key, facetOf(member)]));
}

/** What goes for members that are not listed: anything, nothing, or a schema. */
function rest(facet: Facet, keyword: string): boolean | Facet {
  const value = facet.place.keywords[keyword] ?? true;
  return typeof value === 'boolean' ? value : facetOf(facet.place.at(keyword));
}

/** A keyword with one subschema: it may go or widen, but not come. */
function subschemaDifferences(
  differ: Differ,
  old: Facet,
  next: Facet,
  keyword: string,
  kind: string,
  context: string,
): Difference[] {
  const [was, is] = [subschema(old, keyword), subschema(next, keyword)];
  return is === undefined ? [] : under(context, was ? differ(was, is) : causeIf(true, kind, ''));
}

/** The registry's words for the members of an object or of a tuple. */
interface Container {
  readonly listed: string;
  readonly additional: string;
  readonly additionalKind: string;
  readonly membersKind: string;
  readonly addedContext: string;
  readonly removedContext: string;
}

const OBJECT: Container = {
  listed: 'properties',
  additional: 'additionalProperties',
  additionalKind: 'OBJECT_TYPE_ADDITIONAL_PROPERTIES',
  membersKind: 'OBJECT_TYPE_PROPERTY_SCHEMAS',
  addedContext: '/propertySchemasAdded',
  removedContext: '/propertySchemasRemoved',
};

const TUPLE: Container = {
  listed: 'items',
  additional: 'additionalItems',
  additionalKind: 'ARRAY_TYPE_ADDITIONAL_ITEMS',
  membersKind: 'ARRAY_TYPE_ITEM_SCHEMAS',
  addedContext: '/addItemSchema',
  removedContext: '/removeItemSchema',
};

function restDifferences(
  differ: Differ,
  old: Facet,
  next: Facet,
  { additional, additionalKind }: Container,
): Difference[] {
  const [was, is] = [rest(old, additional), rest(next, additional)];
  if (was === false || is === true) return [];
  if (is === false) return causeIf(true, `${additionalKind}_TRUE_TO_FALSE`, `/${additional}`);
  return causeIf(was === true || differ(was, is).length > 0, `${additionalKind}_NARROWED`, '/schemaOfAdditionalItems');
}

function memberDifferences(differ: Differ, old: Facet, next: Facet, container: Container): Difference[] {
  const [was, is] = [members(old, container.listed), members(next, container.listed)];
  const [oldRest, nextRest] = [rest(old, container.additional), rest(next, container.additional)];
  const fits = (member: Facet, other: boolean | Facet): boolean =>
    typeof other !== 'boolean' && differ(member, other).length === 0;
  const kind = (other: boolean | Facet): string =>
    `${container.membersKind}_${typeof other === 'boolean' ? 'NARROWED' : 'CHANGED'}`;
  const added = [...is].filter(([key]) => !was.has(key)).map(([, member]) => member);
  const removed = [...was].filter(([key]) => !is.has(key)).map(([, member]) => member);
  // For an added member the registry asks the wrong way round: whether the old catch-all accepts the new member's values.
  const addsBadly = oldRest !== false && added.some((member) => nextRest === false || !fits(member, oldRest));
  const removesBadly = nextRest !== true && removed.some((member) => !fits(member, nextRest));
  return [
    ...causeIf(addsBadly, kind(oldRest), container.addedContext),
    ...causeIf(removesBadly, kind(nextRest), container.removedContext),
    ...[...is].flatMap(([key, member]) => {
      let before = was.get(key);
      // Only a string property may become a union.
      if (container === OBJECT && before?.sort === 'string' && COMBINATORS.some((sort) => sort === member.sort)) {
        before = { sort: 'anyOf', place: before.place, parts: [before] };
      }
      return before ? under(`${container.listed}/${key}`, differ(before, member)) : [];
    }),
  ];
}

function keyedDifferences(differ: Differ, old: Facet, next: Facet, keyword: string, kind: string): Difference[] {
  const was = members(old, keyword);
  return [...members(next, keyword)].flatMap(([key, member]) => {
    const before = was.get(key);
    return before ? under(`${keyword}/${key}`, differ(before, member)) : causeIf(true, kind, `/${keyword}`);
  });
}

function gainsName(was: unknown, is: unknown): boolean {
  return Array.isArray(is) && is.some((name) => !Array.isArray(was) || !was.includes(name));
}

export function objectDifferences(differ: Differ, old: Facet, next: Facet): Difference[] {
  const [was, is] = [old.place.keywords, next.place.keywords];
  const dependencies = new Map(Object.entries(was.dependencies ?? {}));
  return [
    ...causeIf(gainsName(was.required, is.required), 'OBJECT_TYPE_REQUIRED_PROPERTIES_MEMBER_ADDED', '/required'),
    ...subschemaDifferences(differ, old, next, 'propertyNames', 'OBJECT_TYPE_PROPERTY_SCHEMA_ADDED', 'properties'),
    ...countDifferences('OBJECT', 'Properties', old, next),
    ...Object.entries(is.dependencies ?? {}).flatMap(([key, names]) => {
      const kind = `OBJECT_TYPE_PROPERTY_DEPENDENCIES_${dependencies.has(key) ? 'VALUE' : 'KEYS'}_MEMBER_ADDED`;
      return causeIf(gainsName(dependencies.get(key), names), kind, `/dependencies/${key}`);
    }),
    ...keyedDifferences(differ, old, next, 'dependencies', 'OBJECT_TYPE_SCHEMA_DEPENDENCIES_MEMBER_ADDED'),
    ...keyedDifferences(differ, old, next, 'patternProperties', 'OBJECT_TYPE_PATTERN_PROPERTY_KEYS_MEMBER_ADDED'),
    ...restDifferences(differ, old, next, OBJECT),
    ...memberDifferences(differ, old, next, OBJECT),
  ];
}

export function arrayDifferences(differ: Differ, old: Facet, next: Facet): Difference[] {
  const [was, is] = [old.place.keywords, next.place.keywords];
  return [
    ...countDifferences('ARRAY', 'Items', old, next),
    ...causeIf(is.uniqueItems === true && !was.uniqueItems, 'ARRAY_TYPE_UNIQUE_ITEMS_FALSE_TO_TRUE', '/uniqueItems'),
    ...subschemaDifferences(differ, old, next, 'items', 'ARRAY_TYPE_ALL_ITEM_SCHEMA_ADDED', 'allItemSchema'),
    ...subschemaDifferences(
      differ,
      old,
      next,
      'contains',
      'ARRAY_TYPE_CONTAINED_ITEM_SCHEMA_ADDED',
      'containedItemSchema',
    ),
    ...restDifferences(differ, old, next, TUPLE),
    ...(Array.isArray(is.items) ? memberDifferences(differ, old, next, TUPLE) : []),
  ];
}
