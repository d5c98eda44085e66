import fc from 'fast-check';
import rhea from 'rhea';
import { expect, test } from 'vitest';
import { Arrival } from '../src/amqp/arrival.ts';
import { messageFor } from '../src/amqp/outgoing.ts';

const arrivalOf = (bytes) => new Arrival({ broker: {} }, undefined, bytes);

const text = fc.string({ unit: 'grapheme', minLength: 1, maxLength: 100 });
const bytes = fc.uint8Array({ maxLength: 300 }).map((array) => Buffer.from(array));
const messages = fc.record(
  {
    priority: fc.nat(255),
    delivery_count: fc.nat(),
    message_id: fc.oneof(text, fc.nat()),
    correlation_id: text,
    group_id: text,
    reply_to: text,
    creation_time: fc.date({ min: new Date(0), max: new Date(2 ** 42), noInvalidDate: true }),
    message_annotations: fc.constant({ 'x-opt-note': [1, { a: 'b' }] }),
    application_properties: fc.dictionary(text, fc.oneof(text, fc.boolean(), fc.nat(), bytes), {
      noNullPrototype: true,
    }),
    body: fc.oneof(text, bytes, bytes.map(rhea.message.data_section)),
  },
  { requiredKeys: ['body'] },
);

test('a consumer reads each field as it was given to rhea', () => {
  const readsBack = (message) => {
    const arrival = arrivalOf(rhea.message.encode(message));
    const { priority, messageId, correlationId, partitionKey, replyTo, deliveryCount } = arrival;
    expect({ ...arrival.read(), priority, messageId, correlationId, partitionKey, replyTo, deliveryCount }).toEqual({
      payload: message.body.content ?? message.body,
      headers: message.application_properties ?? {},
      priority: message.priority,
      messageId: message.message_id?.toString(),
      correlationId: message.correlation_id,
      partitionKey: message.group_id,
      replyTo: message.reply_to,
      deliveryCount: (message.delivery_count ?? 0) + 1,
    });
  };
  fc.assert(fc.property(messages, readsBack), { seed: 16, numRuns: 150 });
});

test('a damaged message is either malformed, or can be read and copied', () => {
  const outcomes = new Set();
  const isBorne = (message, place, byte) => {
    const encoded = rhea.message.encode(message);
    encoded[place % Math.min(encoded.length, 80)] = byte;
    const arrival = arrivalOf(encoded);
    const { messageId, correlationId, partitionKey, replyTo } = arrival;
    for (const field of [messageId, correlationId, partitionKey, replyTo]) expect(field ?? '').toBeTypeOf('string');
    try {
      arrival.read();
      rhea.message.encode(messageFor({ destination: 'errors', persistent: true, ...arrival.exactCopy('amqp') }));
      outcomes.add('copied');
    } catch (error) {
      outcomes.add(error.code ?? error);
    }
  };
  fc.assert(fc.property(messages, fc.nat(), fc.nat(255), isBorne), { seed: 16, numRuns: 300 });
  outcomes.delete('INVALID_HEADER');
  expect([...outcomes].sort()).toEqual(['MALFORMED_PAYLOAD', 'copied']);
});

test('sections may be named by their symbols', () => {
  const symbol = (name) => Buffer.concat([Buffer.of(0, 0xa3, name.length), Buffer.from(name)]);
  const properties = [symbol('amqp:application-properties:map'), Buffer.from('c10602a101615507', 'hex')];
  const body = [symbol('amqp:amqp-value:*'), Buffer.from('a10162', 'hex')];
  expect(arrivalOf(Buffer.concat([...properties, ...body])).read()).toEqual({ payload: 'b', headers: { a: 7n } });
});
