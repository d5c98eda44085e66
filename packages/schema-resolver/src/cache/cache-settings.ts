import type { CacheOptions } from '../options.ts';

export type CacheSettings = { readonly [Name in keyof CacheOptions]-?: NonNullable<CacheOptions[Name]> };

export function cacheSettings(options: CacheOptions = {}): CacheSettings {
  return {
    ttlMs: options.ttlMs ?? 30_000,
    cacheLatest: options.cacheLatest ?? true,
    useCachedOnError: options.useCachedOnError ?? false,
    maxEntries: options.maxEntries ?? 10_000,
    unknownIdTtlMs: options.unknownIdTtlMs ?? 2000,
  };
}
