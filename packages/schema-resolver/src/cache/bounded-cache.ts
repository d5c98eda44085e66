import { LRUCache } from 'lru-cache';
import type { CacheSettings } from './cache-settings.ts';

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

/** As `boundedCache`, but an entry with more than its share of `maxBytes` takes the places of several. */
export function sizedCache<Key extends {}, Value extends {}>(
  { maxEntries, maxBytes }: CacheSettings,
  bytesOf: (value: Value) => number,
): ListedCache<Key, Value> {
  const placesOf = (value: Value): number => Math.ceil((bytesOf(value) * maxEntries) / maxBytes) || 1;
  // The cache would refuse an entry that is larger than itself, which then could never be used by a sync call.
  return new LRUCache<Key, Value>({
    maxSize: maxEntries,
    sizeCalculation: (value) => Math.min(placesOf(value), maxEntries),
  });
}
