import { abortable, type Pending } from '@serdes-kit/core';

/**
 * One message on its way, as a transport sees it. It stands in for a promise, a timer and an `AbortController`, which
 * together cost more than sending does. Call `resolve` and `reject` as methods. Only the first counts, and neither throws.
 */
export interface Call<T = void> extends Pending<T> {
  /** For the transport to set. It is called if the caller stops waiting first; the message must then not start to leave. */
  onGiveUp: (() => void) | undefined;
  /** Aborts at that same moment. It is made when first read, so read it only on a slow path. */
  readonly signal: AbortSignal;
}

/** Makes a call where speed does not matter. It is given up when the signal aborts. */
export function callUntil<T = void>(signal: AbortSignal, start: (call: Call<T>) => void): Promise<T> {
  return abortable<T>(signal, (pending) => {
    const call: Call<T> = { ...pending, signal, onGiveUp: undefined };
    start(call);
    return () => call.onGiveUp?.();
  });
}

/** Ends the call as the promise does. */
export function follow<T>(call: Pending<T>, promise: Promise<T>): void {
  promise.then(
    (value) => call.resolve(value),
    (error) => call.reject(error),
  );
}
