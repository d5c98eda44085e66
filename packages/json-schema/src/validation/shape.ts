import { reachable, type Shape } from '@serdes-kit/core';
import { combined, type SchemaNode } from './node.ts';

/** What the values of a schema are likely to look like, for the writer. Each part is worked out when it is asked for. */
export function shapeOf(node: SchemaNode, known: Map<SchemaNode, Shape> = new Map()): Shape | undefined {
  const parts = reachable([node], combined).filter(
    ({ properties, items }) => properties.size > 0 || items !== undefined,
  );
  if (parts.length === 0) return undefined;
  // References to one definition share its shape.
  const key = parts.length === 1 ? (parts[0] as SchemaNode) : node;
  const shape: Shape = known.get(key) ?? {
    get properties() {
      return new Map(
        parts.flatMap(({ properties }) => [...properties]).map(([name, child]) => [name, shapeOf(child, known)]),
      );
    },
    get items() {
      const child = parts.find(({ items }) => items !== undefined)?.items;
      return child && shapeOf(child, known);
    },
  };
  known.set(key, shape);
  return shape;
}
