// `maxLength` is how a schema guards a pattern that backtracks, so a string that is too long must meet no pattern or format.
import { isObject } from '@serdes-kit/core';
import { type Assertion, type Check, inPlaceChildren, type SchemaNode, withIncluded } from './node.ts';

export function isCostly({ rule }: Assertion): boolean {
  return rule === 'pattern' || rule === 'format';
}

/** Gives each node the least `maxLength` of itself and the schemas that it includes. */
export function spreadLengthLimits(nodes: readonly SchemaNode[]): void {
  const limited = nodes.flatMap((node) => {
    const limit = node.assertion('maxLength');
    return limit === undefined ? [] : [{ node, limit }];
  });
  if (limited.length === 0) return;
  const includers = new Map<SchemaNode, SchemaNode[]>(nodes.map((node) => [node, []]));
  for (const node of nodes) for (const included of node.allOf) includers.get(included)?.push(node);
  for (const { node, limit } of limited.sort((a, b) => Number(a.limit.operand) - Number(b.limit.operand))) {
    const reached = [node];
    for (const next of reached) {
      if (next.lengthLimit !== undefined) continue;
      next.lengthLimit = limit;
      for (const includer of includers.get(next) ?? []) reached.push(includer);
    }
  }
}

/** For a schema that joins others: the least `maxLength` that any of them has for each property. */
export function propertyLimits(node: SchemaNode): ReadonlyMap<string, Assertion> {
  const limits = new Map<string, Assertion>();
  // A lone reference leaves it to its target.
  if (inPlaceChildren(node).length < (node.properties.size > 0 ? 1 : 2)) return limits;
  for (const { properties } of withIncluded([node])) {
    for (const [name, { lengthLimit }] of properties) {
      const least = Number(limits.get(name)?.operand ?? Number.POSITIVE_INFINITY);
      if (lengthLimit !== undefined && Number(lengthLimit.operand) < least) limits.set(name, lengthLimit);
    }
  }
  return limits;
}

/** What must be checked before anything else. A node's own keywords need none, as they are in the right order. */
export function lengthGates(node: SchemaNode): Check[] {
  const gates = node.lengthLimit && inPlaceChildren(node).length > 0 ? [node.lengthLimit.holds] : [];
  const limits = [...propertyLimits(node)];
  if (limits.length > 0) {
    gates.push((value) => !isObject(value) || limits.every(([name, { holds }]) => holds(value[name])));
  }
  return gates;
}

export function isTooLong(node: SchemaNode, value: unknown): boolean {
  return node.lengthLimit?.holds(value) === false;
}
