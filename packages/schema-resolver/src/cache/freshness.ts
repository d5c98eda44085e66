// How an answer ages, also in a process that is frozen between calls, as on Lambda.
import { SerializationError } from '@serdes-kit/core';
import { betweenCalls, startBackgroundTimer, type Timer } from '@serdes-kit/core/platform';

const BEAT_MS = 50;
/** A timer that is later than this shows that the process stood still. */
const FREEZE_MS = 250;

export interface Aging {
  /** While true the answer may be used without asking the cache. A timer ends it, so no message reads the clock. */
  fresh: boolean;
  /** It aged while the process stood still, so a refresh in the background cannot be relied on. */
  overslept?: boolean;
  timer?: Timer;
  /** Over the refresh that runs in the background. */
  watch?: FreezeWatch | undefined;
  /** While that refresh is under way, a sync call has nothing to ask the cache. */
  isRefreshing?: boolean;
}

export function expire(entry: Aging): void {
  Object.defineProperty(entry, 'fresh', { value: false, writable: true });
  entry.isRefreshing = false;
  clearTimeout(entry.timer);
}

export function keepFresh(entry: Aging, milliseconds: number): void {
  expire(entry);
  entry.overslept = betweenCalls !== 'runs';
  if (milliseconds === 0) return;
  if (betweenCalls !== 'runs') {
    // There a call may come before a timer that is long due, or the timer never fires.
    const end = Date.now() + milliseconds;
    Object.defineProperty(entry, 'fresh', { get: () => Date.now() < end });
    return;
  }
  const due = performance.now() + milliseconds;
  entry.fresh = true;
  entry.timer = startBackgroundTimer(() => {
    entry.fresh = false;
    entry.overslept = performance.now() - due > FREEZE_MS;
  }, milliseconds);
}

/** Runs a look-up that nobody waits for, and tells whether the process stood still meanwhile. */
export class FreezeWatch {
  #lastBeat: number | undefined;
  #freezes = 0;

  get hasFrozen(): boolean {
    if (this.#lastBeat !== undefined) this.#beat();
    return this.#freezes > 0;
  }

  /** A request that was frozen runs out of time or loses its socket, which is no fault of the registry's, so it is repeated. */
  async run<T>(lookUp: () => Promise<T>): Promise<T> {
    let timer: Timer | undefined;
    const tick = (): void => {
      this.#beat();
      timer = startBackgroundTimer(tick, BEAT_MS);
    };
    tick();
    try {
      for (;;) {
        const before = this.#freezes;
        try {
          return await lookUp();
        } catch (error) {
          this.#beat();
          if (this.#freezes === before || !(error instanceof SerializationError && error.retryable)) throw error;
        }
      }
    } finally {
      clearTimeout(timer);
      this.#beat();
      this.#lastBeat = undefined;
    }
  }

  #beat(): void {
    const now = performance.now();
    if (now - (this.#lastBeat ?? now) > BEAT_MS + FREEZE_MS) this.#freezes++;
    this.#lastBeat = now;
  }
}
