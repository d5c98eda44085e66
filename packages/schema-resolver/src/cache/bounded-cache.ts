import { LRUCache } from 'lru-cache';

export interface BoundedCache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): void;
  delete(key: Key): void;
  clear(): void;
}

export interface ListedCache<Key, Value> extends BoundedCache<Key, Value> {
  values(): Iterable<Value>;
}

/** Holds the `maxEntries` most recently used entries. `onRemove` sees each one that leaves, for whatever reason. */
export function boundedCache<Key extends {}, Value extends {}>(
  maxEntries: number,
  onRemove?: (value: Value) => void,
): ListedCache<Key, Value> {
  // Unlike `max`, `maxSize` does not allocate the whole capacity up front.
  return new LRUCache<Key, Value>({ maxSize: maxEntries, sizeCalculation: () => 1, dispose: onRemove });
}
