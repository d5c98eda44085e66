import { ArtifactCache } from './cache/artifact-cache.ts';
import { type CacheOptions, type CacheSettings, cacheSettings } from './cache/cache-settings.ts';
import { ContentCache } from './cache/content-cache.ts';
import type { ResolverStats } from './diagnostics.ts';
import type { SchemaStore } from './stores/store.ts';

/** The key of a `SchemaResolver`'s core. It is a registered symbol so that the ESM and CJS builds can share a resolver. */
export const RESOLVER_CORE: unique symbol = Symbol.for('serdes-kit.resolver-core');

/** What is behind a `SchemaResolver`: a store and the caches. */
export class ResolverCore {
  readonly store: SchemaStore;
  readonly settings: CacheSettings;
  readonly stats: ResolverStats = { hits: 0, misses: 0, refreshes: 0, failures: 0 };
  readonly contents: ContentCache;
  readonly artifacts: ArtifactCache;
  closed = false;
  #owners = 0;

  constructor(store: SchemaStore, cache?: CacheOptions) {
    this.store = store;
    this.settings = cacheSettings(cache);
    this.contents = new ContentCache(this.store, this.settings, this.stats);
    this.artifacts = new ArtifactCache(this.settings, this.stats);
  }

  /** For the cache keys that one serializer must have to itself. */
  newOwnerId(): number {
    return this.#owners++;
  }

  close(): Promise<void> {
    this.closed = true;
    this.contents.clear();
    this.artifacts.clear();
    return this.store.close();
  }
}
