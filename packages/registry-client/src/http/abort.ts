const listeners = new WeakMap<AbortSignal, Set<() => void>>();

/** Calls `listener` on abort; the result undoes that. Any number of calls share one real listener, so Node never warns. */
export function onAbort(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal === undefined) return () => {};
  if (signal.aborted) {
    listener();
    return () => {};
  }
  const shared = listeners.get(signal) ?? new Set();
  if (!listeners.has(signal)) {
    listeners.set(signal, shared);
    signal.addEventListener('abort', notifier(shared), { once: true });
  }
  shared.add(listener);
  return () => shared.delete(listener);
}

// Apart from `onAbort`, so that the lasting listener does not hold on to the first caller's scope.
function notifier(shared: Set<() => void>): () => void {
  return () => {
    for (const listener of shared) listener();
  };
}

/** Settles as `work` does, or at once with the signal's reason. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const stopListening = onAbort(signal, () => reject(signal.reason));
    work.then(resolve, reject).finally(stopListening);
  });
}

/** Waits, and keeps the process alive meanwhile: someone is awaiting the call. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout>;
  const waiting = new Promise<void>((resolve) => {
    timer = setTimeout(resolve, milliseconds);
  });
  return untilAborted(waiting, signal).finally(() => clearTimeout(timer));
}
