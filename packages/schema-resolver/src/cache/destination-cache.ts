import type { Grouping } from '../strategies.ts';
import { type BoundedCache, boundedCache } from './bounded-cache.ts';

/** Keeps one value for all the destinations of a group, so that topics with ids in them neither miss it nor fill it. */
class GroupedCache<Value> implements BoundedCache<string, Value> {
  readonly #groupOf: Grouping;
  readonly #values: (Value | undefined)[] = [];

  constructor(groupOf: Grouping) {
    this.#groupOf = groupOf;
  }

  get(destination: string): Value | undefined {
    const group = typeof destination === 'string' ? this.#groupOf(destination) : -1;
    return group < 0 ? undefined : this.#values[group];
  }

  set(destination: string, value: Value): void {
    this.#values[this.#groupOf(destination)] = value;
  }

  delete(destination: string): void {
    this.#values[this.#groupOf(destination)] = undefined;
  }

  clear(): void {
    this.#values.length = 0;
  }
}

export function destinationCache<Value extends {}>(
  maxEntries: number,
  grouping: Grouping | undefined,
): BoundedCache<string, Value> {
  return grouping === undefined ? boundedCache(maxEntries) : new GroupedCache(grouping);
}
