import {
  checkOptions,
  ignore,
  mustBeMillisecondsFrom,
  quote,
  type Received,
  sleep,
  waitAtMost,
} from '@serdes-kit/core';
import { bindContext } from '../async-context.ts';
import { splitDestination } from '../destination.ts';
import { MessagingError } from '../errors.ts';
import { Queue } from '../queue.ts';
import {
  DEFAULT_TIMEOUT_MS,
  type Delivery,
  type Driver,
  type Sink,
  type Status,
  type Subscription,
  type Transport,
} from '../transport.ts';
import { Job, type JobHost, type Outcome, type Patience } from './job.ts';
import type { Policy, Work } from './policy.ts';
import type { Consumer, StopOptions } from './types.ts';

/** A subscription that lasted this long was sound, so the back-off after it starts afresh. */
const SOUND_SUBSCRIPTION_MS = 10_000;

type Subscribe = (sink: Sink, signal: AbortSignal) => Promise<Subscription>;

const patienceOf = (hurry: AbortSignal, lookUp: AbortSignal): Patience => ({ hurry, lookUp: { signal: lookUp } });

/** Feeds deliveries to jobs within the bound on concurrency, and keeps the subscription alive until it is stopped. */
export class Dispatcher<T> implements JobHost<T> {
  readonly policy: Policy<T>;
  readonly work: Work<T>;
  readonly protocol: Transport['protocol'];
  readonly sourceName: string;
  readonly consumer: Consumer;
  readonly #source: string;
  readonly #backlog = new Queue<Delivery>();
  /** Started and not yet settled. */
  readonly #jobs = new Set<Job<T>>();
  readonly #counts = { accepted: 0, rejected: 0, republished: 0, released: 0, returned: 0, dropped: 0, retries: 0 };
  readonly #stopping = new AbortController();
  /** The drain has ended, so nothing more may start. */
  readonly #drained = new AbortController();
  /** Replaced whenever the broker takes its messages back. */
  #hurry = new AbortController();
  #patienceIfKept = patienceOf(this.#hurry.signal, this.#hurry.signal);
  /** A message that the broker does not keep gets its one try, until the very end. */
  readonly #patienceIfNotKept = patienceOf(this.#stopping.signal, this.#drained.signal);
  #connectionStatus: () => Status = () => 'up';
  #subscription: Subscription | undefined;
  #subscribing: Promise<unknown> | undefined;
  #resubscribes = 0;
  #durable = true;
  #running = 0;
  #paused = false;
  #isStopping = false;
  #releasingSince: number | undefined;
  #cause: Error | undefined;
  #wake: () => void = () => this.#dispatch();
  #onIdle: () => void = ignore;
  #onOutOfTime: () => void = ignore;
  #onStopped: (cause: Error | undefined) => void = ignore;

  constructor(policy: Policy<T>, work: Work<T>, protocol: Transport['protocol'], source: string) {
    this.policy = policy;
    this.work = work;
    this.protocol = protocol;
    this.#source = source;
    this.sourceName = splitDestination(source).name;
    const status = (): Status => this.#status();
    this.consumer = {
      get status() {
        return status();
      },
      stats: () => ({ ...this.#counts, inFlight: this.#jobs.size + this.#backlog.length }),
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
  start(driver: Driver, selector: string | undefined): Promise<void> {
    const source = { address: this.#source, prefetch: this.policy.prefetch, selector };
    this.#connectionStatus = driver.status;
    // Else a handler that resumes the consumer, or releases its message, would pass its context on to the next.
    this.#wake = bindContext(() => this.#dispatch());
    return this.#subscribe((sink, signal) => driver.subscribe(source, sink, signal));
  }

  attach(subscription: Subscription): void {
    this.#subscription = subscription;
    this.#durable = subscription.durable;
    this.#updateFlow();
  }

  deliver(delivery: Delivery): void {
    if (this.#enqueue(delivery) && this.#running < this.policy.concurrency) this.#wake();
  }

  releaseDelayMs(): number {
    this.#releasingSince ??= performance.now();
    return this.policy.withinBackoffRange(performance.now() - this.#releasingSince);
  }

  retrying(): void {
    this.#counts.retries++;
  }

  finished(job: Job<T>, outcome: Outcome | undefined): void {
    if (!this.#jobs.delete(job)) return;
    if (outcome === 'accepted' || outcome === 'republished') this.#releasingSince = undefined;
    if (outcome === undefined) this.#leaveUnsettled(job);
    else this.#counts[outcome]++;
    if (this.#isStopping) this.#wake();
  }

  stopFor(error: Error): void {
    if (this.#isStopping) return;
    this.#cause = error;
    void this.#stop();
    this.policy.report(error, 'stop');
  }

  #status(): Status {
    if (this.#isStopping) return 'down';
    const [connection, subscription] = [this.#connectionStatus(), this.#subscription];
    return connection === 'up' && (subscription === undefined || subscription.isInterrupted)
      ? 'reconnecting'
      : connection;
  }

  async #subscribe(subscribe: Subscribe): Promise<void> {
    const early: Delivery[] = [];
    let subscription: Subscription | undefined;
    let loss: MessagingError | undefined;
    const subscribedAt = performance.now();
    const isCurrent = (): boolean => subscription !== undefined && subscription === this.#subscription;
    const sink: Sink = {
      deliver: (delivery) => (subscription === undefined ? early.push(delivery) : this.deliver(delivery)),
      dropped: (error, message) => this.#reportDropped(error, message),
      warn: (error) => this.policy.report(error, 'none'),
      interrupted: (error) => {
        if (!isCurrent()) return sink.lost(error);
        this.#abandonKept(error);
        if (!this.#isStopping) this.policy.report(error, 'resubscribe');
      },
      lost: (error) => {
        loss = error;
        if (subscription === undefined || !isCurrent()) return;
        if (performance.now() - subscribedAt > SOUND_SUBSCRIPTION_MS) this.#resubscribes = 0;
        this.#subscription = undefined;
        this.#abandonKept(error);
        this.#subscribing = this.#resubscribe(subscribe, error, subscription.close());
      },
    };
    const what = `the subscription to ${quote(this.#source)}`;
    let opening: Promise<Subscription> | undefined;
    try {
      subscription = await this.policy.confirmed(what, this.#stopping.signal, (signal) => {
        opening = subscribe(sink, signal);
        return opening;
      });
      if (loss !== undefined) throw loss;
    } catch (error) {
      // It may have opened just as we gave up on it.
      void opening?.then((late) => late.close(), ignore);
      for (const delivery of early) if (delivery.durable === false) this.#leaveUnsettled(this.#createJob(delivery));
      throw error;
    }
    this.attach(subscription);
    for (const delivery of early) this.#enqueue(delivery);
    // A handler may use the consumer that `startConsumer` has yet to return.
    setTimeout(this.#wake, 0);
  }

  async #resubscribe(subscribe: Subscribe, loss: unknown, closing: Promise<void>): Promise<void> {
    const stopping = this.#stopping.signal;
    for (let error = loss; !stopping.aborted; ) {
      if (error instanceof MessagingError && error.code === 'CLOSED') {
        this.stopFor(error);
        break;
      }
      this.policy.report(error, 'resubscribe');
      await Promise.all([closing, sleep(this.policy.backoffAfter(++this.#resubscribes), stopping)]);
      try {
        return await this.#subscribe(subscribe);
      } catch (failure) {
        error = failure;
      }
    }
    await closing;
  }

  /** Whether the broker has the message for the next consumer, if this one leaves it unsettled. */
  #isKept(delivery: Delivery): boolean {
    return delivery.durable ?? this.#durable;
  }

  #createJob(delivery: Delivery): Job<T> {
    return new Job(this, delivery, this.#isKept(delivery) ? this.#patienceIfKept : this.#patienceIfNotKept);
  }

  /** While stopping, a message that the broker keeps is left to the next consumer; any other is handled now. */
  #enqueue(delivery: Delivery): boolean {
    const isTooLate = this.#isStopping && (this.#isKept(delivery) || this.#drained.signal.aborted);
    if (isTooLate) this.#leaveUnsettled(this.#createJob(delivery));
    else this.#backlog.push(delivery);
    return !isTooLate;
  }

  #dispatch(): void {
    while (this.#running < this.policy.concurrency && (this.#isStopping || !this.#paused)) {
      const delivery = this.#backlog.shift();
      if (delivery === undefined) break;
      const job = this.#createJob(delivery);
      this.#jobs.add(job);
      this.#running++;
      if (delivery.enter === undefined) this.#run(job);
      else delivery.enter(() => this.#run(job));
    }
    if (this.#running === 0 && this.#jobs.size === 0) this.#onIdle();
  }

  #run(job: Job<T>): void {
    void job.run().then(() => {
      this.#running--;
      this.#dispatch();
    });
  }

  #setPaused(paused: boolean): void {
    this.#paused = paused;
    this.#updateFlow();
    this.#wake();
  }

  #updateFlow(): void {
    this.#subscription?.setFlowing(!this.#paused && !this.#isStopping);
  }

  #leaveUnsettled(job: Job<T>): void {
    if (this.#isKept(job.delivery)) this.#counts.returned++;
    else {
      const problem = 'The consumer stopped before it had handled this message, and the broker keeps no copy.';
      this.#reportDropped(new MessagingError('CLOSED', problem), job.received);
    }
  }

  #reportDropped(error: MessagingError, message: Received | undefined): void {
    this.#counts.dropped++;
    this.policy.report(error, 'drop', message);
  }

  /** Forgets those unsettled messages. Running handlers keep their place in `concurrency` until they return. */
  #abandon(reason: Error, test: (delivery: Delivery) => boolean): void {
    const started = [...this.#jobs].filter(({ delivery }) => test(delivery));
    const waiting = this.#backlog.remove(test).map((delivery) => this.#createJob(delivery));
    for (const job of started) this.#jobs.delete(job);
    for (const job of started) job.abandon(reason);
    for (const job of [...started, ...waiting]) this.#leaveUnsettled(job);
    this.#wake();
  }

  /** The broker has taken back the messages that it keeps. */
  #abandonKept(reason: Error): void {
    const hurry = this.#hurry;
    if (!this.#isStopping) {
      this.#hurry = new AbortController();
      this.#patienceIfKept = patienceOf(this.#hurry.signal, this.#hurry.signal);
    }
    this.#abandon(reason, (delivery) => this.#isKept(delivery));
    hurry.abort(reason);
  }

  async #stop(options: StopOptions = {}): Promise<void> {
    checkOptions(options, { timeoutMs: mustBeMillisecondsFrom(0) });
    const first = !this.#isStopping;
    const reason = new MessagingError('CLOSED', 'The consumer has stopped.');
    this.#isStopping = true;
    this.#counts.returned += this.#backlog.remove((delivery) => this.#isKept(delivery)).length;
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
        this.#wake();
      });
    });
    this.#drained.abort(reason);
    this.#abandon(reason, () => true);
    await this.#subscribing;
    const subscription = this.#subscription;
    this.#subscription = undefined;
    await subscription?.close();
    this.#onStopped(this.#cause);
  }
}
