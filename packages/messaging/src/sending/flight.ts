import { ignore, onAbort, type Pending } from '@serdes-kit/core';
import type { Call } from '../call.ts';
import { MessagingError } from '../errors.ts';
import type { Ticket } from './turns.ts';

export type Ending = 'succeeded' | 'timedOut' | 'failed';

export interface FlightOwner {
  timeoutError(flight: Flight<never>): Error;
  ended(flight: Flight<never>, ending: Ending): void;
}

/** One call to publish or request, from its start to its end: by an answer, its deadline, or its caller's signal. */
export class Flight<Result> implements Call<Result> {
  readonly ticket: Ticket;
  readonly timeoutMs: number;
  onGiveUp: (() => void) | undefined;
  readonly #owner: FlightOwner;
  readonly #timer: ReturnType<typeof setTimeout>;
  #caller: Pending<Result> | undefined;
  #forgetSignal: () => void = ignore;
  #controller: AbortController | undefined;

  constructor(owner: FlightOwner, ticket: Ticket, caller: Pending<Result>, timeoutMs: number, signal?: AbortSignal) {
    this.ticket = ticket;
    this.timeoutMs = timeoutMs;
    this.#owner = owner;
    this.#caller = caller;
    this.#timer = setTimeout(() => this.#giveUp(owner.timeoutError(this), 'timedOut'), timeoutMs);
    if (signal !== undefined) this.#forgetSignal = onAbort(signal, () => this.#giveUp(signal.reason, 'failed'));
  }

  get isOver(): boolean {
    return this.#caller === undefined;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  resolve(value: Result): void {
    this.#end('succeeded')?.resolve(value);
  }

  reject(error: unknown): void {
    // On REST it may be the broker that notices.
    this.#end(error instanceof MessagingError && error.code === 'TIMEOUT' ? 'timedOut' : 'failed')?.reject(error);
  }

  #giveUp(reason: unknown, ending: Ending): void {
    this.#end(ending)?.reject(reason);
    this.#controller ??= new AbortController();
    this.#controller.abort(reason);
    this.onGiveUp?.();
  }

  /** Gives the caller, the first time. */
  #end(ending: Ending): Pending<Result> | undefined {
    const caller = this.#caller;
    if (caller === undefined) return undefined;
    this.#caller = undefined;
    clearTimeout(this.#timer);
    this.#forgetSignal();
    this.#owner.ended(this, ending);
    return caller;
  }
}
