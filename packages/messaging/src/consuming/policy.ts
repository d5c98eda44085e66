import {
  type Deserializer,
  invalidOption,
  mustBeDeserializer,
  mustBeFunction,
  mustBeIntegerFrom,
  mustBeMillisecondsFrom,
  mustBeOneOf,
  mustBeSerializer,
  mustBeText,
  mustHaveShape,
  type OptionRules,
  quote,
  withDeadline,
} from '@serdes-kit/core';
import { codeOf, MessagingError, reasonOf } from '../errors.ts';
import {
  DEFAULT_TIMEOUT_MS,
  type Delivery,
  type Driver,
  driverOf,
  mustBeTransport,
  type Rejection,
  type Transport,
} from '../transport.ts';
import type { Failure, HandlerOptions, Message, ProcessingOptions, ReplyOptions, RetryOptions } from './types.ts';

const retryRules: OptionRules<RetryOptions> = {
  attempts: mustBeIntegerFrom(1),
  backoffMs: mustBeMillisecondsFrom(1),
  maxBackoffMs: mustBeMillisecondsFrom(1),
  maxHoldMs: (value, name) => (value === Number.POSITIVE_INFINITY ? undefined : mustBeIntegerFrom(0)(value, name)),
};

const processingRules: OptionRules<ProcessingOptions<unknown>> = {
  deserializer: mustBeDeserializer,
  concurrency: mustBeIntegerFrom(1, 10_000),
  prefetch: mustBeIntegerFrom(1, 100_000),
  retry: mustHaveShape(retryRules),
  errorDestination: mustBeText,
  errorTransport: mustBeTransport,
  onError: mustBeFunction,
  timeoutMs: mustBeMillisecondsFrom(1),
};

export const handlerRules: OptionRules<HandlerOptions<unknown>> = {
  ...processingRules,
  handler: mustBeFunction,
  settlement: mustBeOneOf('auto', 'manual'),
};

export const replyRules: OptionRules<ReplyOptions<unknown, unknown>> = {
  ...processingRules,
  handler: mustBeFunction,
  serializer: mustBeSerializer,
  replySchemaTopic: mustBeText,
};

/** What is done with each value: the part in which a consumer and a responder differ. */
export interface Work<T> {
  readonly manual: boolean;
  handle(value: T, message: Message, delivery: Delivery): unknown;
  /** Runs just before a message that is given up is settled. Never rejects. */
  onGiveUp?(delivery: Delivery, rejection: Rejection, signal: AbortSignal): Promise<void>;
}

export function handlerWork<T>({ handler, settlement }: HandlerOptions<T>): Work<T> {
  return { manual: settlement === 'manual', handle: (value, message) => handler(value, message) };
}

function logFailure(error: unknown, { action, message }: Failure): void {
  const where = message?.destination ? ` on ${quote(message.destination, 250)}` : '';
  console.error(`serdes-kit: ${codeOf(error)}${where} (action: ${action}): ${reasonOf(error)}`);
}

export interface ErrorRoute {
  protocol: Transport['protocol'];
  driver: Driver;
  destination: string;
}

function errorRouteOf<T>(options: ProcessingOptions<T>): ErrorRoute | undefined {
  const { errorDestination: destination, errorTransport } = options;
  if (destination === undefined) return undefined;
  if (errorTransport === undefined) throw invalidOption('On REST, option "errorDestination" needs "errorTransport".');
  const driver = driverOf(errorTransport);
  try {
    driver.checkDestination(destination);
  } catch (cause) {
    throw invalidOption(`Option "errorDestination" is wrong. ${reasonOf(cause)}`, cause);
  }
  return { protocol: errorTransport.protocol, driver, destination };
}

/** A consumer's options with their defaults filled in. */
export class Policy<T> {
  readonly deserializer: Deserializer<T>;
  readonly concurrency: number;
  readonly prefetch: number;
  readonly attempts: number;
  readonly maxHoldMs: number;
  readonly errorRoute: ErrorRoute | undefined;
  readonly #backoffMs: number;
  readonly #maxBackoffMs: number;
  readonly #timeoutMs: number;
  readonly #onError: (error: unknown, failure: Failure) => unknown;

  constructor(options: ProcessingOptions<T>, defaults: { prefetch: number; maxHoldMs: number }) {
    const { retry = {} } = options;
    this.deserializer = options.deserializer;
    this.concurrency = options.concurrency ?? 1;
    this.prefetch = options.prefetch ?? Math.max(defaults.prefetch, 2 * this.concurrency);
    if (this.prefetch < this.concurrency) throw invalidOption('Option "prefetch" must be at least "concurrency".');
    this.attempts = retry.attempts ?? 3;
    this.maxHoldMs = retry.maxHoldMs ?? defaults.maxHoldMs;
    this.errorRoute = errorRouteOf(options);
    this.#backoffMs = retry.backoffMs ?? 200;
    this.#maxBackoffMs = retry.maxBackoffMs ?? Math.max(10_000, this.#backoffMs);
    this.#timeoutMs = options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    this.#onError = options.onError ?? logFailure;
  }

  /** The wait after so many failures. Up to a fifth is taken off, so that consumers do not all try at once. */
  backoffAfter(failures: number): number {
    return this.withinBackoffRange(this.#backoffMs * 2 ** (failures - 1)) * (1 - Math.random() / 5);
  }

  withinBackoffRange(ms: number): number {
    return Math.min(Math.max(ms, this.#backoffMs), this.#maxBackoffMs);
  }

  /** Gives the broker `timeoutMs` to confirm `what`. */
  confirmed<R>(what: string, signal: AbortSignal, work: (signal: AbortSignal) => Promise<R>): Promise<R> {
    const timeoutMs = this.#timeoutMs;
    const timeoutError = (): Error =>
      new MessagingError('TIMEOUT', `The broker did not confirm ${what} within ${timeoutMs} ms.`);
    return withDeadline({ timeoutMs, timeoutError, signal }, work);
  }

  report(error: unknown, action: Failure['action'], message?: Failure['message']): void {
    const onError = this.#onError;
    new Promise((resolve) => resolve(onError(error, { action, message }))).catch((thrown) =>
      console.error(`serdes-kit: onError threw (${reasonOf(thrown)}) while it was told of: ${reasonOf(error)}`),
    );
  }
}
