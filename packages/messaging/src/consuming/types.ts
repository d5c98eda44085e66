import type { Deserializer, Headers, Received, Serializer } from '@serdes-kit/core';
import type { Status, Transport } from '../transport.ts';

/** What a handler is told besides the value. */
export interface MessageInfo {
  readonly payload: Uint8Array | string;
  readonly headers: Headers;
  /** The topic or queue that the message was sent to, where the transport tells; else the source, or `''` on REST. */
  readonly destination: string;
  readonly correlationId: string | undefined;
  // Each of these is undefined where the protocol or the sender does not say.
  readonly messageId?: string | undefined;
  readonly partitionKey?: string | undefined;
  readonly priority?: number | undefined;
  readonly contentType?: string | undefined;
  /** In the form that `publish` takes on this protocol. */
  readonly replyTo?: string | undefined;
  /** Whether the broker may have delivered it before. */
  readonly redelivered?: boolean | undefined;
  /** The broker's count, which is 1 on the first delivery. */
  readonly deliveryCount?: number | undefined;
  /** 1 at first, and one more each time that this consumer tries this delivery again. */
  readonly attempt: number;
  /** Aborts when the message can no longer be settled: the connection dropped, or `stop()` ran out of time. */
  readonly signal: AbortSignal;
  /** The client library's own message, packet or HTTP request. */
  readonly raw: unknown;
}

/** The first of the three calls decides; later ones do nothing. */
export interface Message extends MessageInfo {
  /** Acknowledges the message. */
  accept(): void;
  /** Gives the message up with no further attempt: to the error destination if there is one, else rejected. */
  reject(reason?: unknown): void;
  /** Hands the message back to the broker after a back-off, to be delivered again. */
  release(): void;
}

/** What the consumer does about an error. */
export interface Failure {
  /**
   * - `retry`: tries again after a back-off
   * - `reject`: has rejected the message
   * - `republish`: has moved it to the error destination
   * - `release`: hands it back to the broker
   * - `drop`: has lost it, as the broker keeps no copy
   * - `resubscribe`: subscribes again after a back-off
   * - `stop`: stops for good
   * - `none`: the message's fate is not changed
   */
  readonly action: 'retry' | 'reject' | 'republish' | 'release' | 'drop' | 'resubscribe' | 'stop' | 'none';
  /** Absent when no message is concerned, or it could not be read at all. */
  readonly message: Received | undefined;
}

export interface RetryOptions {
  /**
   * How often a handler that throws is tried. An error with `retryable: true` does not count.
   * @default 3
   */
  attempts?: number | undefined;
  /**
   * The first wait before another try. It doubles each time.
   * @default 200
   */
  backoffMs?: number | undefined;
  /**
   * The longest wait.
   * @default 10_000
   */
  maxBackoffMs?: number | undefined;
  /**
   * How long a message is held and retried here on retryable failures, before it is handed back to the broker.
   * @default Infinity, which keeps the order and spends none of the broker's redeliveries. On REST, 0.
   */
  maxHoldMs?: number | undefined;
}

/** The options of every consumer and responder. */
export interface ProcessingOptions<T> {
  /** Its owner closes it, after stopping the consumer. */
  deserializer: Deserializer<T>;
  /**
   * How many handlers run at once.
   * @default 1, which keeps the order
   */
  concurrency?: number | undefined;
  /**
   * How many unsettled messages the consumer holds. On MQTT, the client's `receiveMaximum` sets that instead.
   * @default 32 (1024 on REST), or twice `concurrency` if that is more
   */
  prefetch?: number | undefined;
  retry?: RetryOptions | undefined;
  /** Where a message that is given up is republished, instead of being rejected. */
  errorDestination?: string | undefined;
  /** The way to `errorDestination`. By default the consumer's own transport. */
  errorTransport?: Transport | undefined;
  /** Hears of every failure; it is not awaited, and changes nothing. By default, a line goes to `console.error`. */
  onError?: ((error: unknown, failure: Failure) => unknown) | undefined;
  /**
   * The time that the broker has to confirm a subscription, a reply or a republished message.
   * @default 30_000
   */
  timeoutMs?: number | undefined;
}

export interface HandlerOptions<T> extends ProcessingOptions<T> {
  /** The message is acknowledged once this has returned or resolved. */
  handler: (value: T, message: Message) => unknown;
  /**
   * With `'manual'`, a message stays unsettled after its handler, until you accept, reject or release it.
   * @default 'auto'
   */
  settlement?: 'auto' | 'manual' | undefined;
}

export interface ReplyOptions<Request, Reply> extends ProcessingOptions<Request> {
  /** Returns the reply. */
  handler: (value: Request, message: MessageInfo) => Reply | PromiseLike<Reply>;
  /** Writes the replies. Its owner closes it. */
  serializer: Serializer<Reply>;
  /**
   * The topic that the serializer chooses the reply's schema by, as reply addresses are generated.
   * @default the request's destination followed by `/reply`
   */
  replySchemaTopic?: string | undefined;
}

export interface SourceOptions {
  transport: Transport;
  /** An AMQP address, an MQTT topic filter, or an SMF queue or `topic://` subscription. */
  source: string;
  /** AMQP: a JMS selector such as `region = 'emea'`. The other messages stay with the broker. */
  selector?: string | undefined;
}

export interface ConsumerOptions<T> extends HandlerOptions<T>, SourceOptions {}

export interface ResponderOptions<Request, Reply> extends ReplyOptions<Request, Reply>, SourceOptions {}

export interface StopOptions {
  /**
   * How long to wait for running handlers and manual settlements.
   * @default 30_000
   */
  timeoutMs?: number | undefined;
}

/** Counts of deliveries since the consumer was started. Each delivery is in just one of them, `retries` aside. */
export interface ConsumerStats {
  accepted: number;
  rejected: number;
  /** Moved to the error destination. */
  republished: number;
  /** Handed back after a failure, or by `message.release()`. */
  released: number;
  /** Left with the broker unsettled, as the consumer stopped or the connection dropped. */
  returned: number;
  /** Lost, as the broker keeps no copy. */
  dropped: number;
  /** Received and not yet settled, also those that wait their turn. */
  inFlight: number;
  /** Failures that were followed by another try here. */
  retries: number;
}

export interface Consumer extends AsyncDisposable {
  /** `'reconnecting'` while it has no subscription, and `'down'` once it stops. A pause does not show here. */
  readonly status: Status;
  stats(): ConsumerStats;
  /** Starts no more messages until `resume()`. Those already started are finished. */
  pause(): void;
  resume(): void;
  /** Finishes the messages already started and gives the others back. A handler must not await this. */
  stop(options?: StopOptions): Promise<void>;
  /** Resolves once the consumer has stopped: with the cause, if it stopped by itself. Never rejects. */
  readonly stopped: Promise<Error | undefined>;
}
