import { onAbort } from './abort.ts';

/** Lets a bounded number of requests run, and the rest wait in order. */
export class Slots {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(count: number) {
    this.#free = count;
  }

  /** Waits for a slot, which is held until `signal` aborts. */
  hold(signal: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      if (this.#free > 0) {
        this.#free--;
        resolve();
      } else {
        this.#waiting.add(resolve);
      }
      onAbort(signal, () => {
        if (this.#waiting.delete(resolve)) reject(signal.reason);
        else this.#release();
      });
    });
  }

  #release(): void {
    const [next] = this.#waiting;
    if (next === undefined) {
      this.#free++;
    } else {
      this.#waiting.delete(next);
      next();
    }
  }
}
