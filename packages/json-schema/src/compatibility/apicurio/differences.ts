// The real registry's compatibility check for JSON Schema, with its blind spots and its false alarms.
import { describeValue, Goals, type SchemaDocument, SerializationError, sortedJson } from '@serdes-kit/core';
import { arrayDifferences, type Differ, objectDifferences, subschema, under } from './container-differences.ts';
import type { Difference } from './difference.ts';
import { registryDraft } from './drafts.ts';
import { type Facet, facetOf } from './facets.ts';
import { loadFacet, rootOf } from './load.ts';
import { causeIf, numberDifferences, stringDifferences, valueDifferences } from './scalar-differences.ts';

const SORT_CHANGED: readonly Difference[] = causeIf(true, 'SUBSCHEMA_TYPE_CHANGED', '');

function target(facet: Facet): Facet {
  return facet.sort === '$ref' ? facetOf(facet.place.target) : facet;
}

/** A scalar with an enum is an allOf of the two, of which only the scalar need still fit. */
function scalarPart(old: Facet, next: Facet): Facet {
  if (old.sort !== 'allOf' || !['string', 'number', 'boolean'].includes(next.sort)) return old;
  const [part, second] = old.parts?.filter(({ sort }) => sort === next.sort) ?? [];
  return part && !second ? part : old;
}

function distinctParts({ parts = [] }: Facet): Facet[] {
  return [
    ...new Map(parts.map((part) => [`${part.sort}${part.isInteger}${sortedJson(part.place.json)}`, part])).values(),
  ];
}

function combinedDifferences(differ: Differ, old: Facet, next: Facet): readonly Difference[] {
  if (old.parts === undefined) return SORT_CHANGED;
  if (old.sort !== next.sort) {
    const kind = `COMBINED_TYPE_CRITERION_${old.sort === 'anyOf' ? 'NARROWED' : 'CHANGED'}`;
    return causeIf(next.sort !== 'anyOf', kind, '/[criterion]');
  }
  const growth = (next.parts?.length ?? 0) - old.parts.length;
  const size = `COMBINED_TYPE_${next.sort.slice(0, 3).toUpperCase()}_OF_SIZE`;
  if (growth < 0) return causeIf(next.sort !== 'allOf', `${size}_DECREASED`, '/[size]');
  if (growth > 0 && next.sort === 'allOf') return causeIf(true, `${size}_INCREASED`, '/[size]');
  // The old branch with the fewest matches goes first, and takes all of them.
  const branches = distinctParts(next);
  let matches = distinctParts(old).map((part) => branches.filter((branch) => differ(part, branch).length === 0));
  while (matches.length > 0) {
    const [taken = [], ...others] = matches.toSorted((a, b) => a.length - b.length);
    if (taken.length === 0) return causeIf(true, 'COMBINED_TYPE_SUBSCHEMA_NOT_COMPATIBLE', '');
    matches = others.map((list) => list.filter((branch) => !taken.includes(branch)));
  }
  return [];
}

/** `if` must keep its meaning, `then` and `else` may widen, and `not` may narrow. */
function logicDifferences(differ: Differ, old: Facet, next: Facet): Difference[] {
  return (next.sort === 'not' ? ['not'] : ['if', 'then', 'else']).flatMap((keyword) => {
    const [was, is] = [subschema(old, keyword), subschema(next, keyword)];
    if (is === undefined) return [];
    const kind = keyword === 'not' ? 'NOT_TYPE_SCHEMA' : `CONDITIONAL_TYPE_${keyword.toUpperCase()}_SCHEMA`;
    if (was === undefined) return causeIf(true, `${kind}_ADDED`, `/${keyword}`);
    const [backward, forward] = [differ(was, is).length === 0, differ(is, was).length === 0];
    const passes = keyword === 'not' ? forward : backward && (forward || keyword !== 'if');
    const verdict = backward ? 'BACKWARD_NOT_FORWARD' : forward ? 'FORWARD_NOT_BACKWARD' : 'NONE';
    return causeIf(!passes, `${kind}_COMPATIBLE_${verdict}`, `/${keyword}`);
  });
}

function compare(differ: Differ, before: Facet, next: Facet): readonly Difference[] {
  const old = scalarPart(target(before), next);
  if (old.sort === 'false' || next.sort === 'true') return [];
  if (next.sort === '$ref') return under(`[ref ${next.place.keywords.$ref}]`, differ(target(old), target(next)));
  if (next.sort === 'enum' || next.sort === 'const') return valueDifferences(old, next) ?? SORT_CHANGED;
  if (next.parts !== undefined) return combinedDifferences(differ, old, next);
  if (old.sort !== next.sort) return SORT_CHANGED;
  if (next.sort === 'string') return stringDifferences(old, next);
  if (next.sort === 'number') return numberDifferences(old, next);
  if (next.sort === 'object') return objectDifferences(differ, old, next);
  if (next.sort === 'array') return arrayDifferences(differ, old, next);
  return next.sort === 'not' || next.sort === 'if' ? logicDifferences(differ, old, next) : [];
}

function loadForComparison(document: SchemaDocument): Facet {
  const root = rootOf(document);
  const { $schema } = root.keywords;
  const draft = $schema === undefined ? 4 : registryDraft($schema);
  if (draft !== undefined) return loadFacet(root, draft);
  const problem = `The compatibility rule knows drafts 4, 6 and 7, but "$schema" is ${describeValue($schema)}.`;
  throw new SerializationError('INVALID_SCHEMA', problem);
}

/** Why the registry holds that `reader` may refuse data that `writer` allows. Throws where the registry cannot say. */
export function registryDifferences(reader: SchemaDocument, writer: SchemaDocument): readonly Difference[] {
  const goals = new Goals<Difference>();
  const differ: Differ = (old, next) => goals.settle(goals.keyOf(old, next), () => compare(differ, old, next));
  return differ(loadForComparison(writer), loadForComparison(reader));
}
