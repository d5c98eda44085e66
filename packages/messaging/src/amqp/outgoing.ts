// The rhea messages that the transport sends.
import type { Serialized } from '@serdes-kit/core';
import type { Message, Typed } from 'rhea';
import type { Outgoing } from '../transport.ts';
import { DESTINATION_KIND, REPLY_TO_KIND } from './addresses.ts';
import { toBody, toProperties } from './convert.ts';
import { type Decoded, headerValue, textField, typedField } from './decode.ts';

/** The annotations that are the sender's. The others are a broker's notes on routing and delivery. */
const SENDERS_ANNOTATIONS = [REPLY_TO_KIND, 'x-opt-jms-msg-type', 'x-opt-partition-key'];

/** rhea writes a typed id as it is, though its types do not say so, and skips a field that is undefined. */
const asMessage = (fields: { [Name in keyof Message]: unknown }): Message => fields as Message;

/** `replyToKind` says what a reply address without a prefix is. */
export function messageFor(outgoing: Outgoing, replyToKind: Typed | undefined): Message {
  if (outgoing.original !== undefined) return copyOf(outgoing.original as Decoded, outgoing);
  return asMessage({
    to: outgoing.destination,
    durable: outgoing.persistent,
    priority: outgoing.priority,
    ttl: outgoing.ttlMs,
    message_annotations: replyToKind && { [REPLY_TO_KIND]: replyToKind },
    message_id: outgoing.messageId,
    reply_to: outgoing.replyTo,
    correlation_id: outgoing.correlationId,
    content_type: outgoing.contentType,
    group_id: outgoing.partitionKey,
    application_properties: toProperties(outgoing.headers),
    body: toBody(outgoing),
  });
}

/** Leaves out the expiry, lest the copy vanish, and the user id, which a broker checks against our own login. */
function copyOf(original: Decoded, { destination, persistent, headers }: Outgoing): Message {
  const annotations = original.annotations.filter(([name]) => SENDERS_ANNOTATIONS.includes(name));
  const [createdAt, sequence] = [typedField(original, 'creation_time'), typedField(original, 'group_sequence')];
  const priority = headerValue(original, 'priority');
  return asMessage({
    to: destination,
    durable: persistent,
    priority: priority === undefined ? undefined : priority & 0xff,
    message_annotations: annotations.length === 0 ? undefined : Object.fromEntries(annotations),
    message_id: typedField(original, 'message_id'),
    subject: textField(original, 'subject'),
    reply_to: textField(original, 'reply_to'),
    correlation_id: typedField(original, 'correlation_id'),
    content_type: textField(original, 'content_type'),
    content_encoding: textField(original, 'content_encoding'),
    creation_time: createdAt?.value instanceof Date && createdAt.value.getTime() >= 0 ? createdAt.value : undefined,
    group_id: textField(original, 'group_id'),
    group_sequence: typeof sequence?.value === 'number' ? sequence.value >>> 0 : undefined,
    reply_to_group_id: textField(original, 'reply_to_group_id'),
    application_properties: toProperties(headers),
    body: original.body,
  });
}

export function replyTo(request: Decoded, reply: Serialized): Message {
  const kind = request.annotations.findLast(([name]) => name === REPLY_TO_KIND)?.[1];
  return asMessage({
    to: textField(request, 'reply_to'),
    message_annotations: kind && { [DESTINATION_KIND]: kind },
    correlation_id: typedField(request, 'correlation_id') ?? typedField(request, 'message_id'),
    group_id: textField(request, 'reply_to_group_id'),
    body: toBody(reply),
    application_properties: toProperties(reply.headers),
  });
}
