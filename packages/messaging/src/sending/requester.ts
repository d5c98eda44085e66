import {
  checkOptions,
  type Deserializer,
  invalidOption,
  mustBeDeserializer,
  mustBeText,
  quote,
  type Received,
} from '@serdes-kit/core';
import { callUntil, follow } from '../call.ts';
import { MessagingError, reasonOf } from '../errors.ts';
import { REPLY_ERROR_HEADER, REQUEST_ID_PREFIX } from '../headers.ts';
import { randomId } from '../random-id.ts';
import type { Outgoing, Status } from '../transport.ts';
import { Correlator } from './correlator.ts';
import { mustBeRequestOptions, type PublisherOptions, publisherRules, type RequestOptions } from './options.ts';
import { Outbox } from './outbox.ts';

export interface RequesterOptions<Request, Reply> extends PublisherOptions<Request> {
  /** Reads the replies. Its owner closes it. */
  deserializer: Deserializer<Reply>;
  /** AMQP and MQTT: where replies go. Nobody else may consume from it. By default a temporary address. */
  replyTo?: string | undefined;
}

/** Counts of requests since the requester was made. */
export interface RequesterStats {
  answered: number;
  timedOut: number;
  /** For any other reason. */
  failed: number;
  /** Calls that have not ended, also those that wait their turn. */
  inFlight: number;
}

/** Sends requests and awaits their replies. */
export class Requester<Request, Reply> implements AsyncDisposable {
  readonly #outbox: Outbox<Request, Reply>;
  readonly #deserializer: Deserializer<Reply>;
  readonly #exchange: (request: Outgoing, timeoutMs: number, signal: AbortSignal) => Promise<Received>;
  readonly #correlator: Correlator | undefined;

  constructor(options: RequesterOptions<Request, Reply>) {
    const rules = { ...publisherRules, deserializer: mustBeDeserializer, replyTo: mustBeText };
    checkOptions(options, rules, ['transport', 'serializer', 'deserializer']);
    this.#outbox = new Outbox('requester', options, mustBeRequestOptions, (request, flight) =>
      follow(flight, this.#ask(request, flight.timeoutMs, flight.signal)),
    );
    this.#deserializer = options.deserializer;
    const { driver } = this.#outbox;
    const { replies } = driver;
    const { replyTo } = options;
    if ('exchange' in replies) {
      if (replyTo !== undefined) throw invalidOption('Option "replyTo" is for AMQP and MQTT only.');
      this.#exchange = (request, timeoutMs, signal) =>
        callUntil(signal, (call) => replies.exchange(request, timeoutMs, call));
      return;
    }
    if (replyTo !== undefined) driver.checkDestination(replyTo);
    const correlator = new Correlator(driver, (sink, signal) => replies.openInbox(replyTo, sink, signal));
    this.#correlator = correlator;
    this.#exchange = (request, _timeoutMs, signal) => correlator.exchange(request, signal);
  }

  /** Of the connection, and `'down'` once closed. */
  get status(): Status {
    return this.#outbox.status;
  }

  stats(): RequesterStats {
    const { succeeded, ...others } = this.#outbox.stats();
    return { answered: succeeded, ...others };
  }

  /** Resolves with the first reply. One that comes late or twice is dropped. */
  request(destination: string, value: Request, call?: RequestOptions): Promise<Reply> {
    return this.#outbox.send(destination, value, call);
  }

  /** Refuses new requests, waits for those under way, and gives up the reply address. */
  async close(): Promise<void> {
    await this.#outbox.close();
    await this.#correlator?.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #ask(request: Outgoing, timeoutMs: number, signal: AbortSignal): Promise<Reply> {
    const { destination } = request;
    // It expires with the call, lest a responder run it long after its caller has been told that it failed.
    const fields = { correlationId: REQUEST_ID_PREFIX + randomId(), ttlMs: request.ttlMs ?? timeoutMs };
    const reply = await this.#exchange({ ...request, ...fields }, timeoutMs, signal);
    const failure = reply.headers[REPLY_ERROR_HEADER];
    if (failure === undefined) return this.#deserializer.deserialize(reply, { signal });
    const problem = `The responder on ${quote(destination)} gave the request up. ${reasonOf(failure)}`;
    throw new MessagingError('REQUEST_FAILED', problem, { destination });
  }
}
