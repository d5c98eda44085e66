import { onAbort } from '@serdes-kit/core';
import { RegistryError } from '../errors.ts';

const FINISHED = new Error('The try is over.');

export type StartTimer = (callback: () => void, milliseconds: number) => ReturnType<typeof setTimeout>;

/** One try at a request: its deadline, and a signal that frees all it holds when it ends, however that happens. */
export class Attempt {
  /** Names the request in errors. */
  readonly call: string;
  readonly signal: AbortSignal;
  /** Whether the request may have reached the registry. */
  sent = false;
  readonly #stop = new AbortController();
  readonly #timeoutMs: number;
  readonly #startTimer: StartTimer;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    call: string,
    timeoutMs: number,
    callSignals: readonly (AbortSignal | undefined)[],
    startTimer: StartTimer,
  ) {
    this.call = call;
    this.signal = this.#stop.signal;
    this.#timeoutMs = timeoutMs;
    this.#startTimer = startTimer;
    const detach = callSignals.map((signal) => onAbort(signal, () => this.end(signal?.reason)));
    onAbort(this.signal, () => {
      this.stopClock();
      for (const stopListening of detach) stopListening();
    });
  }

  /** Gives the try its full time from now, and as much again whenever `deservesMore` says so. */
  startClock(deservesMore?: () => boolean): void {
    this.stopClock();
    if (this.signal.aborted) return;
    this.#timer = this.#startTimer(() => {
      if (deservesMore?.()) this.startClock(deservesMore);
      else this.end(new RegistryError('TIMEOUT', `${this.call} got no answer within ${this.#timeoutMs} ms.`));
    }, this.#timeoutMs);
  }

  stopClock(): void {
    clearTimeout(this.#timer);
  }

  end(reason: unknown = FINISHED): void {
    this.#stop.abort(reason);
  }
}
