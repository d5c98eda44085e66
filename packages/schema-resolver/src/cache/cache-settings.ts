import { mustBeBoolean, mustBeIntegerFrom, mustBeMillisecondsFrom, type OptionRules } from '@serdes-kit/core';

export interface CacheOptions {
  /**
   * How long an artifact look-up is used before it is refreshed in the background. With 0 each async call asks the registry.
   * Schemas by id do not age, but this is also how often the registry is asked whether it has been restored.
   * @default 30_000, as in the vendor's libraries.
   */
  ttlMs?: number | undefined;
  /**
   * With false each async call that writes with the latest version asks the registry which that is.
   * @default true
   */
  cacheLatest?: boolean | undefined;
  /**
   * Go on with the old schema while the registry cannot be reached to refresh it.
   * @default false, as in the vendor's libraries; true beside a `bundle`.
   */
  useCachedOnError?: boolean | undefined;
  /**
   * The size of each cache: schemas, artifacts, destinations and unknown ids. The least recently used entry goes first.
   * @default 10_000
   */
  maxEntries?: number | undefined;
  /**
   * About how much memory the schemas' texts may take, and also the compiled codecs of each serializer or deserializer.
   * A codec that was dropped is compiled again when it is needed, with no request.
   * @default 268_435_456 (256 MiB), room for some 3,000 codecs of 1 KB schemas.
   */
  maxBytes?: number | undefined;
  /**
   * How long an id that the registry does not know is refused without asking again. It is also the longest pause
   * between the look-ups of an artifact that keep failing.
   * @default 2000: long enough to absorb a flood, and short as the id may be given out later.
   */
  unknownIdTtlMs?: number | undefined;
}

export const cacheRules: OptionRules<CacheOptions> = {
  ttlMs: mustBeMillisecondsFrom(0),
  cacheLatest: mustBeBoolean,
  useCachedOnError: mustBeBoolean,
  maxEntries: mustBeIntegerFrom(1),
  maxBytes: mustBeIntegerFrom(1),
  unknownIdTtlMs: mustBeMillisecondsFrom(0),
};

export type CacheSettings = { readonly [Name in keyof CacheOptions]-?: NonNullable<CacheOptions[Name]> };

export function cacheSettings(options: CacheOptions = {}): CacheSettings {
  return {
    ttlMs: options.ttlMs ?? 30_000,
    cacheLatest: options.cacheLatest ?? true,
    useCachedOnError: options.useCachedOnError ?? false,
    maxEntries: options.maxEntries ?? 10_000,
    maxBytes: options.maxBytes ?? 256 * 1024 * 1024,
    unknownIdTtlMs: options.unknownIdTtlMs ?? 2000,
  };
}
