import { referredTo, type StoredSchema } from '@serdes-kit/core';
import { observeLookup, type ResolverStats } from '../diagnostics.ts';
import { loadSchema } from '../lookup/load-schema.ts';
import type { SchemaStore } from '../stores/store.ts';
import { type BoundedCache, boundedCache } from './bounded-cache.ts';
import type { CacheSettings } from './cache-settings.ts';
import { SharedLookups } from './shared-lookups.ts';

/** Schemas by id. An id keeps its meaning, so these never age. */
export class ContentCache {
  readonly #store: SchemaStore;
  readonly #stats: ResolverStats;
  readonly #schemas: BoundedCache<bigint, StoredSchema>;
  readonly #lookups: SharedLookups<bigint, StoredSchema>;

  constructor(store: SchemaStore, settings: CacheSettings, stats: ResolverStats) {
    this.#store = store;
    this.#stats = stats;
    this.#schemas = boundedCache(settings.maxEntries);
    this.#lookups = new SharedLookups(settings.maxEntries, settings.unknownIdTtlMs);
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
    const cached = this.#counted(id);
    if (cached !== undefined) return cached;
    throw this.#store.explainMiss?.(id) ?? this.#lookups.notLoaded(id, `with id ${id}`, () => this.#observedFetch(id));
  }

  /** Starts the cache with a bundle's schemas. */
  fill(schemas: Iterable<StoredSchema>): void {
    for (const schema of schemas) this.#schemas.set(schema.id, schema);
  }

  /** Whether this is still what its id means. */
  holds(schema: StoredSchema): boolean {
    return this.#schemas.get(schema.id) === schema;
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
  }

  #counted(id: bigint): StoredSchema | undefined {
    const cached = this.#schemas.get(id);
    if (cached === undefined) this.#stats.misses++;
    else this.#stats.hits++;
    return cached;
  }

  #observedFetch(id: bigint): Promise<StoredSchema> {
    return observeLookup(this.#stats, { schemaId: id, refresh: false }, () => this.#fetch(id));
  }

  async #fetch(id: bigint): Promise<StoredSchema> {
    const schema = await loadSchema(this.#store, id, (partId) => this.#schemas.get(partId));
    for (const part of referredTo(schema))
      if (this.#schemas.get(part.id) === undefined) this.#schemas.set(part.id, part);
    this.#schemas.set(id, schema);
    return schema;
  }
}
