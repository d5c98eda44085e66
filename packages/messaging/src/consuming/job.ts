import { type CallOptions, type Received, SerializationError, sleep } from '@serdes-kit/core';
import { callUntil } from '../call.ts';
import { isRetryable } from '../errors.ts';
import { type HandleTrace, handleChannel } from '../tracing.ts';
import type { Delivery, Rejection, Settlement, Transport } from '../transport.ts';
import { errorCopy } from './error-copy.ts';
import { HandlerMessage, type Readable } from './message.ts';
import type { Policy, Work } from './policy.ts';

/** What a job needs from its consumer. */
export interface JobHost<T> {
  readonly policy: Policy<T>;
  readonly work: Work<T>;
  readonly protocol: Transport['protocol'];
  readonly sourceName: string;
  /** The wait before a release, which grows for as long as no message is accepted. */
  releaseDelayMs(): number;
  retrying(): void;
  /** The job is over. With no outcome, the message goes back to the broker when the subscription ends. */
  finished(job: Job<T>, outcome: Outcome | undefined): void;
  stopFor(error: Error): void;
}

export type Outcome = 'accepted' | 'rejected' | 'republished' | 'released';

/** What cuts a job's waits short. The jobs of a consumer share these. */
export interface Patience {
  /** No back-off is worth sitting out. */
  readonly hurry: AbortSignal;
  /** A schema look-up is no longer worth waiting for. */
  readonly lookUp: CallOptions & { readonly signal: AbortSignal };
}

const ACCEPT: Settlement = { outcome: 'accept' };

/** Takes one delivery to its settlement. This is the only place that decides a message's fate. */
export class Job<T> {
  readonly delivery: Delivery;
  readonly #host: JobHost<T>;
  readonly #patience: Patience;
  /** Why the message can no longer be settled. */
  #loss: Error | undefined;
  #abandonment: AbortController | undefined;
  #received: Readable | undefined;
  /** Whether the present attempt has got as far as the handler. */
  #decoded = false;
  #decided = false;

  constructor(host: JobHost<T>, delivery: Delivery, patience: Patience) {
    this.delivery = delivery;
    this.#host = host;
    this.#patience = patience;
  }

  abandon(reason: Error): void {
    this.#loss ??= reason;
    this.#abandonment?.abort(reason);
  }

  /** Each job has its own, as handlers leave listeners on it. It is costly, so it is made when first asked for. */
  get signal(): AbortSignal {
    this.#abandonment ??= new AbortController();
    if (this.#loss !== undefined) this.#abandonment.abort(this.#loss);
    return this.#abandonment.signal;
  }

  /** The message, unless it holds neither bytes nor text. */
  get received(): Received | undefined {
    try {
      return this.#read();
    } catch {
      return undefined;
    }
  }

  /** Resolves when the next message may start. Never rejects. */
  async run(): Promise<void> {
    const { policy, work } = this.#host;
    const startedAt = performance.now();
    let failures = 0;
    for (let attempt = 1; !this.#decided; attempt++) {
      if (this.#isLost()) return this.#leave();
      this.#decoded = false;
      try {
        await (handleChannel.hasSubscribers ? this.#attemptTraced(attempt) : this.#attempt(attempt));
        if (!this.#decoded) return this.#leave();
        return work.manual ? undefined : this.accept();
      } catch (error) {
        const interruption = this.#decoded ? this.#loss : this.#patience.lookUp.signal.reason;
        if (this.#decided || interruption !== undefined) {
          if (interruption === undefined || error !== interruption) policy.report(error, 'none', this.#received);
          return this.#leave();
        }
        const unreadable = !this.#decoded && error instanceof SerializationError;
        if (unreadable && error.code === 'CLOSED') {
          // This consumer can never read again, but another can.
          this.#host.stopFor(error);
          return this.#leave();
        }
        const holdLeftMs = policy.maxHoldMs - (performance.now() - startedAt);
        if (!isRetryable(error)) {
          if (unreadable) return this.#giveUp(error, 'message');
          if (++failures >= policy.attempts) return this.#giveUp(error, 'application');
        } else if (holdLeftMs <= 0) {
          policy.report(error, 'release', this.#received);
          return this.release();
        }
        if (!(await this.#backOff(error, attempt))) return this.#leave();
      }
    }
  }

  accept(): void {
    if (this.#claim()) this.#finish(ACCEPT, 'accepted');
  }

  reject(reason: unknown): void {
    void this.#giveUp(reason ?? new Error('The handler rejected the message.'), 'message');
  }

  release(): void {
    if (this.#claim()) void this.#releaseAfterDelay();
  }

  async #attempt(attempt: number): Promise<void> {
    const { policy, work } = this.#host;
    const received = this.#read();
    // Decoded anew each time, as a handler that failed may have changed the value.
    const value = await policy.deserializer.deserialize(received, this.#patience.lookUp);
    if (this.#decided || this.#isLost()) return;
    this.#decoded = true;
    const handling = work.handle(value, new HandlerMessage(this, received, attempt), this.delivery);
    if (handling !== undefined) await handling;
  }

  #attemptTraced(attempt: number): Promise<void> {
    const { destination, headers } = this.#read();
    const trace: HandleTrace = { protocol: this.#host.protocol, destination, headers, attempt };
    return handleChannel.tracePromise(() => this.#attempt(attempt), trace);
  }

  #read(): Readable {
    if (this.#received === undefined) {
      const { payload, headers, destination = this.#host.sourceName } = this.delivery.read();
      this.#received = { payload, headers, destination };
    }
    return this.#received;
  }

  #isLost(): boolean {
    return this.#loss !== undefined || this.delivery.isGone?.() === true;
  }

  /** False when the consumer has no time for another try. */
  #backOff(error: unknown, failures: number): Promise<boolean> {
    const [{ policy }, { hurry }] = [this.#host, this.#patience];
    if (!hurry.aborted) this.#host.retrying();
    policy.report(error, hurry.aborted ? 'none' : 'retry', this.#received);
    return sleep(policy.backoffAfter(failures), hurry);
  }

  /** True for the one caller that gets to decide. */
  #claim(): boolean {
    const first = !this.#decided;
    this.#decided = true;
    return first;
  }

  #finish(settlement: Settlement, outcome: Outcome): void {
    if (this.#loss === undefined) this.delivery.settle(settlement);
    this.#host.finished(this, outcome);
  }

  #leave(): void {
    if (this.#claim()) this.#host.finished(this, undefined);
  }

  async #releaseAfterDelay(): Promise<void> {
    if (await sleep(this.#host.releaseDelayMs(), this.#patience.hurry))
      this.#finish({ outcome: 'release' }, 'released');
    else this.#host.finished(this, undefined);
  }

  async #giveUp(error: unknown, fault: Rejection['fault']): Promise<void> {
    if (!this.#claim()) return;
    const { policy, work } = this.#host;
    const action = await this.#republish(error);
    if (action === 'release' || this.#loss !== undefined) {
      policy.report(error, 'release', this.#received);
      return void this.#releaseAfterDelay();
    }
    const rejection: Rejection = { outcome: 'reject', error, fault };
    await work.onGiveUp?.(this.delivery, rejection, this.signal);
    policy.report(error, action, this.#received);
    if (action === 'republish') this.#finish(ACCEPT, 'republished');
    else this.#finish(rejection, 'rejected');
  }

  /** Copies the message to the error destination, if there is one, and says what is left to do with the original. */
  async #republish(error: unknown): Promise<'republish' | 'reject' | 'release'> {
    const { policy } = this.#host;
    const route = policy.errorRoute;
    const copy = route && this.#received && errorCopy(route, this.delivery, this.#received, error);
    if (route === undefined || copy === undefined) return 'reject';
    for (let tries = 1; ; tries++) {
      try {
        await policy.confirmed('the copy for the error destination', this.signal, (signal) =>
          callUntil(signal, (call) => route.driver.send(copy, call)),
        );
        return 'republish';
      } catch (failure) {
        // A header that the transport cannot write will be no better next time.
        const hopeless = failure instanceof SerializationError;
        if (hopeless || tries >= policy.attempts) {
          policy.report(failure, 'none', this.#received);
          return hopeless ? 'reject' : 'release';
        }
        if (!(await this.#backOff(failure, tries))) return 'release';
      }
    }
  }
}
