import {
  type Headers,
  hasMethod,
  mustBeIntegerFrom,
  mustBeMillisecondsFrom,
  mustBeOneOf,
  mustBeSerializer,
  mustBeText,
  mustHaveShape,
  type OptionRule,
  type OptionRules,
  optionRule,
  type Serializer,
} from '@serdes-kit/core';
import { isPlainHeaders } from '../headers.ts';
import { mustBeTransport, type Transport } from '../transport.ts';

/** Set these on a publisher or requester for every message, or on one call. */
export interface MessageOptions {
  /** Headers of your own. Those of a call are laid over those of the publisher, and the serializer's over both. */
  headers?: Headers | undefined;
  /**
   * `'direct'` asks the broker not to store the message. On MQTT and SMF it is then not confirmed either.
   * @default 'persistent'
   */
  deliveryMode?: 'persistent' | 'direct' | undefined;
  /** How long the broker may keep the message. By default for ever, and a request for its `timeoutMs`. */
  ttlMs?: number | undefined;
  /**
   * A text type such as `application/json` makes a text message on a Solace broker.
   * @default 'application/octet-stream' on REST, none elsewhere
   */
  contentType?: string | undefined;
  /** AMQP and SMF: from 0 to 255, of which JMS and Solace tell 0 to 9 apart. Higher goes first, where the queue heeds it. */
  priority?: number | undefined;
  /** The topic that the serializer chooses a schema by. By default the destination, less `topic://` or `queue://`. */
  schemaTopic?: string | undefined;
  /**
   * The time for the whole call: the schema look-up, the wait for a turn, and the confirmation or reply.
   * @default 30_000
   */
  timeoutMs?: number | undefined;
}

export interface RequestOptions extends MessageOptions {
  /** Aborting rejects the call with the signal's reason. A message that has not left by then is never sent. */
  signal?: AbortSignal | undefined;
  /** A partitioned queue gives the messages with one key to one consumer, in order. JMS reads it as `JMSXGroupID`. */
  partitionKey?: string | undefined;
  /** The application's own id for the message. Not on MQTT. */
  messageId?: string | undefined;
}

export interface PublishOptions extends RequestOptions {
  correlationId?: string | undefined;
  /** The destination that a responder is to send its reply to. */
  replyTo?: string | undefined;
}

export interface PublisherOptions<T> extends MessageOptions {
  transport: Transport;
  /** Its owner closes it. */
  serializer: Serializer<T>;
  /**
   * How many messages may await their confirmation or reply. Further calls wait their turn.
   * @default 256
   */
  maxInFlight?: number | undefined;
}

const messageRules: OptionRules<MessageOptions> = {
  headers: optionRule('a plain object', isPlainHeaders),
  deliveryMode: mustBeOneOf('persistent', 'direct'),
  ttlMs: mustBeIntegerFrom(1, 2 ** 32 - 1),
  contentType: optionRule(
    'a media type such as "application/json"',
    (value) => typeof value === 'string' && /^[\w.+-]+\/[ -~]{1,200}$/.test(value),
  ),
  priority: mustBeIntegerFrom(0, 255),
  schemaTopic: mustBeText,
  timeoutMs: mustBeMillisecondsFrom(1),
};

const mustBeFieldText: OptionRule = optionRule(
  'a non-empty string with no lone surrogate',
  (value) => typeof value === 'string' && value !== '' && value.isWellFormed(),
);

const requestRules: OptionRules<RequestOptions> = {
  ...messageRules,
  signal: optionRule('an AbortSignal', (value) => hasMethod(value, 'throwIfAborted')),
  partitionKey: mustBeFieldText,
  messageId: mustBeFieldText,
};

const publishRules: OptionRules<PublishOptions> = { ...requestRules, correlationId: mustBeText, replyTo: mustBeText };

export const mustBeRequestOptions: OptionRule = mustHaveShape(requestRules);
export const mustBePublishOptions: OptionRule = mustHaveShape(publishRules);

export const publisherRules: OptionRules<PublisherOptions<unknown>> = {
  ...messageRules,
  transport: mustBeTransport,
  serializer: mustBeSerializer,
  maxInFlight: mustBeIntegerFrom(1),
};
