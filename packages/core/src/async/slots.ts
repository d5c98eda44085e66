import { onAbort } from './abort.ts';
import { abortable, type Pending } from './waiting.ts';

/** Calls that wait their turn, first come first served. An aborted one leaves the line. */
export class Line {
  readonly #waiting = new Set<Pending>();

  get length(): number {
    return this.#waiting.size;
  }

  join(signal: AbortSignal): Promise<void> {
    return abortable(signal, (pending) => {
      this.#waiting.add(pending);
      return () => this.#waiting.delete(pending);
    });
  }

  /** Lets the first call go on. False when none waits. */
  admitNext(): boolean {
    const [next] = this.#waiting;
    next?.resolve();
    return next !== undefined && this.#waiting.delete(next);
  }

  admitAll(): void {
    while (this.admitNext());
  }

  rejectAll(error: unknown): void {
    for (const pending of this.#waiting) pending.reject(error);
    this.#waiting.clear();
  }
}

/** A bound on how many things happen at once. */
export class Slots {
  readonly #line = new Line();
  readonly #limit: () => number;
  #taken = 0;

  constructor(limit: () => number) {
    this.#limit = limit;
  }

  async run<T>(signal: AbortSignal, work: () => Promise<T>): Promise<T> {
    await this.#take(signal);
    try {
      signal.throwIfAborted();
      return await work();
    } finally {
      this.#release();
    }
  }

  /** Waits for a slot, which is held until `signal` aborts. */
  async hold(signal: AbortSignal): Promise<void> {
    await this.#take(signal);
    onAbort(signal, () => this.#release());
  }

  #take(signal: AbortSignal): Promise<void> {
    const admitted = this.#line.join(signal);
    this.#admit();
    return admitted;
  }

  #release(): void {
    this.#taken--;
    this.#admit();
  }

  #admit(): void {
    while (this.#taken < this.#limit() && this.#line.admitNext()) this.#taken++;
  }
}
