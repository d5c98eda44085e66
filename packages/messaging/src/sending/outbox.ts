import { isUtf8 } from 'node:buffer';
import { ignore, quote, Slots, untilAborted, withDeadline } from '@serdes-kit/core';
import { AVRO_ENCODING_HEADER } from '@serdes-kit/schema-resolver/contract';
import { splitDestination } from '../destination.ts';
import { invalidArgument, MessagingError } from '../errors.ts';
import { mergeHeaders } from '../headers.ts';
import { DEFAULT_TIMEOUT_MS, type Driver, driverOf, type Outgoing } from '../transport.ts';
import type { PublisherOptions, PublishOptions } from './options.ts';

const TEXT_TYPE = /^(text\/|application\/([\w.-]+\+)?(json|xml)\b)/i;

type Carry<Result> = (message: Outgoing, signal: AbortSignal, timeoutMs: number) => Promise<Result>;

/** What publishing and requesting share: serializing, the order of calls, the bound, the deadline and closing. */
export class Outbox<T> {
  readonly driver: Driver;
  readonly #options: PublisherOptions<T>;
  readonly #role: 'publisher' | 'requester';
  readonly #slots: Slots;
  /** For each destination, when its latest call will have joined the line for a slot. */
  readonly #lastTurns = new Map<string, Promise<unknown>>();
  readonly #calls = new Set<Promise<unknown>>();
  #closed = false;

  constructor(role: 'publisher' | 'requester', options: PublisherOptions<T>) {
    this.driver = driverOf(options.transport);
    this.#options = { ...options };
    this.#role = role;
    this.#slots = new Slots(() => this.#options.maxInFlight ?? 256);
  }

  async send<Result>(destination: string, value: T, call: PublishOptions, carry: Carry<Result>): Promise<Result> {
    if (this.#closed) throw new MessagingError('CLOSED', `The ${this.#role} is closed.`, { destination });
    this.driver.checkDestination(destination);
    const timeoutMs = call.timeoutMs ?? this.#options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    let progress = 'It was not sent: its schema was still being looked up';
    const timeoutError = (): Error => {
      const problem = `The message to ${quote(destination)} timed out after ${timeoutMs} ms. ${progress}.`;
      return new MessagingError('TIMEOUT', problem, { destination });
    };
    const result = withDeadline({ timeoutMs, timeoutError, signal: call.signal }, (signal) =>
      this.#inOrder(destination, untilAborted(this.#prepare(destination, value, call, signal), signal), (message) => {
        progress = 'It was not sent: maxInFlight other messages were still under way';
        return this.#slots.run(signal, () => {
          progress = `No ${this.#role === 'publisher' ? 'confirmation' : 'reply'} came, but it may have arrived`;
          return carry(message, signal, timeoutMs);
        });
      }),
    );
    this.#calls.add(result);
    try {
      return await result;
    } finally {
      this.#calls.delete(result);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(this.#calls);
  }

  async #prepare(destination: string, value: T, call: PublishOptions, signal: AbortSignal): Promise<Outgoing> {
    const defaults = this.#options;
    const own = (defaults.headers ?? call.headers) && { ...defaults.headers, ...call.headers };
    const topic = call.schemaTopic ?? defaults.schemaTopic ?? splitDestination(destination).name;
    const { payload, headers } = await defaults.serializer.serialize(topic, value, { signal });
    const contentType = call.contentType ?? defaults.contentType;
    if (TEXT_TYPE.test(contentType ?? '') && (headers[AVRO_ENCODING_HEADER] === 'BINARY' || !isUtf8(payload))) {
      throw invalidArgument(`The payload is binary, and a broker may damage it when it is sent as "${contentType}".`);
    }
    return {
      destination,
      payload,
      headers: mergeHeaders(own, headers),
      persistent: (call.deliveryMode ?? defaults.deliveryMode) !== 'direct',
      ttlMs: call.ttlMs ?? defaults.ttlMs,
      contentType,
      correlationId: call.correlationId,
    };
  }

  /** A call that finds its schema cached must not overtake an earlier one that is still looking it up. */
  #inOrder<Result>(
    destination: string,
    prepared: Promise<Outgoing>,
    start: (message: Outgoing) => Promise<Result>,
  ): Promise<Result> {
    const previous = this.#lastTurns.get(destination);
    const ready = Promise.all([prepared, previous]);
    const result = ready.then(([message]) => start(message));
    const turn: Promise<unknown> = ready
      .then(ignore, () => previous)
      .then(() => this.#lastTurns.get(destination) === turn && this.#lastTurns.delete(destination));
    this.#lastTurns.set(destination, turn);
    return result;
  }
}
