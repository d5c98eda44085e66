/**
 * Gives a way to run one piece of work later in the async context of this call, so that it sees this caller's
 * `AsyncLocalStorage` and not that of whoever made room for it. A promise does that on every runtime.
 */
export function keepContext(): (work: () => void) => void {
  let resume!: (work: () => void) => void;
  void new Promise<() => void>((resolve) => {
    resume = resolve;
  }).then((work) => work());
  return resume;
}

/** Gives a way to have `work` run soon, any number of times, in the async context of this call. */
export function bindContext(work: () => void): () => void {
  let resume = keepContext();
  // Node makes an event of each further call that resolves a promise, which costs more than the work.
  let isDue = false;
  function run(): void {
    isDue = false;
    resume = keepContext();
    work();
  }
  return () => {
    if (!isDue) resume(run);
    isDue = true;
  };
}
