import { invalidOption, messageOf } from '@serdes-kit/core';
import { RegistryClient } from '@serdes-kit/registry-client';
import { IN_BACKGROUND } from '@serdes-kit/registry-client/internal';
import { ArtifactCache } from './cache/artifact-cache.ts';
import { type CacheSettings, cacheSettings } from './cache/cache-settings.ts';
import { ContentCache } from './cache/content-cache.ts';
import type { ResolverStats } from './diagnostics.ts';
import type { SchemaResolverOptions } from './resolver-options.ts';

/** The key of a `SchemaResolver`'s core. It is a registered symbol so that the ESM and CJS builds can share a resolver. */
export const RESOLVER_CORE: unique symbol = Symbol.for('serdes-kit.resolver-core');

/** What is behind a `SchemaResolver`: the registry client and the caches. */
export class ResolverCore {
  readonly client: RegistryClient;
  readonly settings: CacheSettings;
  readonly stats: ResolverStats = { hits: 0, misses: 0, refreshes: 0, failures: 0 };
  readonly contents: ContentCache;
  readonly artifacts: ArtifactCache;
  closed = false;

  constructor(options: SchemaResolverOptions) {
    const registry = { ...options.registry, [IN_BACKGROUND]: true };
    try {
      this.client = new RegistryClient(registry);
    } catch (cause) {
      throw invalidOption(messageOf(cause), cause);
    }
    this.settings = cacheSettings(options.cache);
    this.contents = new ContentCache(this.client, this.settings, this.stats);
    this.artifacts = new ArtifactCache(this.settings, this.stats);
  }

  close(): Promise<void> {
    this.closed = true;
    this.contents.clear();
    this.artifacts.clear();
    return this.client.close();
  }
}
