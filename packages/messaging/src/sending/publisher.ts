import { checkOptions } from '@serdes-kit/core';
import { driverOf, type Status } from '../transport.ts';
import { mustBePublishOptions, type PublisherOptions, type PublishOptions, publisherRules } from './options.ts';
import { Outbox } from './outbox.ts';

/** Counts of messages since the publisher was made. */
export interface PublisherStats {
  /** A direct message on MQTT or SMF counts once it has left. */
  confirmed: number;
  timedOut: number;
  /** For any other reason. */
  failed: number;
  /** Calls that have not ended, also those that wait their turn. */
  inFlight: number;
}

/** Serializes values and sends them. Messages to one destination leave in the order of the calls. */
export class Publisher<T> implements AsyncDisposable {
  readonly #outbox: Outbox<T, void>;

  constructor(options: PublisherOptions<T>) {
    checkOptions(options, publisherRules, ['transport', 'serializer']);
    this.#outbox = new Outbox('publisher', options, mustBePublishOptions, driverOf(options.transport).send);
  }

  /** Of the connection, and `'down'` once closed. */
  get status(): Status {
    return this.#outbox.status;
  }

  stats(): PublisherStats {
    const { succeeded, ...others } = this.#outbox.stats();
    return { confirmed: succeeded, ...others };
  }

  /** Resolves once the broker has confirmed the message. */
  publish(destination: string, value: T, call?: PublishOptions): Promise<void> {
    return this.#outbox.send(destination, value, call);
  }

  /** Refuses new calls and waits for those under way. The connection and the serializer stay open. */
  close(): Promise<void> {
    return this.#outbox.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
