import { onAbort, untilAborted } from './abort.ts';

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

export function ignore(): void {}
