import { once } from 'node:events';
import { Requester, startConsumer, startResponder } from '@serdes-kit/messaging';
import rhea from 'rhea';
import { describe, expect, test } from 'vitest';
import { rabbitVersion, setUp } from './support/amqp-scene.ts';
import { eventually, gate, json, outage, quickRetry, range } from './support/helpers.ts';

const { types } = rhea;

const fieldsOf = (terminus) => JSON.parse(JSON.stringify(terminus), (_, value) => value ?? undefined);

async function firstAt(peer, address) {
  await eventually(() => expect(peer.queue(address)).not.toEqual([]));
  return peer.queue(address)[0];
}

describe('an address asks for what it says', () => {
  test.each([
    ['queue://a', { capabilities: ['queue'], durable: 1, expiry_policy: 'never' }],
    ['topic://a', { capabilities: ['topic'] }],
    ['a', {}],
  ])('as the source %s', async (address, asked) => {
    const { peer, consumerOptions } = await setUp();
    const source = gate();
    peer.onLink = (link) => source.open(fieldsOf(link.source));
    await startConsumer({ ...consumerOptions, source: address, handler() {} });
    expect(await source.opened).toEqual({ address, ...asked });
  });

  test.each([
    ['queue://a', ['queue'], { 'x-opt-jms-dest': 0 }],
    ['topic://a', ['topic'], { 'x-opt-jms-dest': 1 }],
    ['a', undefined, undefined],
  ])('as the destination %s', async (address, capabilities, annotations) => {
    const { peer, publisher } = await setUp();
    await publisher.publish(address, 1);
    expect(fieldsOf([...peer.publishers][0].target)).toEqual({ address, capabilities });
    expect(peer.queue(address)[0].message.message_annotations).toEqual(annotations);
  });

  test('but a message to Solace says it by its prefix alone', async () => {
    const { peer, publisher } = await setUp({}, { properties: { product: 'Solace PubSub+ Standard' } });
    await publisher.publish('topic://a', 1);
    expect(peer.queue('topic://a')[0].message.message_annotations).toBeUndefined();
  });

  test('and a reply address is of the kind that the requester says', async () => {
    const { peer, connection, transport, consumerOptions } = await setUp();
    void new Requester({ transport, ...json }).request('questions', 1).catch(() => {});
    expect((await firstAt(peer, 'questions')).message.message_annotations).toEqual({ 'x-opt-jms-reply-to': 2 });

    await startResponder({ ...consumerOptions, serializer: json.serializer, handler: (value) => value });
    const message_annotations = { 'x-opt-jms-reply-to': types.wrap_byte(1) };
    connection.open_sender('work').send({ body: '1', reply_to: 'answers', message_annotations });
    expect((await firstAt(peer, 'answers')).message.message_annotations).toEqual({ 'x-opt-jms-dest': 1 });
  });
});

describe('handing back', () => {
  test.each([
    ['a broker', {}, { outcome: 'modified', failed: true }],
    ['RabbitMQ 4', rabbitVersion('4.1.0'), { outcome: 'modified', failed: true }],
    ['RabbitMQ 3', rabbitVersion('3.10.8'), { outcome: 'released' }],
  ])('after maxHoldMs is a failed delivery where %s can count it', async (_, announced, expected) => {
    const { peer, publisher, consumerOptions } = await setUp({}, announced);
    const retry = { ...quickRetry, maxHoldMs: 0 };
    await startConsumer({ ...consumerOptions, retry, handler: () => Promise.reject(outage()) });
    await publisher.publish('work', 1);
    await eventually(() => expect(peer.outcomes[0]).toMatchObject(expected));
  });

  test('what a consumer never started spends no delivery', async () => {
    const { peer, publisher, consumerOptions } = await setUp();
    const consumer = await startConsumer({ ...consumerOptions, handler: () => consumer.pause() });
    await Promise.all(range(3).map((value) => publisher.publish('work', value)));
    await eventually(() => expect(peer.outcomes).toHaveLength(1));
    await publisher.publish('elsewhere', 'a round trip behind the deliveries');
    await consumer.stop();
    await eventually(() =>
      expect(peer.outcomes.map(({ outcome }) => outcome)).toEqual(['accepted', 'released', 'released']),
    );
  });
});

describe('a copy at the error destination', () => {
  async function copyOf(message) {
    const { peer, connection, consumerOptions } = await setUp();
    await startConsumer({ ...consumerOptions, errorDestination: 'errors', handler() {} });
    const sender = connection.open_sender('work');
    await once(sender, 'sendable');
    sender.send({ body: '{', ...message });
    return firstAt(peer, 'errors');
  }

  test("keeps the sender's fields, and neither the expiry, the login nor a broker's notes", async () => {
    const kept = {
      priority: 7,
      message_id: 'order-17',
      subject: 'Placed',
      reply_to: 'answers',
      correlation_id: 'c-1',
      content_type: 'application/json',
      content_encoding: 'identity',
      creation_time: new Date(5000),
      group_id: 'customer-4',
      group_sequence: 3,
      reply_to_group_id: 'desk-2',
      body: '{',
    };
    const left = { ttl: 50, absolute_expiry_time: new Date(9000), user_id: Buffer.from('ann'), delivery_count: 2 };
    const message_annotations = { 'x-opt-jms-reply-to': types.wrap_byte(1), 'x-opt-delivery-time': 5 };
    const { message } = await copyOf({ ...kept, ...left, message_annotations });
    expect({ ...message }).toEqual({
      ...kept,
      to: 'errors',
      durable: true,
      message_annotations: { 'x-opt-jms-reply-to': 1 },
      application_properties: expect.any(Object),
    });
  });

  test.each([
    ['a ulong', types.wrap_ulong(Buffer.from('0020000000000001', 'hex')), '800020000000000001'],
    ['a UUID', types.wrap_uuid(Buffer.alloc(16, 7)), `98${'07'.repeat(16)}`],
    ['16 bytes', types.wrap_binary(Buffer.alloc(16, 7)), `a010${'07'.repeat(16)}`],
    ['3 bytes', types.wrap_binary(Buffer.alloc(3, 7)), 'a003070707'],
  ])('keeps ids that are %s as just that', async (_, id, hex) => {
    const { encoded } = await copyOf({ message_id: id, correlation_id: id });
    expect(encoded.toString('hex').split(hex)).toHaveLength(3);
  });
});
