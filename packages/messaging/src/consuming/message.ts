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

/** A plain object, so that a handler may spread it or take it apart. The two costly members are made when read. */
export function toMessage(owner: MessageOwner, received: Readable, attempt: number): Message {
  const { delivery } = owner;
  return {
    payload: received.payload,
    headers: received.headers,
    destination: received.destination,
    correlationId: delivery.correlationId,
    messageId: delivery.messageId,
    partitionKey: delivery.partitionKey,
    priority: delivery.priority,
    contentType: delivery.contentType,
    replyTo: delivery.replyTo,
    redelivered: delivery.redelivered,
    deliveryCount: delivery.deliveryCount,
    attempt,
    accept: () => owner.accept(),
    reject: (reason) => owner.reject(reason),
    release: () => owner.release(),
    get signal() {
      return owner.signal;
    },
    get raw() {
      return delivery.raw;
    },
  };
}
