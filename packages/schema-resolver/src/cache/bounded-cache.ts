// A map whose entries are also linked in the order of their use. lru-cache would be a tenth of a page's download.
import type { CacheSettings } from './cache-settings.ts';

export interface BoundedCache<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): void;
  delete(key: Key): void;
  clear(): void;
}

export interface ListedCache<Key, Value> extends BoundedCache<Key, Value> {
  /** The most recently used first. */
  values(): Iterable<Value>;
}

class Link<Key, Value> {
  older: Link<Key, Value> = this;
  newer: Link<Key, Value> = this;
  readonly key: Key;
  readonly value: Value;
  readonly places: number;

  constructor(key: Key, value: Value, places: number) {
    this.places = places;
    this.key = key;
    this.value = value;
  }

  unlink(): void {
    this.older.newer = this.newer;
    this.newer.older = this.older;
  }

  moveBefore(next: Link<Key, Value>): void {
    this.unlink();
    this.older = next.older;
    this.newer = next;
    next.older.newer = this;
    next.older = this;
  }
}

class RecentlyUsed<Key, Value> implements ListedCache<Key, Value> {
  readonly #links = new Map<Key, Link<Key, Value>>();
  /** Closes the ring: the newest entry is before it, and the oldest after it. */
  readonly #end = new Link(undefined as Key, undefined as Value, 0);
  readonly #placesOf: (value: Value) => number;
  readonly #onRemove: ((value: Value) => void) | undefined;
  #free: number;

  constructor(places: number, placesOf: (value: Value) => number, onRemove?: (value: Value) => void) {
    this.#free = places;
    this.#placesOf = placesOf;
    this.#onRemove = onRemove;
  }

  get(key: Key): Value | undefined {
    const link = this.#links.get(key);
    link?.moveBefore(this.#end);
    return link?.value;
  }

  set(key: Key, value: Value): void {
    if (this.get(key) === value) return;
    this.delete(key);
    const link = new Link(key, value, this.#placesOf(value));
    link.moveBefore(this.#end);
    this.#links.set(key, link);
    this.#free -= link.places;
    while (this.#free < 0) this.delete(this.#end.newer.key);
  }

  delete(key: Key): void {
    const link = this.#links.get(key);
    if (link === undefined) return;
    link.unlink();
    this.#links.delete(key);
    this.#free += link.places;
    this.#onRemove?.(link.value);
  }

  *values(): Iterable<Value> {
    for (let link = this.#end.older; link !== this.#end; link = link.older) yield link.value;
  }

  clear(): void {
    for (const key of this.#links.keys()) this.delete(key);
  }
}

/** Holds the `maxEntries` most recently used entries. `onRemove` sees each one that leaves, for whatever reason. */
export function boundedCache<Key extends {}, Value extends {}>(
  maxEntries: number,
  onRemove?: (value: Value) => void,
): ListedCache<Key, Value> {
  return new RecentlyUsed(maxEntries, () => 1, onRemove);
}

/** As `boundedCache`, but an entry with more than its share of `maxBytes` takes the places of several. */
export function sizedCache<Key extends {}, Value extends {}>(
  { maxEntries, maxBytes }: CacheSettings,
  bytesOf: (value: Value) => number,
): ListedCache<Key, Value> {
  const placesOf = (value: Value): number => Math.ceil((bytesOf(value) * maxEntries) / maxBytes) || 1;
  // An entry that is larger than the cache would leave at once, and could never be used by a sync call.
  return new RecentlyUsed(maxEntries, (value) => Math.min(placesOf(value), maxEntries));
}
