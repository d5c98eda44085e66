import { type Headers, type OptionRule, optionRule, type Received, type Serialized } from '@serdes-kit/core';
import type { MessagingError } from './errors.ts';

/** A way to a broker, from `restTransport`, `amqpTransport`, `mqttTransport` or `smfTransport`. It needs no closing. */
export interface Transport {
  readonly protocol: 'rest' | 'amqp' | 'mqtt' | 'smf';
}

// The rest of this file is what a transport supplies. It is not public, so that it can grow.

export const DEFAULT_TIMEOUT_MS = 30_000;

export interface Outgoing extends Serialized {
  destination: string;
  persistent: boolean;
  ttlMs?: number | undefined;
  contentType?: string | undefined;
  correlationId?: string | undefined;
  /** The address of an inbox. */
  replyTo?: string | undefined;
}

export interface Rejection {
  outcome: 'reject';
  error: unknown;
  /** Whether the message is known to be bad, or the application only failed on it. */
  fault: 'message' | 'application';
}

export type Settlement = { outcome: 'accept' | 'release' } | Rejection;

export interface Delivery {
  /** The client's own message. */
  readonly raw: unknown;
  readonly correlationId: string | undefined;
  readonly contentType: string | undefined;
  /** Absent when the sender wants no reply. */
  readonly reply: ((message: Serialized, signal: AbortSignal) => Promise<void>) | undefined;
  /** Throws a `SerializationError` when the message holds neither bytes nor text. */
  read(): Received;
  /** The headers as the client's own typed values, if a transport of that protocol can write them unchanged. */
  typedHeaders?(protocol: Transport['protocol']): Headers | undefined;
  /** True once the broker has taken this message back. */
  isGone?(): boolean;
  /** Called at most once. Never throws: a failure goes to `Sink.lost`. */
  settle(settlement: Settlement): void;
}

export interface Sink {
  deliver(delivery: Delivery): void;
  /** The subscription has ended by itself. With the code `CLOSED`, the connection will not come back. */
  lost(error: MessagingError): void;
  /** The transport has had to drop a message. */
  dropped(error: MessagingError, message: Received): void;
}

export interface Subscription {
  /** Whether the broker keeps unsettled messages when the subscription ends. */
  readonly durable: boolean;
  /** Asks the broker for more messages, or for no more. Some may still arrive. */
  setFlowing(flowing: boolean): void;
  /** Where `setFlowing` cannot stop a source that keeps nothing: resolves once no more will come. Never rejects. */
  unsubscribe?(): Promise<void>;
  /** Sends the settlements made so far and gives the other messages back. Never rejects. */
  close(): Promise<void>;
}

export interface Inbox {
  readonly address: string;
  close(): Promise<void>;
}

/** Requests are carried in one of two ways: to an inbox that we correlate, or by the protocol's own exchange. */
export type Replies =
  | { openInbox(address: string | undefined, sink: Sink, signal: AbortSignal): Promise<Inbox> }
  | { exchange(request: Outgoing, timeoutMs: number, signal: AbortSignal): Promise<Received> };

export type Subscribe = (source: string, prefetch: number, sink: Sink, signal: AbortSignal) => Promise<Subscription>;

export interface Driver {
  /** Throws `INVALID_ARGUMENT` for a destination that this protocol cannot publish to. */
  checkDestination(destination: string): void;
  /** Resolves on the broker's confirmation. Keeps the order of calls, and never starts to send once aborted. */
  send(message: Outgoing, signal: AbortSignal): Promise<void>;
  readonly subscribe: Subscribe;
  readonly replies: Replies;
}

// Registered, so that a transport made through `require` works in a consumer made through `import`.
const DRIVER: symbol = Symbol.for('serdes-kit.messaging.driver');

export function createTransport(protocol: Transport['protocol'], driver: Driver): Transport {
  return Object.defineProperty({ protocol }, DRIVER, { value: driver });
}

export function driverOf(transport: Transport): Driver {
  return Reflect.get(transport, DRIVER);
}

export const mustBeTransport: OptionRule = optionRule(
  'what restTransport, amqpTransport, mqttTransport or smfTransport returns',
  (value) => typeof value === 'object' && value !== null && DRIVER in value,
);

export function hasMethod(value: unknown, method: string): boolean {
  return typeof (value as Record<string, unknown> | null | undefined)?.[method] === 'function';
}

export const mustBeSerializer: OptionRule = optionRule('a serializer', (value) => hasMethod(value, 'serialize'));
export const mustBeDeserializer: OptionRule = optionRule('a deserializer', (value) => hasMethod(value, 'deserialize'));
