import { type Received, SerializationError, sleep } from '@serdes-kit/core';
import { callUntil } from '../call.ts';
import { splitDestination } from '../destination.ts';
import { codeOf, isRetryable, reasonOf } from '../errors.ts';
import { ERROR_CODE_HEADER, ERROR_DESTINATION_HEADER, ERROR_REASON_HEADER } from '../headers.ts';
import type { Delivery, Outgoing, Rejection, Settlement } from '../transport.ts';
import type { ErrorRoute, Policy, Work } from './policy.ts';
import type { Message } from './types.ts';

/** What a job needs from its consumer. */
export interface JobHost<T> {
  readonly policy: Policy<T>;
  readonly work: Work<T>;
  readonly sourceName: string;
  /** The wait before a release, which grows for as long as no message is accepted. */
  releaseDelayMs(): number;
  /** The job is over. With no settlement, the message goes back to the broker when the subscription ends. */
  finished(job: Job<T>, settlement: Settlement | undefined): void;
  stopFor(error: Error): void;
}

type Readable = Received & { destination: string };

/** Takes one delivery to its settlement. This is the only place that decides a message's fate. */
export class Job<T> {
  readonly #host: JobHost<T>;
  readonly #delivery: Delivery;
  readonly #abandonment = new AbortController();
  /** The message can no longer be settled. Each job has its own, as handlers leave listeners on it. */
  readonly #lost = this.#abandonment.signal;
  /** The message is lost or the consumer is stopping: no back-off is worth sitting out. */
  readonly #hurry: AbortSignal;
  /** A schema look-up is no longer worth waiting for. */
  readonly #lookUp: AbortSignal;
  #received: Readable | undefined;
  #decided = false;

  constructor(host: JobHost<T>, delivery: Delivery, hurry: AbortSignal, durable: boolean) {
    this.#host = host;
    this.#delivery = delivery;
    this.#hurry = hurry;
    this.#lookUp = durable ? hurry : this.#lost;
  }

  abandon(reason: Error): void {
    this.#abandonment.abort(reason);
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
      let decoded = false;
      try {
        // Decoded anew each time, as a handler that failed may have changed the value.
        const value = await policy.deserializer.deserialize(this.#read(), { signal: this.#lookUp });
        if (this.#decided || this.#isLost()) return this.#leave();
        decoded = true;
        await work.handle(value, this.#message(attempt), this.#delivery);
        return work.manual ? undefined : this.#accept();
      } catch (error) {
        const interruption = decoded ? this.#lost : this.#lookUp;
        if (this.#decided || interruption.aborted) {
          if (error !== interruption.reason) policy.report(error, 'none', this.#received);
          return this.#leave();
        }
        const unreadable = !decoded && error instanceof SerializationError;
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
          return this.#release();
        }
        if (!(await this.#backOff(error, attempt))) return this.#leave();
      }
    }
  }

  #read(): Readable {
    if (this.#received === undefined) {
      const received = this.#delivery.read();
      this.#received = { ...received, destination: received.destination ?? this.#host.sourceName };
    }
    return this.#received;
  }

  #isLost(): boolean {
    return this.#lost.aborted || this.#delivery.isGone?.() === true;
  }

  #message(attempt: number): Message {
    return {
      ...this.#read(),
      correlationId: this.#delivery.correlationId,
      attempt,
      signal: this.#lost,
      raw: this.#delivery.raw,
      accept: () => this.#accept(),
      reject: (reason) => void this.#giveUp(reason ?? new Error('The handler rejected the message.'), 'message'),
      release: () => this.#release(),
    };
  }

  /** False when the consumer has no time for another try. */
  #backOff(error: unknown, failures: number): Promise<boolean> {
    const { policy } = this.#host;
    policy.report(error, this.#hurry.aborted ? 'none' : 'retry', this.#received);
    return sleep(policy.backoffAfter(failures), this.#hurry);
  }

  /** True for the one caller that gets to decide. */
  #claim(): boolean {
    const first = !this.#decided;
    this.#decided = true;
    return first;
  }

  #finish(settlement: Settlement | undefined): void {
    const possible = this.#lost.aborted ? undefined : settlement;
    if (possible !== undefined) this.#delivery.settle(possible);
    this.#host.finished(this, possible);
  }

  #accept(): void {
    if (this.#claim()) this.#finish({ outcome: 'accept' });
  }

  #leave(): void {
    if (this.#claim()) this.#finish(undefined);
  }

  #release(): void {
    if (this.#claim()) void this.#releaseAfterDelay();
  }

  async #releaseAfterDelay(): Promise<void> {
    const waited = await sleep(this.#host.releaseDelayMs(), this.#hurry);
    this.#finish(waited ? { outcome: 'release' } : undefined);
  }

  async #giveUp(error: unknown, fault: Rejection['fault']): Promise<void> {
    if (!this.#claim()) return;
    const { policy, work } = this.#host;
    const action = await this.#republish(error);
    if (action === 'release' || this.#lost.aborted) {
      policy.report(error, 'release', this.#received);
      return void this.#releaseAfterDelay();
    }
    const rejection: Rejection = { outcome: 'reject', error, fault };
    await work.onGiveUp?.(this.#delivery, rejection, this.#lost);
    policy.report(error, action, this.#received);
    this.#finish(action === 'republish' ? { outcome: 'accept' } : rejection);
  }

  /** Copies the message to the error destination, if there is one, and says what is left to do with the original. */
  async #republish(error: unknown): Promise<'republish' | 'reject' | 'release'> {
    const { policy } = this.#host;
    const route = policy.errorRoute;
    const copy = route && this.#copyFor(route, error);
    if (route === undefined || copy === undefined) return 'reject';
    for (let tries = 1; ; tries++) {
      try {
        await policy.confirmed('the copy for the error destination', this.#lost, (signal) =>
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

  #copyFor({ protocol, destination }: ErrorRoute, error: unknown): Outgoing | undefined {
    if (this.#received === undefined) return undefined;
    const { payload, headers, destination: origin } = this.#received;
    // A wildcard source may take in the error destination. Copying the copy would never end.
    if (ERROR_CODE_HEADER in headers && origin === splitDestination(destination).name) return undefined;
    const exact = this.#delivery.exactCopy?.(protocol);
    return {
      original: exact?.original,
      destination,
      payload: typeof payload === 'string' ? Buffer.from(payload) : payload,
      headers: {
        ...(exact?.headers ?? headers),
        [ERROR_CODE_HEADER]: codeOf(error),
        [ERROR_REASON_HEADER]: reasonOf(error),
        [ERROR_DESTINATION_HEADER]: origin,
      },
      persistent: true,
      correlationId: this.#delivery.correlationId,
      contentType: this.#delivery.contentType,
    };
  }
}
