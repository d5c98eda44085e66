import {
  type Headers,
  LazyCallOptions,
  latch,
  type OptionRule,
  optionError,
  quote,
  type Serialized,
} from '@serdes-kit/core';
import { readUtf8 } from '@serdes-kit/core/platform';
import { AVRO_ENCODING_HEADER } from '@serdes-kit/schema-resolver/contract';
import { splitDestination } from '../destination.ts';
import { invalidArgument, MessagingError } from '../errors.ts';
import { mergeHeaders } from '../headers.ts';
import { type PublishTrace, publishChannel } from '../tracing.ts';
import { DEFAULT_TIMEOUT_MS, type Driver, driverOf, type Outgoing, refuseLacking, type Status } from '../transport.ts';
import { type Ending, Flight, type FlightOwner } from './flight.ts';
import type { PublisherOptions, PublishOptions } from './options.ts';
import { Turns } from './turns.ts';

const TEXT_TYPE = /^(text\/|application\/([\w.-]+\+)?(json|xml)\b)/i;
const NO_OPTIONS: PublishOptions = {};

type Role = 'publisher' | 'requester';

/** Takes the message to the broker and ends the flight, or throws. */
type Carry<Result> = (message: Outgoing, flight: Flight<Result>) => void;

function isBinary({ payload, headers }: Serialized): boolean {
  return headers[AVRO_ENCODING_HEADER] === 'BINARY' || readUtf8(payload, 0, payload.length) === undefined;
}

/** What publishing and requesting share: serializing, the order of calls, the bound, the deadline and closing. */
export class Outbox<T, Result> implements FlightOwner {
  readonly driver: Driver;
  readonly #role: Role;
  readonly #options: PublisherOptions<T>;
  readonly #callRule: OptionRule;
  readonly #carry: Carry<Result>;
  readonly #turns: Turns;
  readonly #counts = { succeeded: 0, timedOut: 0, failed: 0, inFlight: 0 };
  #closing: ReturnType<typeof latch> | undefined;

  constructor(role: Role, options: PublisherOptions<T>, callRule: OptionRule, carry: Carry<Result>) {
    refuseLacking(options.transport, options);
    this.driver = driverOf(options.transport);
    this.#role = role;
    this.#options = { ...options };
    this.#callRule = callRule;
    this.#carry = carry;
    this.#turns = new Turns(options.maxInFlight ?? 256);
  }

  get status(): Status {
    return this.#closing === undefined ? this.driver.status() : 'down';
  }

  stats(): Record<Ending | 'inFlight', number> {
    return { ...this.#counts };
  }

  send(destination: string, value: T, call: PublishOptions = NO_OPTIONS): Promise<Result> {
    try {
      this.#check(destination, call);
    } catch (error) {
      this.#counts.failed++;
      return Promise.reject(error);
    }
    const defaults = this.#options;
    if (publishChannel.hasSubscribers) {
      const headers = { ...defaults.headers, ...call.headers };
      const trace: PublishTrace = { protocol: defaults.transport.protocol, destination, headers };
      return publishChannel.tracePromise(() => this.#launch(destination, value, call, trace.headers), trace);
    }
    const headers = (defaults.headers ?? call.headers) && { ...defaults.headers, ...call.headers };
    return this.#launch(destination, value, call, headers);
  }

  close(): Promise<void> {
    this.#closing ??= latch();
    if (this.#counts.inFlight === 0) this.#closing.open();
    return this.#closing.opened;
  }

  timeoutError({ ticket: { destination, stage }, timeoutMs }: Flight<never>): Error {
    let progress = 'It was not sent: its schema was still being looked up';
    if (stage === 'in line') progress = 'It was not sent: maxInFlight other messages were still under way';
    if (stage === 'started') {
      progress = `No ${this.#role === 'publisher' ? 'confirmation' : 'reply'} came, but it may have arrived`;
    }
    const problem = `The message to ${quote(destination)} timed out after ${timeoutMs} ms. ${progress}.`;
    return new MessagingError('TIMEOUT', problem, { destination });
  }

  ended(flight: Flight<never>, ending: Ending): void {
    this.#counts[ending]++;
    this.#turns.giveBack(flight.ticket);
    if (--this.#counts.inFlight === 0) this.#closing?.open();
  }

  #check(destination: string, call: PublishOptions): void {
    if (call !== NO_OPTIONS) {
      const problem = this.#callRule(call, '');
      if (problem !== undefined) throw optionError(problem);
      refuseLacking(this.#options.transport, call);
      if (call.replyTo !== undefined) this.driver.checkDestination(call.replyTo);
    }
    if (this.#closing !== undefined)
      throw new MessagingError('CLOSED', `The ${this.#role} is closed.`, { destination });
    this.driver.checkDestination(destination);
    call.signal?.throwIfAborted();
  }

  #launch(destination: string, value: T, call: PublishOptions, own: Headers | undefined): Promise<Result> {
    return new Promise((resolve, reject) => {
      const timeoutMs = call.timeoutMs ?? this.#options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
      this.#counts.inFlight++;
      const flight = new Flight(this, this.#turns.take(destination), { resolve, reject }, timeoutMs, call.signal);
      void this.#prepare(flight, value, call, own);
    });
  }

  async #prepare(flight: Flight<Result>, value: T, call: PublishOptions, own: Headers | undefined): Promise<void> {
    const defaults = this.#options;
    const { destination } = flight.ticket;
    // Taken now, as the caller may use its options object again.
    const message: Outgoing = {
      destination,
      payload: undefined as never,
      headers: undefined as never,
      persistent: (call.deliveryMode ?? defaults.deliveryMode) !== 'direct',
      ttlMs: call.ttlMs ?? defaults.ttlMs,
      contentType: call.contentType ?? defaults.contentType,
      priority: call.priority ?? defaults.priority,
      correlationId: call.correlationId,
      messageId: call.messageId,
      partitionKey: call.partitionKey,
      replyTo: call.replyTo,
    };
    try {
      const topic = call.schemaTopic ?? defaults.schemaTopic ?? splitDestination(destination).name;
      const serialized = await defaults.serializer.serialize(topic, value, new LazyCallOptions(flight));
      if (flight.isOver) return;
      const { contentType } = message;
      if (contentType !== undefined && TEXT_TYPE.test(contentType) && isBinary(serialized)) {
        throw invalidArgument(`The payload is binary, and a broker may damage it when it is sent as "${contentType}".`);
      }
      message.payload = serialized.payload;
      message.headers = mergeHeaders(own, serialized.headers);
      this.#turns.ready(flight.ticket, () => this.#start(message, flight));
    } catch (error) {
      flight.reject(error);
    }
  }

  #start(message: Outgoing, flight: Flight<Result>): void {
    try {
      if (!flight.isOver) this.#carry(message, flight);
    } catch (error) {
      flight.reject(error);
    }
  }
}
