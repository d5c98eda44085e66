// One listener per signal, however many calls share it: Node warns past ten, and adding each costs a scan of the rest.
const waiting = new WeakMap<AbortSignal, Set<(reason: unknown) => void>>();

function rejectWaiting(this: AbortSignal): void {
  for (const reject of waiting.get(this) ?? []) reject(this.reason);
  waiting.delete(this);
}

/** Settles as `work` does, or rejects with the signal's reason. The work goes on, for the other calls that share it. */
export function abortable<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (signal === undefined) return work;
  return new Promise((resolve, reject) => {
    const calls = waiting.get(signal) ?? new Set();
    const stopWaiting = (): void => {
      calls.delete(reject);
      if (calls.size === 0) signal.removeEventListener('abort', rejectWaiting);
    };
    work.then(resolve, reject).then(stopWaiting);
    if (signal.aborted) return reject(signal.reason);
    if (calls.size === 0) signal.addEventListener('abort', rejectWaiting, { once: true });
    waiting.set(signal, calls.add(reject));
  });
}
