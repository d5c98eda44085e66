// One real listener per signal, however many calls share it: Node warns past ten, and adding each costs a scan of the rest.
const callbacks = new WeakMap<AbortSignal, Set<() => void>>();

// In workerd, a listener's `this` may not be the signal.
function notify({ target }: Event): void {
  for (const callback of callbacks.get(target as AbortSignal) ?? []) callback();
  callbacks.delete(target as AbortSignal);
}

/** Calls back on abort, at once if that has happened. The result undoes it, and the last to go leaves the signal bare. */
export function onAbort(signal: AbortSignal | undefined, callback: () => void): () => void {
  if (signal === undefined) return () => {};
  if (signal.aborted) {
    callback();
    return () => {};
  }
  const shared = callbacks.get(signal) ?? new Set();
  if (shared.size === 0) signal.addEventListener('abort', notify, { once: true });
  callbacks.set(signal, shared.add(callback));
  return () => {
    if (shared.delete(callback) && shared.size === 0) signal.removeEventListener('abort', notify);
  };
}

/** Settles as `work` does, or at once with the signal's reason. The work goes on, for any others who share it. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (signal === undefined) return work;
  return new Promise((resolve, reject) => {
    work.then(resolve, reject).then(onAbort(signal, () => reject(signal.reason)));
  });
}
