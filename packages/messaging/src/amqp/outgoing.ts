// The rhea messages that the transport sends.
import type { Serialized } from '@serdes-kit/core';
import type { Message, Typed } from 'rhea';
import type { Outgoing } from '../transport.ts';
import { DESTINATION_KIND, REPLY_TO_KIND } from './addresses.ts';
import { toBody, toProperties } from './convert.ts';
import { type Decoded, FIELD, HEADER, headerValue, textField, typedField } from './decode.ts';

/** The annotations that are the sender's. The others are a broker's notes on routing and delivery. */
const SENDERS_ANNOTATIONS = [REPLY_TO_KIND, 'x-opt-jms-msg-type', 'x-opt-partition-key'];

/** rhea writes a typed id as it is, though its types do not say so, and skips a field that is undefined. */
const asMessage = (fields: { [Name in keyof Message]: unknown }): Message => fields as Message;

/** `replyToKind` says what a reply address without a prefix is. */
export function messageFor(outgoing: Outgoing, replyToKind: Typed | undefined): Message {
  if (outgoing.original !== undefined) return copyOf(outgoing.original as Decoded, outgoing);
  const { priority, ttlMs, messageId, replyTo, correlationId, contentType, partitionKey } = outgoing;
  const message = asMessage({
    to: outgoing.destination,
    durable: outgoing.persistent,
    application_properties: toProperties(outgoing.headers),
    body: toBody(outgoing),
  });
  // rhea copies every key to two sections by a slow loop, also one that holds nothing.
  if (priority !== undefined) message.priority = priority;
  if (ttlMs !== undefined) message.ttl = ttlMs;
  if (replyToKind !== undefined) message.message_annotations = { [REPLY_TO_KIND]: replyToKind };
  if (messageId !== undefined) message.message_id = messageId;
  if (replyTo !== undefined) message.reply_to = replyTo;
  if (correlationId !== undefined) message.correlation_id = correlationId;
  if (contentType !== undefined) message.content_type = contentType;
  if (partitionKey !== undefined) message.group_id = partitionKey;
  return message;
}

/** Leaves out the expiry, lest the copy vanish, and the user id, which a broker checks against our own login. */
function copyOf(original: Decoded, { destination, persistent, headers }: Outgoing): Message {
  const annotations = original.annotations.filter(([name]) => SENDERS_ANNOTATIONS.includes(name));
  const [createdAt, sequence] = [typedField(original, FIELD.creationTime), typedField(original, FIELD.groupSequence)];
  const priority = headerValue(original, HEADER.priority);
  return asMessage({
    to: destination,
    durable: persistent,
    priority: priority === undefined ? undefined : priority & 0xff,
    message_annotations: annotations.length === 0 ? undefined : Object.fromEntries(annotations),
    message_id: typedField(original, FIELD.messageId),
    subject: textField(original, FIELD.subject),
    reply_to: textField(original, FIELD.replyTo),
    correlation_id: typedField(original, FIELD.correlationId),
    content_type: textField(original, FIELD.contentType),
    content_encoding: textField(original, FIELD.contentEncoding),
    creation_time: createdAt?.value instanceof Date && createdAt.value.getTime() >= 0 ? createdAt.value : undefined,
    group_id: textField(original, FIELD.groupId),
    group_sequence: typeof sequence?.value === 'number' ? sequence.value >>> 0 : undefined,
    reply_to_group_id: textField(original, FIELD.replyToGroupId),
    application_properties: toProperties(headers),
    body: original.body,
  });
}

export function replyTo(request: Decoded, reply: Serialized): Message {
  const kind = request.annotations.findLast(([name]) => name === REPLY_TO_KIND)?.[1];
  return asMessage({
    to: textField(request, FIELD.replyTo),
    message_annotations: kind && { [DESTINATION_KIND]: kind },
    correlation_id: typedField(request, FIELD.correlationId) ?? typedField(request, FIELD.messageId),
    group_id: textField(request, FIELD.replyToGroupId),
    body: toBody(reply),
    application_properties: toProperties(reply.headers),
  });
}
