// A keyword that is ignored mostly lets more through. These are the ways in which it gets a good value refused.
import { reachable } from '@serdes-kit/core';
import { ignoredKeywords, placeIn } from '../schema/ignored-keywords.ts';
import { children, type SchemaNode } from './node.ts';

/** Gives the sentences that end a fault's message, for the faults of one schema. */
export class Explainer {
  readonly #root: SchemaNode;
  readonly #below = new Map<SchemaNode, string | undefined>();

  constructor(root: SchemaNode) {
    this.#root = root;
  }

  /** If the node has this keyword, or any, and it is ignored. */
  at({ location }: SchemaNode, keyword?: string): string | undefined {
    const found = ignoredKeywords(location).find((ignored) => (keyword ?? ignored.keyword) === ignored.keyword);
    const main = this.#root.location.resource.document;
    return found && `The schema has "${found.keyword}" at ${placeIn(location, main)}, ${found.why}`;
  }

  /** For a schema that a value should not have matched: an ignored keyword anywhere in it may be why it did. */
  below(node: SchemaNode): string | undefined {
    if (!this.#below.has(node)) {
      const slipped = reachable([node], children).find(({ location }) => ignoredKeywords(location).length > 0);
      this.#below.set(node, slipped && this.at(slipped));
    }
    return this.#below.get(node);
  }

  /** For an item that `items` judged, though the author has written a `prefixItems` for it. */
  item(node: SchemaNode, index: number): string | undefined {
    const { prefixItems } = Object(node.location.schema) as { prefixItems?: unknown };
    return Array.isArray(prefixItems) && index < prefixItems.length ? this.at(node, 'prefixItems') : undefined;
  }
}
