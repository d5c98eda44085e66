import { checkOptions } from '@serdes-kit/core';
import { callUntil } from '../call.ts';
import { type PublisherOptions, type PublishOptions, publisherRules, publishRules } from './options.ts';
import { Outbox } from './outbox.ts';

/** Serializes values and sends them. Messages to one destination leave in the order of the calls. */
export class Publisher<T> implements AsyncDisposable {
  readonly #outbox: Outbox<T>;

  constructor(options: PublisherOptions<T>) {
    checkOptions(options, publisherRules, ['transport', 'serializer']);
    this.#outbox = new Outbox('publisher', options);
  }

  /** Resolves once the broker has confirmed the message. */
  async publish(destination: string, value: T, call?: PublishOptions): Promise<void> {
    if (call !== undefined) checkOptions(call, publishRules);
    const { driver } = this.#outbox;
    await this.#outbox.send(destination, value, call ?? {}, (message, signal) =>
      callUntil(signal, (sent) => driver.send(message, sent)),
    );
  }

  /** Refuses new calls and waits for those under way. The connection and the serializer stay open. */
  close(): Promise<void> {
    return this.#outbox.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
