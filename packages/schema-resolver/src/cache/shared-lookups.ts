import { copyError, ignore, SerializationError, waitAtMost } from '@serdes-kit/core';
import { betweenCalls } from '@serdes-kit/core/platform';
import { type BoundedCache, boundedCache } from './bounded-cache.ts';

/** Sync calls do not wait, so nothing else would bound the look-ups that they start. A skipped one starts with a later call. */
const MAX_UNAWAITED = 1024;
/** How long a failure waits for the sync caller to come back and hear of it. */
const UNHEARD_FAILURE_MS = 60_000;
/** A key's first failures are followed by no pause, so that whoever mends the cause and tries again succeeds at once. */
const FREE_FAILURES = 4;
const FIRST_PAUSE_MS = 25;
const LOST_AFTER_MS = 1000;

interface Failure {
  readonly error: SerializationError;
  readonly at: number;
  /** How many look-ups in a row have failed. */
  readonly streak: number;
  heard: boolean;
}

function ageOf({ at }: Failure): number {
  return performance.now() - at;
}

/** One look-up at a time for each key, and the last failure of each. */
export class SharedLookups<Key extends {}, Value> {
  readonly #pending = new Map<Key, Promise<Value>>();
  readonly #failures: BoundedCache<Key, Failure>;
  readonly #failureTtlMs: number;

  constructor(maxEntries: number, failureTtlMs: number) {
    this.#failures = boundedCache(maxEntries);
    this.#failureTtlMs = failureTtlMs;
  }

  /** Joins the key's look-up, or starts it. */
  join(key: Key, lookUp: () => Promise<Value>): Promise<Value> {
    const pending = this.#pending.get(key);
    if (pending === undefined) return this.#start(key, lookUp, true);
    return betweenCalls === 'cancels' ? this.#joinUnlessLost(key, pending, lookUp) : pending;
  }

  /** A look-up that the host cancelled with the call that started it never settles, or fails with the host's own error. */
  async #joinUnlessLost(key: Key, pending: Promise<Value>, lookUp: () => Promise<Value>): Promise<Value> {
    const outcome = pending.catch((error) => (error instanceof SerializationError ? Promise.reject(error) : undefined));
    await waitAtMost(LOST_AFTER_MS, outcome.catch(ignore));
    const value = await Promise.race([outcome, undefined]);
    if (value !== undefined) return value;
    const current = this.#pending.get(key) ?? pending;
    return current === pending ? this.#start(key, lookUp, true) : current;
  }

  /** Starts a look-up that nobody waits for, unless one is under way or the key is paused. */
  startUnawaited(key: Key, lookUp: () => Promise<Value>): void {
    if (this.#pending.has(key) || this.#pending.size >= MAX_UNAWAITED) return;
    if (this.#pausedBy(key) === undefined) this.#start(key, lookUp, false);
  }

  /** The registry's refusal of this key, if it gave one a moment ago. */
  recentRefusal(key: Key): SerializationError | undefined {
    const failure = this.#failures.get(key);
    return failure?.error.retryable === false && ageOf(failure) < this.#failureTtlMs ? failure.error : undefined;
  }

  /** The registry's refusal of this key, while the key is paused for it. */
  repeatedRefusal(key: Key): SerializationError | undefined {
    const error = this.#pausedBy(key);
    return error?.retryable ? undefined : error;
  }

  /** The error for a sync call with nothing cached: why the last look-up was refused, or else that one has started. */
  notLoaded(key: Key, subject: string, lookUp: () => Promise<Value>): unknown {
    const last = this.#failures.get(key);
    if (last?.error.retryable === false && ageOf(last) < (last.heard ? this.#failureTtlMs : UNHEARD_FAILURE_MS)) {
      last.heard = true;
      return copyError(last.error);
    }
    this.startUnawaited(key, lookUp);
    return notLoadedError(subject, last?.error.retryable ? last.error : undefined);
  }

  /** A key that keeps failing is paused, twice as long after each failure. During a pause, gives the last failure. */
  #pausedBy(key: Key): SerializationError | undefined {
    const failure = this.#failures.get(key);
    if (failure === undefined || failure.streak <= FREE_FAILURES) return undefined;
    const pauseMs = Math.min(FIRST_PAUSE_MS * 2 ** (failure.streak - FREE_FAILURES - 1), this.#failureTtlMs);
    return ageOf(failure) < pauseMs ? failure.error : undefined;
  }

  #start(key: Key, lookUp: () => Promise<Value>, awaited: boolean): Promise<Value> {
    const pending = lookUp();
    this.#pending.set(key, pending);
    pending.then(
      () => {
        this.#pending.delete(key);
        this.#failures.delete(key);
      },
      (error) => {
        this.#pending.delete(key);
        if (!(error instanceof SerializationError)) return;
        const last = this.#failures.get(key);
        const streak = last?.error.retryable === error.retryable ? last.streak + 1 : 1;
        this.#failures.set(key, { error, at: performance.now(), streak, heard: awaited });
      },
    );
    return pending;
  }
}

function notLoadedError(subject: string, lastFailure?: SerializationError): SerializationError {
  const why = lastFailure === undefined ? '' : ` The last look-up failed: ${lastFailure.message}`;
  return new SerializationError(
    'SCHEMA_NOT_LOADED',
    `The schema ${subject} is not loaded yet. Try again shortly, call preload() first, or use the async call.${why}`,
    { cause: lastFailure },
  );
}
