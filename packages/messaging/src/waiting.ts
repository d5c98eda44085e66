import { onAbort, untilAborted } from '@serdes-kit/schema-resolver/contract/internal';

export interface Pending<T = void> {
  resolve(value: T): void;
  reject(error: unknown): void;
}

/** A promise that also rejects with the signal's reason. `start` may return what to undo in that case. */
export function abortable<T = void>(signal: AbortSignal, start: (pending: Pending<T>) => unknown): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    let undo: unknown;
    const forget = onAbort(signal, () => {
      pending.reject(signal.reason);
      if (typeof undo === 'function') undo();
    });
    const pending: Pending<T> = {
      resolve(value) {
        forget();
        resolve(value);
      },
      reject(error) {
        forget();
        reject(error);
      },
    };
    try {
      undo = start(pending);
    } catch (error) {
      pending.reject(error);
    }
  });
}

/** Resolves true after the time, or false as soon as the signal aborts. */
export function sleep(ms: number, signal: AbortSignal): Promise<boolean> {
  return abortable<boolean>(signal, ({ resolve }) => {
    const timer = setTimeout(resolve, ms, true);
    return () => clearTimeout(timer);
  }).catch(() => false);
}

/** Waits for a promise that never rejects, but no longer than `ms`. */
export async function waitAtMost(ms: number, promise: Promise<unknown>): Promise<void> {
  const done = new AbortController();
  await Promise.race([promise, sleep(ms, done.signal)]);
  done.abort();
}

/** A promise, and the way to resolve it. */
export function latch(): { opened: Promise<void>; open: () => void } {
  let open = ignore;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}

export interface Deadline {
  timeoutMs: number;
  timeoutError(): Error;
  signal?: AbortSignal | undefined;
}

/** Runs `work` with a signal that aborts at the deadline, and rejects then even if `work` takes no notice. */
export async function withDeadline<T>(deadline: Deadline, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const outer = deadline.signal;
  outer?.throwIfAborted();
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(deadline.timeoutError()), deadline.timeoutMs);
  const forget = onAbort(outer, () => controller.abort(outer?.reason));
  try {
    return await untilAborted(work(controller.signal), controller.signal);
  } finally {
    clearTimeout(timer);
    forget();
  }
}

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
    const admitted = this.#line.join(signal);
    this.#admit();
    await admitted;
    try {
      signal.throwIfAborted();
      return await work();
    } finally {
      this.#taken--;
      this.#admit();
    }
  }

  #admit(): void {
    while (this.#taken < this.#limit() && this.#line.admitNext()) this.#taken++;
  }
}

export const DEFAULT_TIMEOUT_MS = 30_000;

export function ignore(): void {}
