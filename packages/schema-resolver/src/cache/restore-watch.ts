// A registry that is restored from an export, or restarts with its storage in memory, gives old ids to other schemas.
import { documentsOf, ignore, SerializationError, type StoredSchema, spaceOf } from '@serdes-kit/core';
import { betweenCalls, startBackgroundTimer } from '@serdes-kit/core/platform';
import { type ResolverStats, reportReusedIds } from '../diagnostics.ts';
import { hadOtherReferences, loadSchema, takeReferencesOf } from '../lookup/load-schema.ts';
import { fingerprint } from '../schema-identity.ts';
import type { SchemaStore, StoredContent } from '../stores/store.ts';
import { type Aging, expire, keepFresh } from './freshness.ts';

/** With `ttlMs: 0`. Asking once for each message would be a flood. */
const LEAST_INTERVAL_MS = 1000;
/** The longest that a look-up waits for a check. */
const PATIENCE_MS = 2000;
/** A host may cancel a check with the call that started it, and then it never ends. */
const LOST_AFTER_MS = betweenCalls === 'cancels' ? 1000 : 120_000;

/** What the watch looks after. */
export interface WatchedCache {
  all(): StoredSchema[];
  /** With no successor, the id is loaded anew when it is next needed. */
  replace(old: StoredSchema, successor: StoredSchema | undefined): void;
}

/** A time in which no cached id has changed its meaning. While it is `fresh`, a warm call has nothing to do. */
export type Era = Readonly<Pick<Aging, 'fresh'>>;

interface Task {
  readonly done: Promise<void>;
  readonly since: number;
}

type Question = readonly [schema: StoredSchema, field: keyof StoredContent];

function isUnknownId(error: unknown): boolean {
  return error instanceof SerializationError && error.code === 'UNKNOWN_SCHEMA_ID';
}

/** Asks the store, once in each interval and only while the cache is used, whether ids still mean what they did. */
export class RestoreWatch {
  readonly #store: SchemaStore;
  readonly #cache: WatchedCache;
  readonly #stats: ResolverStats;
  readonly #intervalMs: number;
  #era: Aging = { fresh: false };
  #running: Task | undefined;
  #reloading: Task | undefined;
  #rounds = 0;
  /** The highest id of the last round. One that is loaded since may be from after a restore, and then proves nothing. */
  #anchor: StoredSchema | undefined;
  /** The store lacks these and has none higher, so it may yet give them out. Until then they serve the messages under way. */
  readonly #lost = new WeakSet<StoredSchema>();
  /** The store has passed these by. */
  readonly #deleted = new WeakSet<StoredSchema>();
  #lastChange: string | undefined;
  #isSuspect = false;

  constructor(store: SchemaStore, cache: WatchedCache, stats: ResolverStats, ttlMs: number) {
    this.#store = store;
    this.#cache = cache;
    this.#stats = stats;
    this.#intervalMs = ttlMs || LEAST_INTERVAL_MS;
    if (store.reread === undefined) this.stop();
  }

  /** Starts the clock with the first schema. */
  notice(schema: StoredSchema): void {
    if (this.#anchor !== undefined || this.#store.reread === undefined) return;
    this.#anchor = schema;
    keepFresh(this.#era, this.#intervalMs);
  }

  /** Starts a check in the background if one is due. */
  era(): Era {
    if (!this.#era.fresh && this.#anchor !== undefined) this.#start();
    return this.#era;
  }

  /** Waits a while for the check that is under way, if any. */
  async settled(): Promise<void> {
    if (this.#running === undefined) return;
    const { done, since } = this.#running;
    const patienceMs = Math.max(Math.min(PATIENCE_MS, since + LOST_AFTER_MS - Date.now()), 0);
    await new Promise((resolve) => {
      const timer = startBackgroundTimer(() => resolve(undefined), patienceMs);
      done.then(resolve).then(() => clearTimeout(timer));
    });
  }

  isLost(schema: StoredSchema): boolean {
    return this.#lost.has(schema);
  }

  /** For a caller that has seen a sign of a restore. Fails if the store does. */
  reloadAll(): Promise<void> {
    if (this.#reloading === undefined || Date.now() - this.#reloading.since > LOST_AFTER_MS) {
      const done = this.#replaceChanged().finally(() => {
        this.#reloading = undefined;
      });
      this.#reloading = { done, since: Date.now() };
    }
    return this.#reloading.done;
  }

  stop(): void {
    expire(this.#era);
    this.#era.fresh = true;
    this.#anchor = undefined;
  }

  #start(): void {
    keepFresh(this.#era, this.#intervalMs);
    if (this.#running !== undefined && Date.now() - this.#running.since < LOST_AFTER_MS) return;
    // An outage proves nothing, and a warm call must not hear of it.
    const done = this.#check().catch(ignore);
    this.#running = { done, since: Date.now() };
    done.then(() => {
      if (this.#running?.done === done) this.#running = undefined;
    });
  }

  #highestFirst(): StoredSchema[] {
    return this.#cache.all().sort((a, b) => Number(b.id - a.id));
  }

  /** Ids rise, so a restore reaches the highest first, and one that is unchanged vouches for those below it in its space. */
  async #check(): Promise<void> {
    if (this.#isSuspect) return this.reloadAll();
    const held = this.#highestFirst().filter((schema) => !this.#deleted.has(schema));
    const hasLost = held.some((schema) => this.#lost.has(schema));
    const lastChange = hasLost ? await this.#store.lastChange?.()?.catch(ignore) : undefined;
    if (lastChange !== undefined && lastChange === this.#lastChange) return;
    let highest: StoredSchema | undefined;
    let isVouchedFor = false;
    let space: number | undefined;
    let asked = 0;
    for (const schema of held) {
      if (space !== spaceOf(schema.id)) [space, highest, isVouchedFor] = [spaceOf(schema.id), undefined, false];
      if (isVouchedFor && schema !== this.#anchor && !this.#lost.has(schema)) continue;
      asked++;
      const standing = await this.#ask([schema, 'text']);
      if (standing === 'changed') return this.reloadAll();
      isVouchedFor = standing === 'same';
      this.#lost.delete(schema);
      if (isVouchedFor) highest ??= schema;
      else (highest === undefined ? this.#lost : this.#deleted).add(schema);
    }
    this.#lastChange = lastChange ?? undefined;
    this.#anchor &&= highest ?? this.#anchor;
    const spot = asked === 1 ? this.#spotCheck(held) : undefined;
    if (spot !== undefined && (await this.#ask(spot)) === 'changed') await this.reloadAll();
  }

  /** The highest id may get its old text back by chance, so every other round asks one more question, each in its turn. */
  #spotCheck(held: readonly StoredSchema[]): Question | undefined {
    const round = this.#rounds++;
    if (round % 2 === 1) return undefined;
    const questions = [
      ...held.slice(1).map((schema): Question => [schema, 'text']),
      ...held.filter(({ references }) => references.length > 0).map((schema): Question => [schema, 'references']),
    ];
    return questions[(round / 2) % questions.length];
  }

  async #ask([schema, field]: Question): Promise<'same' | 'changed' | 'unknown'> {
    try {
      const { text = schema.text, references } = (await this.#store.reread?.(schema.id, field)) ?? {};
      return text !== schema.text || (references && hadOtherReferences(schema, references)) ? 'changed' : 'same';
    } catch (error) {
      if (isUnknownId(error)) return 'unknown';
      throw error;
    }
  }

  /** Nothing is dropped on one answer alone, which may be a gateway's. If the store fails meanwhile, the next round goes on. */
  async #replaceChanged(): Promise<void> {
    const loaded = new Map<bigint, StoredSchema>();
    const reused: bigint[] = [];
    this.#isSuspect = true;
    try {
      for (const old of this.#highestFirst()) {
        const now = await this.#loadAgain(old, loaded);
        if (now === old) continue;
        this.#cache.replace(old, now);
        reused.push(old.id);
        expire(this.#era);
        this.#era = { fresh: false };
        keepFresh(this.#era, this.#intervalMs);
      }
      this.#isSuspect = false;
    } finally {
      if (reused.length > 0) reportReusedIds(this.#stats, reused);
    }
  }

  /** Gives `old` itself if it may stay. */
  async #loadAgain(old: StoredSchema, loaded: Map<bigint, StoredSchema>): Promise<StoredSchema | undefined> {
    try {
      const now = loaded.get(old.id) ?? (await loadSchema(this.#store, old.id, (id) => loaded.get(id)));
      for (const part of documentsOf(now)) loaded.set(part.id, part);
      if (fingerprint(now) !== fingerprint(old)) return now;
      takeReferencesOf(old, now);
      return old;
    } catch (error) {
      if (!(error instanceof SerializationError) || error.retryable) throw error;
      if (!isUnknownId(error)) return (await this.#ask([old, 'text'])) === 'changed' ? undefined : old;
      this.#deleted.delete(old);
      this.#lost.add(old);
      return old;
    }
  }
}
