import {
  type Headers,
  invalidOption,
  type OptionRule,
  optionRule,
  type Received,
  type Serialized,
} from '@serdes-kit/core';
import type { Call } from './call.ts';
import type { MessagingError } from './errors.ts';

/** A way to a broker, from `restTransport`, `amqpTransport`, `mqttTransport` or `smfTransport`. It needs no closing. */
export interface Transport {
  readonly protocol: 'rest' | 'amqp' | 'mqtt' | 'smf';
}

/** `'reconnecting'` also covers the first connect. `'down'` does not mend by itself. */
export type Status = 'up' | 'reconnecting' | 'down';

// The rest of this file is what a transport supplies. It is not public, so that it can grow.

export const DEFAULT_TIMEOUT_MS = 30_000;

/** What travels beside the payload and the headers, each in the protocol's own field where it has one. */
export interface Fields {
  contentType?: string | undefined;
  correlationId?: string | undefined;
  messageId?: string | undefined;
  /** What JMS calls the group id. */
  partitionKey?: string | undefined;
  /** From 0 to 255. */
  priority?: number | undefined;
  /** A destination that `checkDestination` takes, or the address of an inbox. */
  replyTo?: string | undefined;
}

export interface Outgoing extends Serialized, Fields {
  destination: string;
  persistent: boolean;
  ttlMs?: number | undefined;
  /**
   * On an error copy within one protocol: what `Delivery.exactCopy` gave. The transport takes from it every field that
   * it can, with its exact type, in place of `Fields`. It leaves out the expiry, and the broker's notes on delivery.
   */
  original?: unknown;
}

export interface Rejection {
  outcome: 'reject';
  error: unknown;
  /** Whether the message is known to be bad, or the application only failed on it. */
  fault: 'message' | 'application';
}

/** A release is a failed delivery, and spends one of the broker's redeliveries. What `close` gives back does not. */
export type Settlement = { outcome: 'accept' | 'release' } | Rejection;

/** A received message. What the protocol does not say is undefined. Its fields may be getters, which never throw. */
export interface Delivery extends Readonly<Fields> {
  /** The client's own message. */
  readonly raw: unknown;
  readonly redelivered?: boolean | undefined;
  /** 1 on the first delivery, as JMS counts. */
  readonly deliveryCount?: number | undefined;
  /** Given where the messages of one subscription differ in this. See `Subscription.durable`. */
  readonly durable?: boolean | undefined;
  /** Absent when the sender wants no reply. Called as a method, and otherwise as `Driver.send` is. */
  readonly reply: ((message: Serialized, call: Call) => void) | undefined;
  /** Throws a `SerializationError` when the message holds neither bytes nor text. */
  read(): Received;
  /**
   * For an error copy by a transport of this protocol; undefined for any other. The headers are the client's own typed
   * values, and `original` is whatever that transport needs to keep the other fields.
   */
  exactCopy?(protocol: Transport['protocol']): { headers: Headers; original: unknown } | undefined;
  /** Given where a message comes with an async context of its own. Calls `work` in it, soon. */
  enter?(work: () => void): void;
  /** True once the broker has taken this message back. */
  isGone?(): boolean;
  /** Called at most once. Never throws: a failure goes to `Sink.lost`. */
  settle(settlement: Settlement): void;
}

export interface Sink {
  deliver(delivery: Delivery): void;
  /** The subscription has ended by itself. With the code `CLOSED`, the connection will not come back. */
  lost(error: MessagingError): void;
  /** The connection has dropped, and the broker has taken back what it keeps. The subscription mends by itself. */
  interrupted(error: MessagingError): void;
  /** The transport has had to drop a message. */
  dropped(error: MessagingError, message: Received): void;
  /** The subscription goes on, but the application should know this. */
  warn(error: MessagingError): void;
}

export interface Subscription {
  /** Whether the broker keeps unsettled messages when the subscription ends. */
  readonly durable: boolean;
  /** True from `Sink.interrupted` until it has mended. */
  readonly isInterrupted?: boolean;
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
  | { exchange(request: Outgoing, timeoutMs: number, call: Call<Received>): void };

export interface Source {
  address: string;
  prefetch: number;
  /** A JMS selector. If the broker does not apply it, subscribing fails with `REFUSED`. */
  selector: string | undefined;
}

/** The options that some protocol has no way to honour. */
export type Feature = 'messageId' | 'partitionKey' | 'priority' | 'selector';

export interface Driver {
  /** The shared layer refuses these options, so the transport never sees them. */
  readonly lacks: readonly Feature[];
  /** Of the connection. */
  status(): Status;
  /** Throws `INVALID_ARGUMENT` for a destination that this protocol cannot publish to. Runs for each message. */
  checkDestination(destination: string): void;
  /**
   * Resolves the call on the broker's confirmation, or rejects it, or throws. Keeps the order of calls to one
   * destination. The call is still awaited when this starts, and the destination has been checked.
   */
  send(message: Outgoing, call: Call): void;
  subscribe(source: Source, sink: Sink, signal: AbortSignal): Promise<Subscription>;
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

/** Throws `INVALID_OPTION` for an option that the transport has no way to honour. */
export function refuseLacking(transport: Transport, options: { [Name in Feature]?: unknown }): void {
  for (const name of driverOf(transport).lacks) {
    if (options[name] === undefined) continue;
    throw invalidOption(`Option "${name}" cannot be honoured on ${transport.protocol.toUpperCase()}: leave it out.`);
  }
}

export const mustBeTransport: OptionRule = optionRule(
  'what restTransport, amqpTransport, mqttTransport or smfTransport returns',
  (value) => typeof value === 'object' && value !== null && DRIVER in value,
);
