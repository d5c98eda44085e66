// `maxLength` is how a schema guards a pattern that backtracks, so a string that is too long must meet no pattern or format.
import { type Assertion, type Check, inPlaceChildren, type SchemaNode } from './node.ts';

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

/** What must be checked before anything else. A node's own keywords need none, as they are in the right order. */
export function lengthGate(node: SchemaNode): Check | undefined {
  return node.lengthLimit && inPlaceChildren(node).length > 0 ? node.lengthLimit.holds : undefined;
}

export function isTooLong(node: SchemaNode, value: unknown): boolean {
  return node.lengthLimit?.holds(value) === false;
}
