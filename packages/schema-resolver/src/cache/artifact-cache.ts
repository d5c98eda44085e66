import { copyError, SerializationError, type StoredSchema } from '@serdes-kit/core';
import { startBackgroundTimer, type Timer } from '@serdes-kit/core/platform';
import { type Artifact, describeArtifact } from '../artifact.ts';
import { observeLookup, type ResolverStats } from '../diagnostics.ts';
import { type BoundedCache, boundedCache } from './bounded-cache.ts';
import type { CacheSettings } from './cache-settings.ts';
import { SharedLookups } from './shared-lookups.ts';

/** With `useCachedOnError`, the longest pause between refreshes of an entry while the registry is down. */
const OUTAGE_PAUSE_MS = 1000;

/** One question to the registry: which schema to write with for an artifact. */
export interface ArtifactLookup {
  /** Equal for look-ups that must have the same answer. */
  readonly key: string;
  readonly artifact: Artifact;
  readonly asksForLatest: boolean;
  run(): Promise<StoredSchema>;
}

export interface ArtifactEntry {
  readonly schema: StoredSchema;
  /** While true the schema may be used without asking the cache. A timer ends it, so no message reads the clock. */
  fresh: boolean;
  /** Why the schema must not be used until a refresh succeeds. */
  failure?: unknown;
  /** Set once `useCachedOnError` has kept this entry: calls then do not wait for the registry, even with no TTL. */
  inOutage?: boolean;
  timer?: Timer;
}

function expire(entry: ArtifactEntry): void {
  entry.fresh = false;
  clearTimeout(entry.timer);
}

function keepFresh(entry: ArtifactEntry, milliseconds: number): void {
  expire(entry);
  if (milliseconds === 0) return;
  entry.fresh = true;
  entry.timer = startBackgroundTimer(() => expire(entry), milliseconds);
}

/** The answers to artifact look-ups. They age, and are then refreshed behind the calls that still use them. */
export class ArtifactCache {
  readonly #settings: CacheSettings;
  readonly #stats: ResolverStats;
  readonly #entries: BoundedCache<string, ArtifactEntry>;
  readonly #lookups: SharedLookups<string, ArtifactEntry>;

  constructor(settings: CacheSettings, stats: ResolverStats) {
    this.#settings = settings;
    this.#stats = stats;
    this.#entries = boundedCache(settings.maxEntries, expire);
    this.#lookups = new SharedLookups(settings.maxEntries, settings.unknownIdTtlMs);
  }

  /** `held` is the entry that the caller used last. Calls on a fresh entry bypass this cache, so even a busy one may be evicted. */
  get(lookup: ArtifactLookup, held?: ArtifactEntry): ArtifactEntry | Promise<ArtifactEntry> {
    const entry = this.#find(lookup, held);
    if (entry !== undefined && entry.failure === undefined && (entry.inOutage || this.#ttlOf(lookup) > 0)) {
      return this.#use(lookup, entry);
    }
    this.#stats.misses++;
    const refusal = this.#lookups.repeatedRefusal(lookup.key);
    if (refusal !== undefined) throw copyError(refusal);
    return this.#lookups.join(lookup.key, () => this.#renew(lookup, entry));
  }

  getSync(lookup: ArtifactLookup, held?: ArtifactEntry): ArtifactEntry {
    const entry = this.#find(lookup, held);
    if (entry !== undefined && entry.failure === undefined) return this.#use(lookup, entry);
    this.#stats.misses++;
    const renew = (): Promise<ArtifactEntry> => this.#renew(lookup, entry);
    if (entry === undefined)
      throw this.#lookups.notLoaded(lookup.key, `of ${describeArtifact(lookup.artifact)}`, renew);
    this.#lookups.startUnawaited(lookup.key, renew);
    throw copyError(entry.failure);
  }

  clear(): void {
    this.#entries.clear();
  }

  #ttlOf(lookup: ArtifactLookup): number {
    return lookup.asksForLatest && !this.#settings.cacheLatest ? 0 : this.#settings.ttlMs;
  }

  #find(lookup: ArtifactLookup, held: ArtifactEntry | undefined): ArtifactEntry | undefined {
    const entry = this.#entries.get(lookup.key);
    if (entry === undefined && held !== undefined) this.#entries.set(lookup.key, held);
    return entry ?? held;
  }

  #use(lookup: ArtifactLookup, entry: ArtifactEntry): ArtifactEntry {
    this.#stats.hits++;
    if (!entry.fresh) this.#lookups.startUnawaited(lookup.key, () => this.#renew(lookup, entry));
    return entry;
  }

  async #renew(lookup: ArtifactLookup, old: ArtifactEntry | undefined): Promise<ArtifactEntry> {
    const ttlMs = this.#ttlOf(lookup);
    try {
      const subject = { artifact: lookup.artifact, refresh: old !== undefined };
      const entry = { schema: await observeLookup(this.#stats, subject, lookup.run), fresh: false };
      this.#entries.set(lookup.key, entry);
      keepFresh(entry, ttlMs);
      return entry;
    } catch (error) {
      if (old === undefined) throw error;
      // Only an outage is ridden out. A registry that answers that the version is gone or disabled is believed.
      const outage = error instanceof SerializationError && error.retryable && error.code !== 'CLOSED';
      if (outage && this.#settings.useCachedOnError && old.failure === undefined) {
        old.inOutage = true;
        keepFresh(old, ttlMs > 0 ? Math.min(ttlMs, OUTAGE_PAUSE_MS) : OUTAGE_PAUSE_MS);
        return old;
      }
      old.failure = error;
      throw error;
    }
  }
}
