import { describeId, documentsOf, plainId, referredTo, type StoredSchema } from '@serdes-kit/core';
import { observeLookup, type ResolverStats } from '../diagnostics.ts';
import { loadSchema } from '../lookup/load-schema.ts';
import type { SchemaStore } from '../stores/store.ts';
import { type ListedCache, sizedCache } from './bounded-cache.ts';
import type { CacheSettings } from './cache-settings.ts';
import { RestoreWatch } from './restore-watch.ts';
import { SharedLookups } from './shared-lookups.ts';

/** Schemas by id. These do not age: `watch` replaces one if its id comes to mean another. */
export class ContentCache {
  readonly watch: RestoreWatch;
  readonly #replaced = new WeakSet<StoredSchema>();
  /** The bundle keeps these anyway. */
  readonly #bundled = new WeakSet<StoredSchema>();
  readonly #store: SchemaStore;
  readonly #stats: ResolverStats;
  readonly #schemas: ListedCache<bigint, StoredSchema>;
  readonly #lookups: SharedLookups<bigint, StoredSchema>;

  constructor(store: SchemaStore, settings: CacheSettings, stats: ResolverStats, onReplace: () => void) {
    this.#store = store;
    this.#stats = stats;
    this.#schemas = sizedCache(settings, (schema) => (this.#bundled.has(schema) ? 0 : schema.text.length));
    this.#lookups = new SharedLookups(settings.maxEntries, settings.unknownIdTtlMs);
    const replace = (old: StoredSchema, successor: StoredSchema | undefined): void => {
      this.#replaced.add(old);
      if (successor === undefined) this.#schemas.delete(old.id);
      else this.#schemas.set(old.id, successor);
      onReplace();
    };
    this.watch = new RestoreWatch(store, { all: () => [...this.#schemas.values()], replace }, stats, settings.ttlMs);
  }

  /** The schema that a message names. An id that was unknown a moment ago is refused without a request. */
  async get(id: bigint): Promise<StoredSchema> {
    const cached = this.#counted(id);
    if (cached !== undefined) return cached;
    const refusal = this.#lookups.recentRefusal(id);
    if (refusal !== undefined) throw refusal;
    return this.#lookups.join(id, () => this.#observedFetch(id));
  }

  getSync(id: bigint): StoredSchema {
    const cached = this.#counted(id) ?? this.#store.linked?.(id);
    if (cached !== undefined) return cached;
    throw this.#lookups.notLoaded(id, `with ${describeId(id)}`, () => this.#observedFetch(id));
  }

  /** Starts the cache with a bundle's schemas. */
  fill(schemas: Iterable<StoredSchema>): void {
    for (const schema of schemas) {
      this.#bundled.add(schema);
      this.#keep(schema);
    }
  }

  /** Whether this is still what its id means. */
  holds(schema: StoredSchema): boolean {
    return this.#schemas.get(schema.id) === schema;
  }

  wasReplaced(schema: StoredSchema): boolean {
    return this.#replaced.has(schema);
  }

  /** Like `get`, but asks again for an id that was unknown. */
  async preload(id: bigint): Promise<StoredSchema> {
    return this.#counted(id) ?? this.#lookups.join(id, () => this.#observedFetch(id));
  }

  /** A step within an artifact look-up, which does the counting. */
  async load(id: bigint): Promise<StoredSchema> {
    return this.#schemas.get(id) ?? this.#lookups.join(id, () => this.#fetch(id));
  }

  clear(): void {
    this.#schemas.clear();
    this.watch.stop();
  }

  #keep(schema: StoredSchema): void {
    this.#schemas.set(schema.id, schema);
    this.watch.notice(schema);
  }

  #counted(id: bigint): StoredSchema | undefined {
    this.watch.era();
    const cached = this.#schemas.get(id);
    if (cached === undefined) this.#stats.misses++;
    else this.#stats.hits++;
    return cached;
  }

  #observedFetch(id: bigint): Promise<StoredSchema> {
    return observeLookup(this.#stats, { schemaId: plainId(id), refresh: false }, () => this.#fetch(id));
  }

  /** A cached schema may be from before a restore, and a new one must not be built on that. */
  #soundPart(id: bigint): StoredSchema | undefined {
    const part = this.#schemas.get(id);
    const isStale = (each: StoredSchema): boolean => this.wasReplaced(each) || this.watch.isLost(each);
    return part && documentsOf(part).some(isStale) ? undefined : part;
  }

  async #fetch(id: bigint): Promise<StoredSchema> {
    const schema = await loadSchema(this.#store, id, (partId) => this.#soundPart(partId));
    const parts = [...referredTo(schema)];
    if (parts.some((part) => this.wasReplaced(part))) return this.#fetch(id);
    for (const part of parts) if (this.#schemas.get(part.id) === undefined) this.#schemas.set(part.id, part);
    this.#keep(schema);
    return schema;
  }
}
