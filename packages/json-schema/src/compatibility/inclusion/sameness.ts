import { Goals, isObject } from '@serdes-kit/core';
import { SchemaNode } from '../../validation/node.ts';
import { constraintsOf } from './constraints.ts';

/** Tells whether two schemas say the same in the same way, but for annotations and where their `$ref`s are kept. */
export function createSameness(): (a: SchemaNode, b: SchemaNode) => boolean {
  const goals = new Goals<'differs'>();

  function isSame(a: unknown, b: unknown): boolean {
    if (a instanceof SchemaNode && b instanceof SchemaNode) return isSameNode(a, b);
    if (a instanceof Map && b instanceof Map) return isSame(Object.fromEntries(a), Object.fromEntries(b));
    if (Array.isArray(a) && Array.isArray(b))
      return a.length === b.length && a.every((item, at) => isSame(item, b[at]));
    if (!isObject(a) || !isObject(b)) return a === b;
    const keys = Object.keys(a);
    return (
      keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && isSame(a[key], b[key]))
    );
  }

  function isSameNode(a: SchemaNode, b: SchemaNode): boolean {
    const differences = goals.settle(`${a.id},${b.id}`, () =>
      isSame(constraintsOf(a), constraintsOf(b)) ? [] : ['differs'],
    );
    return differences.length === 0;
  }

  return isSameNode;
}
