import { SerializationError } from '../contract/index.ts';
import { copyError } from '../contract/internal.ts';
import { type BoundedCache, boundedCache } from './bounded-cache.ts';

/** Sync calls do not wait, so nothing else would bound the look-ups that they start. A skipped one starts with a later call. */
const MOST_UNAWAITED = 1024;
/** How long a failure waits for the sync caller to come back and hear of it. */
const UNHEARD_FAILURE_MS = 60_000;

interface Failure {
  readonly error: SerializationError;
  readonly at: number;
  heard: boolean;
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
    return this.#pending.get(key) ?? this.#start(key, lookUp, true);
  }

  startUnawaited(key: Key, lookUp: () => Promise<Value>): void {
    if (!this.#pending.has(key) && this.#pending.size < MOST_UNAWAITED) this.#start(key, lookUp, false);
  }

  /** The registry's refusal of this key, if it gave one a moment ago. */
  recentRefusal(key: Key): SerializationError | undefined {
    const failure = this.#failures.get(key);
    if (failure === undefined || failure.error.retryable) return undefined;
    const recent = performance.now() - failure.at < (failure.heard ? this.#failureTtlMs : UNHEARD_FAILURE_MS);
    failure.heard = true;
    return recent ? failure.error : undefined;
  }

  /** The error for a sync call with nothing cached: why the last look-up was refused, or else that one has started. */
  notLoaded(key: Key, subject: string, lookUp: () => Promise<Value>): unknown {
    const refusal = this.recentRefusal(key);
    if (refusal !== undefined) return copyError(refusal);
    const last = this.#failures.get(key)?.error;
    this.startUnawaited(key, lookUp);
    return notLoadedError(subject, last?.retryable ? last : undefined);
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
        if (error instanceof SerializationError)
          this.#failures.set(key, { error, at: performance.now(), heard: awaited });
      },
    );
    return pending;
  }
}

export function notLoadedError(subject: string, lastFailure?: SerializationError): SerializationError {
  const why = lastFailure === undefined ? '' : ` The last look-up failed: ${lastFailure.message}`;
  return new SerializationError(
    'SCHEMA_NOT_LOADED',
    `The schema ${subject} is not loaded yet. Try again shortly, call preload() first, or use the async call.${why}`,
    { cause: lastFailure },
  );
}
