import type { Received } from '@serdes-kit/core';
import type { Delivery } from '../transport.ts';
import type { Message } from './types.ts';

export type Readable = Received & { destination: string };

/** What stands behind a handler's message. */
export interface MessageOwner {
  readonly delivery: Delivery;
  readonly signal: AbortSignal;
  accept(): void;
  reject(reason: unknown): void;
  release(): void;
}

/**
 * A handler may spread it or take it apart, so every member is its own. The two costly ones are made when they are read.
 * Their getters are shared: an object with getters of its own outlives many collections, and so does all that it holds.
 */
export class HandlerMessage implements Message {
  readonly payload: Message['payload'];
  readonly headers: Message['headers'];
  readonly destination: string;
  readonly correlationId: string | undefined;
  readonly messageId: string | undefined;
  readonly partitionKey: string | undefined;
  readonly priority: number | undefined;
  readonly contentType: string | undefined;
  readonly replyTo: string | undefined;
  readonly redelivered: boolean | undefined;
  readonly deliveryCount: number | undefined;
  readonly attempt: number;
  readonly accept = (): void => this.#owner.accept();
  readonly reject = (reason?: unknown): void => this.#owner.reject(reason);
  readonly release = (): void => this.#owner.release();
  declare readonly signal: AbortSignal;
  declare readonly raw: unknown;
  readonly #owner: MessageOwner;

  static readonly #SIGNAL = lazily(function () {
    return this.#owner.signal;
  });
  static readonly #RAW = lazily(function () {
    return this.#owner.delivery.raw;
  });

  constructor(owner: MessageOwner, received: Readable, attempt: number) {
    const { delivery } = owner;
    this.#owner = owner;
    this.payload = received.payload;
    this.headers = received.headers;
    this.destination = received.destination;
    this.correlationId = delivery.correlationId;
    this.messageId = delivery.messageId;
    this.partitionKey = delivery.partitionKey;
    this.priority = delivery.priority;
    this.contentType = delivery.contentType;
    this.replyTo = delivery.replyTo;
    this.redelivered = delivery.redelivered;
    this.deliveryCount = delivery.deliveryCount;
    this.attempt = attempt;
    Object.defineProperty(this, 'signal', HandlerMessage.#SIGNAL);
    Object.defineProperty(this, 'raw', HandlerMessage.#RAW);
  }
}

function lazily(get: (this: HandlerMessage) => unknown): PropertyDescriptor {
  return { get, enumerable: true, configurable: true };
}
