import { wrongOption } from '@serdes-kit/core';
import { ArtifactCache } from './cache/artifact-cache.ts';
import { type CacheOptions, type CacheSettings, cacheSettings } from './cache/cache-settings.ts';
import { ContentCache } from './cache/content-cache.ts';
import type { ResolverStats } from './diagnostics.ts';
import type { SchemaResolverOptions } from './resolver-options.ts';
import { BundleStore } from './stores/bundle/bundle-store.ts';
import { openStore } from './stores/open-store.ts';
import type { SchemaStore } from './stores/store.ts';

/** The key of a `SchemaResolver`'s core. It is a registered symbol so that the ESM and CJS builds can share a resolver. */
export const RESOLVER_CORE: unique symbol = Symbol.for('serdes-kit.resolver-core');

/** What is behind a `SchemaResolver`: a store and the caches. */
export class ResolverCore {
  readonly store: SchemaStore;
  /** What the caches start with. With no registry it is the store too. */
  readonly bundle: BundleStore | undefined;
  readonly settings: CacheSettings;
  readonly stats: ResolverStats = { hits: 0, misses: 0, refreshes: 0, failures: 0 };
  readonly contents: ContentCache;
  readonly artifacts: ArtifactCache;
  closed = false;
  #owners = 0;

  constructor(store: SchemaStore, cache?: CacheOptions, bundle?: BundleStore) {
    this.store = store;
    this.bundle = bundle;
    this.settings = cacheSettings(cache);
    this.contents = new ContentCache(this.store, this.settings, this.stats, () => this.artifacts.clear());
    if (bundle !== undefined) this.contents.fill(bundle.schemas.values());
    this.artifacts = new ArtifactCache(this.settings, this.stats, (schema) => this.contents.wasReplaced(schema));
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

export function openCore({ registry, bundle: given, cache }: Partial<SchemaResolverOptions>): ResolverCore {
  const bundle = given === undefined ? undefined : new BundleStore(given);
  const store = registry === undefined ? bundle : openStore(registry);
  if (store === undefined) throw wrongOption('registry', 'is missing: give { registry: { url } }, or a "bundle".');
  if (bundle === undefined) return new ResolverCore(store, cache);
  // A bundle is there for outages, and its schemas take no room from the others.
  const useCachedOnError = cache?.useCachedOnError ?? true;
  const maxEntries = cacheSettings(cache).maxEntries + bundle.schemas.size;
  return new ResolverCore(store, { ...cache, useCachedOnError, maxEntries }, bundle);
}
