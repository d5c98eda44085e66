import type { CallOptions } from '../serdes.ts';

export interface SignalSource {
  /** Made when it is first read. */
  readonly signal: AbortSignal;
  /** While this is false, the signal has not aborted. */
  readonly isOver: boolean;
}

/** A call's options whose signal is made only if it is read, since making one costs more than writing a message. */
export class LazyCallOptions implements CallOptions {
  declare readonly signal: AbortSignal;
  readonly #source: SignalSource;

  static readonly #SIGNAL: PropertyDescriptor = {
    enumerable: true,
    get(this: LazyCallOptions) {
      return this.#source.signal;
    },
  };

  constructor(source: SignalSource) {
    this.#source = source;
    // Its own, so that it survives a spread.
    Object.defineProperty(this, 'signal', LazyCallOptions.#SIGNAL);
  }

  get mayHaveAborted(): boolean {
    return this.#source.isOver;
  }
}

/** As `call?.signal?.throwIfAborted()`, but it leaves a lazy signal unmade. */
export function throwIfAborted(call: CallOptions | undefined): void {
  if (!(call instanceof LazyCallOptions) || call.mayHaveAborted) call?.signal?.throwIfAborted();
}
