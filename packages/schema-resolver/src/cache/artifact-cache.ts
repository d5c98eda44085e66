import { copyError, ignore, SerializationError, type StoredSchema, waitAtMost } from '@serdes-kit/core';
import { betweenCalls } from '@serdes-kit/core/platform';
import { type Artifact, describeArtifact } from '../artifact.ts';
import { observeLookup, type ResolverStats } from '../diagnostics.ts';
import { type BoundedCache, boundedCache } from './bounded-cache.ts';
import type { CacheSettings } from './cache-settings.ts';
import { type Aging, expire, FreezeWatch, keepFresh } from './freshness.ts';
import { SharedLookups } from './shared-lookups.ts';

/** With `useCachedOnError`, the longest pause between refreshes of an entry while the registry is down. */
const OUTAGE_PAUSE_MS = 1000;
/** How long a call waits for a refresh after a freeze. A registry that hangs holds up no more than that. */
const CATCH_UP_MS = 2000;

/** One question to the registry: which schema to write with for an artifact. */
export interface ArtifactLookup {
  /** Equal for look-ups that must have the same answer. */
  readonly key: string;
  readonly artifact: Artifact;
  readonly asksForLatest: boolean;
  run(): Promise<StoredSchema>;
  /** What a bundle says. With no registry behind it, a miss throws. */
  bundled(): BundledAnswer | undefined;
}

export interface BundledAnswer {
  readonly schema: StoredSchema;
  /** Whether there is no registry to refresh it from. */
  readonly isFinal: boolean;
}

export interface ArtifactEntry extends Aging {
  readonly schema: StoredSchema;
  /** Why the schema must not be used until a refresh succeeds. */
  failure?: unknown;
  /** Set once `useCachedOnError` has kept this entry: calls then do not wait for the registry, even with no TTL. */
  inOutage?: boolean;
}

/** Beside a registry a bundle's answer counts as aged, so its first use starts a refresh. */
function fromBundle(lookup: ArtifactLookup): ArtifactEntry | undefined {
  const found = lookup.bundled?.();
  return found && { schema: found.schema, fresh: found.isFinal, overslept: betweenCalls !== 'runs' };
}

/** The answers to artifact look-ups. They age, and are then refreshed behind the calls that still use them. */
export class ArtifactCache {
  readonly #settings: CacheSettings;
  readonly #stats: ResolverStats;
  readonly #wasReplaced: (schema: StoredSchema) => boolean;
  readonly #entries: BoundedCache<string, ArtifactEntry>;
  readonly #lookups: SharedLookups<string, ArtifactEntry>;

  constructor(settings: CacheSettings, stats: ResolverStats, wasReplaced: (schema: StoredSchema) => boolean) {
    this.#wasReplaced = wasReplaced;
    this.#settings = settings;
    this.#stats = stats;
    this.#entries = boundedCache<string, ArtifactEntry>(settings.maxEntries, expire);
    this.#lookups = new SharedLookups(settings.maxEntries, settings.unknownIdTtlMs);
  }

  /** `held` is the entry that the caller used last. Calls on a fresh entry bypass this cache, so even a busy one may be evicted. */
  get(lookup: ArtifactLookup, held?: ArtifactEntry): ArtifactEntry | Promise<ArtifactEntry> {
    const entry = this.#find(lookup, held);
    if (
      entry !== undefined &&
      entry.failure === undefined &&
      (entry.fresh || entry.inOutage || this.#ttlOf(lookup) > 0)
    ) {
      const hasSlept = !entry.fresh && (entry.overslept || entry.watch?.hasFrozen);
      return hasSlept ? this.#catchUp(lookup, entry) : this.#use(lookup, entry);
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
    if (entry !== undefined) return entry;
    const other = held === undefined || this.#wasReplaced(held.schema) ? fromBundle(lookup) : held;
    if (other !== undefined) this.#entries.set(lookup.key, other);
    return other;
  }

  /** A process that is frozen between calls would stay behind for many of them, so this call waits for the refresh. */
  async #catchUp(lookup: ArtifactLookup, entry: ArtifactEntry): Promise<ArtifactEntry> {
    this.#stats.misses++;
    const renew = (old: ArtifactEntry): Promise<ArtifactEntry> =>
      this.#lookups.join(lookup.key, () => this.#renew(lookup, old));
    const isJoining = entry.watch !== undefined;
    // The answer to a refresh from before the freeze is old itself.
    const renewed = renew(entry).then((next) => (isJoining && !next.fresh && next.overslept ? renew(next) : next));
    await waitAtMost(CATCH_UP_MS, renewed.catch(ignore));
    const answer = await Promise.race([renewed, undefined]);
    if (answer !== undefined || this.#wasReplaced(entry.schema)) return renewed;
    entry.watch = undefined;
    keepFresh(entry, CATCH_UP_MS);
    return entry;
  }

  #use(lookup: ArtifactLookup, entry: ArtifactEntry): ArtifactEntry {
    this.#stats.hits++;
    if (!entry.fresh) this.#lookups.startUnawaited(lookup.key, () => this.#renew(lookup, entry, new FreezeWatch()));
    return entry;
  }

  async #renew(lookup: ArtifactLookup, old: ArtifactEntry | undefined, watch?: FreezeWatch): Promise<ArtifactEntry> {
    const ttlMs = this.#ttlOf(lookup);
    const start = performance.now();
    if (old !== undefined) Object.assign(old, { watch, isRefreshing: watch !== undefined });
    try {
      const subject = { artifact: lookup.artifact, refresh: old !== undefined };
      const run = watch === undefined ? lookup.run : () => watch.run(lookup.run);
      const entry: ArtifactEntry = { schema: await observeLookup(this.#stats, subject, run), fresh: false };
      this.#entries.set(lookup.key, entry);
      if (watch?.hasFrozen && performance.now() - start > ttlMs) entry.overslept = true;
      else keepFresh(entry, ttlMs);
      return entry;
    } catch (error) {
      if (old === undefined) throw error;
      old.watch = undefined;
      // Only an outage is ridden out. A registry that answers that the version is gone or disabled is believed.
      const outage = error instanceof SerializationError && error.retryable && error.code !== 'CLOSED';
      if (outage && this.#settings.useCachedOnError && old.failure === undefined && !this.#wasReplaced(old.schema)) {
        old.inOutage = true;
        keepFresh(old, ttlMs > 0 ? Math.min(ttlMs, OUTAGE_PAUSE_MS) : OUTAGE_PAUSE_MS);
        return old;
      }
      old.failure = error;
      throw error;
    } finally {
      if (old !== undefined) old.isRefreshing = false;
    }
  }
}
