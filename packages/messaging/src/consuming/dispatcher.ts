import { checkOptions, ignore, mustBeMillisecondsFrom, quote, sleep, waitAtMost } from '@serdes-kit/core';
import { splitDestination } from '../destination.ts';
import { MessagingError } from '../errors.ts';
import {
  DEFAULT_TIMEOUT_MS,
  type Delivery,
  type Driver,
  type Settlement,
  type Sink,
  type Subscription,
} from '../transport.ts';
import { Job, type JobHost } from './job.ts';
import type { Policy, Work } from './policy.ts';
import type { Consumer, StopOptions } from './types.ts';

/** A subscription that lasted this long was sound, so the back-off after it starts afresh. */
const SOUND_SUBSCRIPTION_MS = 10_000;

/** Feeds deliveries to jobs within the bound on concurrency, and keeps the subscription alive until it is stopped. */
export class Dispatcher<T> implements JobHost<T> {
  readonly policy: Policy<T>;
  readonly work: Work<T>;
  readonly sourceName: string;
  readonly consumer: Consumer;
  readonly #source: string;
  readonly #backlog = new Set<Delivery>();
  /** Started and not yet settled. */
  readonly #jobs = new Set<Job<T>>();
  readonly #stopping = new AbortController();
  /** Replaced whenever the broker takes its messages back. */
  #hurry = new AbortController();
  #subscription: Subscription | undefined;
  #subscribing: Promise<unknown> | undefined;
  #resubscribes = 0;
  #durable = true;
  #running = 0;
  #paused = false;
  /** The drain has ended, so nothing more may start. */
  #drained = false;
  #releasingSince: number | undefined;
  #cause: Error | undefined;
  #onIdle: () => void = ignore;
  #onOutOfTime: () => void = ignore;
  #onStopped: (cause: Error | undefined) => void = ignore;

  constructor(policy: Policy<T>, work: Work<T>, source: string) {
    this.policy = policy;
    this.work = work;
    this.#source = source;
    this.sourceName = splitDestination(source).name;
    this.consumer = {
      pause: () => this.#setPaused(true),
      resume: () => this.#setPaused(false),
      stop: (options) => this.#stop(options),
      stopped: new Promise((resolve) => {
        this.#onStopped = resolve;
      }),
      [Symbol.asyncDispose]: () => this.#stop(),
    };
  }

  /** Subscribes, and does so again whenever the subscription is lost. Rejects if this first try fails. */
  async subscribe(subscribe: Driver['subscribe']): Promise<void> {
    const early: Delivery[] = [];
    let subscription: Subscription | undefined;
    let loss: MessagingError | undefined;
    const subscribedAt = performance.now();
    const sink: Sink = {
      deliver: (delivery) => (subscription === undefined ? early.push(delivery) : this.deliver(delivery)),
      dropped: (error, message) => this.policy.report(error, 'drop', message),
      warn: (error) => this.policy.report(error, 'none'),
      lost: (error) => {
        loss = error;
        if (subscription === undefined || subscription !== this.#subscription) return;
        if (performance.now() - subscribedAt > SOUND_SUBSCRIPTION_MS) this.#resubscribes = 0;
        this.#subscription = undefined;
        if (this.#durable) this.#abandonAll(error);
        this.#subscribing = this.#resubscribe(subscribe, error, subscription.close());
      },
    };
    const what = `the subscription to ${quote(this.#source)}`;
    let opening: Promise<Subscription> | undefined;
    try {
      subscription = await this.policy.confirmed(what, this.#stopping.signal, (signal) => {
        opening = subscribe(
          { address: this.#source, prefetch: this.policy.prefetch, selector: undefined },
          sink,
          signal,
        );
        return opening;
      });
      if (loss !== undefined) throw loss;
    } catch (error) {
      // It may have opened just as we gave up on it.
      void opening?.then((late) => late.close(), ignore);
      throw error;
    }
    this.attach(subscription);
    if (!this.#drained) for (const delivery of early) this.#backlog.add(delivery);
    // A handler may use the consumer that `startConsumer` has yet to return.
    setImmediate(() => this.#dispatch());
  }

  attach(subscription: Subscription): void {
    this.#subscription = subscription;
    this.#durable = subscription.durable;
    this.#updateFlow();
  }

  deliver(delivery: Delivery): void {
    if (this.#drained) return;
    this.#backlog.add(delivery);
    this.#dispatch();
  }

  releaseDelayMs(): number {
    this.#releasingSince ??= performance.now();
    return this.policy.withinBackoffRange(performance.now() - this.#releasingSince);
  }

  finished(job: Job<T>, settlement: Settlement | undefined): void {
    if (!this.#jobs.delete(job)) return;
    if (settlement?.outcome === 'accept') this.#releasingSince = undefined;
    if (settlement === undefined && !this.#durable) this.#reportDropped(job);
    this.#dispatch();
  }

  stopFor(error: Error): void {
    if (this.#stopping.signal.aborted) return;
    this.#cause = error;
    void this.#stop();
    this.policy.report(error, 'stop');
  }

  async #resubscribe(subscribe: Driver['subscribe'], loss: unknown, closing: Promise<void>): Promise<void> {
    const stopping = this.#stopping.signal;
    for (let error = loss; !stopping.aborted; ) {
      if (error instanceof MessagingError && error.code === 'CLOSED') {
        this.stopFor(error);
        break;
      }
      this.policy.report(error, 'resubscribe');
      await Promise.all([closing, sleep(this.policy.backoffAfter(++this.#resubscribes), stopping)]);
      try {
        return await this.subscribe(subscribe);
      } catch (failure) {
        error = failure;
      }
    }
    await closing;
  }

  #createJob(delivery: Delivery): Job<T> {
    return new Job(this, delivery, this.#hurry.signal, this.#durable);
  }

  /** While stopping, a message that the broker keeps is left to the next consumer; any other is handled now. */
  #mayStart(): boolean {
    return this.#backlog.size > 0 && (this.#stopping.signal.aborted ? !this.#durable : !this.#paused);
  }

  #dispatch(): void {
    while (this.#running < this.policy.concurrency && this.#mayStart()) {
      const [delivery] = this.#backlog;
      this.#backlog.delete(delivery as Delivery);
      const job = this.#createJob(delivery as Delivery);
      this.#jobs.add(job);
      this.#running++;
      void job.run().then(() => {
        this.#running--;
        this.#dispatch();
      });
    }
    if (this.#running === 0 && this.#jobs.size === 0) this.#onIdle();
  }

  #setPaused(paused: boolean): void {
    this.#paused = paused;
    this.#updateFlow();
    this.#dispatch();
  }

  #updateFlow(): void {
    this.#subscription?.setFlowing(!this.#paused && !this.#stopping.signal.aborted);
  }

  #reportDropped(job: Job<T>): void {
    const problem = 'The consumer stopped before it had handled this message, and the broker keeps no copy.';
    this.policy.report(new MessagingError('CLOSED', problem), 'drop', job.received);
  }

  /** Forgets every unsettled message. Running handlers keep their place in `concurrency` until they return. */
  #abandonAll(reason: Error): void {
    const [jobs, hurry] = [[...this.#jobs], this.#hurry];
    const dropped = this.#durable ? [] : [...jobs, ...[...this.#backlog].map((next) => this.#createJob(next))];
    this.#jobs.clear();
    this.#backlog.clear();
    if (!this.#stopping.signal.aborted) this.#hurry = new AbortController();
    for (const job of jobs) job.abandon(reason);
    hurry.abort(reason);
    for (const job of dropped) this.#reportDropped(job);
    this.#dispatch();
  }

  async #stop(options: StopOptions = {}): Promise<void> {
    checkOptions(options, { timeoutMs: mustBeMillisecondsFrom(0) });
    const first = !this.#stopping.signal.aborted;
    const reason = new MessagingError('CLOSED', 'The consumer has stopped.');
    this.#stopping.abort(reason);
    this.#hurry.abort(reason);
    // Each call brings its own deadline, so that a second, shorter one can cut the first short.
    const expired = waitAtMost(options.timeoutMs ?? DEFAULT_TIMEOUT_MS, this.consumer.stopped);
    void expired.then(() => this.#onOutOfTime());
    if (first) void this.#drain(reason);
    await this.consumer.stopped;
  }

  async #drain(reason: Error): Promise<void> {
    this.#updateFlow();
    await new Promise<void>((resolve) => {
      this.#onOutOfTime = resolve;
      void Promise.resolve(this.#subscription?.unsubscribe?.()).then(() => {
        this.#onIdle = resolve;
        this.#dispatch();
      });
    });
    this.#drained = true;
    this.#abandonAll(reason);
    await this.#subscribing;
    const subscription = this.#subscription;
    this.#subscription = undefined;
    await subscription?.close();
    this.#onStopped(this.#cause);
  }
}
