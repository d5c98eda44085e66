import { isObject } from '@serdes-kit/core';
import { type Accepts, isNamedBy, type SchemaNode, withIncluded } from './node.ts';

// ajv tracks evaluated items as a count and merges branches that failed, so these two keywords are worked out here.

/** `start` and the subschemas that apply to the same value with it. A branch counts only if it passes. */
function applying(start: SchemaNode, value: unknown, accepts: Accepts): SchemaNode[] {
  const nodes = [start];
  const add = (node: SchemaNode | undefined): void => {
    if (node !== undefined && !nodes.includes(node)) nodes.push(node);
  };
  for (const { allOf, anyOf, oneOf, condition, dependentSchemas } of nodes) {
    // If one of these fails, so does `start`, whatever is left over.
    allOf.forEach(add);
    for (const { name, demand } of dependentSchemas) if (isObject(value) && Object.hasOwn(value, name)) add(demand);
    for (const branch of anyOf ?? []) if (accepts(branch, value)) add(branch);
    for (const branch of oneOf ?? []) if (accepts(branch, value)) add(branch);
    if (condition === undefined) continue;
    const isMet = accepts(condition.test, value);
    if (isMet) add(condition.test);
    add(isMet ? condition.met : condition.unmet);
  }
  return nodes;
}

/** The property names that `start` and the schemas that it always includes declare. */
export function alwaysEvaluatedKeys(start: SchemaNode): Set<string> {
  return new Set(withIncluded([start]).flatMap(({ properties }) => [...properties.keys()]));
}

/** Whether none of the schemas that apply with `start` has taken this key. */
export function isUnevaluated(start: SchemaNode, nodes: readonly SchemaNode[], key: string): boolean {
  return !nodes.some(
    (node) => node.additionalProperties ?? ((node !== start && node.unevaluatedProperties) || isNamedBy(node, key)),
  );
}

/** The keys that are left to the `unevaluatedProperties` of `start`. */
export function unevaluatedKeys(start: SchemaNode, object: object, accepts: Accepts): string[] {
  const nodes = applying(start, object, accepts);
  return Object.keys(object).filter((key) => isUnevaluated(start, nodes, key));
}

/** The indexes that are left to the `unevaluatedItems` of `start`. */
export function unevaluatedIndexes(start: SchemaNode, items: readonly unknown[], accepts: Accepts): number[] {
  const nodes = applying(start, items, accepts);
  if (nodes.some((node) => node.items ?? (node !== start && node.unevaluatedItems))) return [];
  const indexes: number[] = [];
  for (let index = Math.max(...nodes.map((node) => node.prefixItems.length)); index < items.length; index++) {
    if (!nodes.some(({ contains }) => contains?.evaluates && accepts(contains.node, items[index]))) indexes.push(index);
  }
  return indexes;
}
