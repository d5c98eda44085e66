import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { Publisher, Requester, startConsumer, startResponder } from '@serdes-kit/messaging';
import { amqpTransport } from '@serdes-kit/messaging/amqp';
import { describe, expect, test } from 'vitest';
import { connectAmqp } from '../test/support/amqp-peer.ts';
import { describeTransport } from '../test/support/behaviour.ts';
import { amqpClient, mqttBroker } from '../test/support/brokers.ts';
import { ascending, eventually, json, outage, quickRetry, range } from '../test/support/helpers.ts';
import { artemisPorts } from './addresses.ts';

let queuesUsed = 0;

describeTransport('Artemis over AMQP', () => ({
  connect: () => amqpClient({ port: artemisPorts.amqp }),
  newQueue: () => `queue://shared-${queuesUsed++}`,
  deadLettersOf: (address) => `${address}.dead`,
  forbidden: 'queue://forbidden/queue',
}));

describeTransport('Artemis over MQTT', () => mqttBroker(artemisPorts.mqtt));

function setUp(port = artemisPorts.amqp) {
  const connection = connectAmqp({ port });
  const transport = amqpTransport(connection);
  const common = { transport, deserializer: json.deserializer, retry: quickRetry, onError() {} };
  async function collect(source, options) {
    const values = [];
    await startConsumer({ ...common, source, handler: (value) => values.push(value), ...options });
    return values;
  }
  return { connection, common, collect, publisher: new Publisher({ transport, serializer: json.serializer }) };
}

describe.each(['amqp', 'amqpWithoutPrefixes'])('on the acceptor %s', (acceptor) => {
  test('a new queue keeps what came before its consumer', async () => {
    const [{ publisher, collect }, queue] = [setUp(artemisPorts[acceptor]), `queue://${randomUUID()}`];
    await publisher.publish(queue, 1);
    const values = await collect(queue);
    await eventually(() => expect(values).toEqual([1]));
  });

  test('the consumers of a new queue share its messages, and those of a new topic each get all', async () => {
    const { publisher, collect } = setUp(artemisPorts[acceptor]);
    const [queue, topic] = ['queue', 'topic'].map((kind) => `${kind}://${randomUUID()}`);
    const [first, second, ...subscribers] = await Promise.all([queue, queue, topic, topic].map((at) => collect(at)));
    await Promise.all(range(10).flatMap((value) => [queue, topic].map((to) => publisher.publish(to, value))));
    await eventually(() =>
      expect([ascending([...first, ...second]), ...subscribers]).toEqual(Array(3).fill(range(10))),
    );
  });
});

test('500 topics take one link', async () => {
  const { connection, publisher, collect } = setUp();
  const values = await collect('topic://shops/#');
  await Promise.all(range(500).map((shop) => publisher.publish(`topic://shops/${shop}/orders`, shop)));
  await eventually(() => expect(ascending(values)).toEqual(range(500)));
  const senders = [];
  connection.each_sender((sender) => senders.push(sender));
  expect(senders).toHaveLength(1);
});

test("the broker's limit on deliveries ends a message that is handed back, and the handler sees them counted", async () => {
  const { publisher, collect } = setUp();
  const seen = [];
  await collect('queue://limited', {
    retry: { ...quickRetry, maxHoldMs: 0 },
    handler(_, { deliveryCount, redelivered }) {
      seen.push([deliveryCount, redelivered]);
      throw outage();
    },
  });
  const dead = await collect('queue://limited.dead');
  await publisher.publish('queue://limited', 1);
  await eventually(() => expect(dead).toEqual([1]));
  expect(seen).toEqual([1, 2, 3].map((count) => [count, count > 1]));
});

test('a full queue is a passing failure, and holds up no other destination', async () => {
  const { publisher } = setUp();
  async function fill() {
    for (const _ of range(100)) await publisher.publish('queue://full', 'x'.repeat(1000));
  }
  await expect(fill()).rejects.toMatchObject({ code: 'BROKER_UNAVAILABLE', retryable: true });
  await publisher.publish(`queue://${randomUUID()}`, 1);
});

test('a selector leaves the other messages in the queue, and one that is not valid is refused', async () => {
  const [{ publisher, collect }, queue] = [setUp(), `queue://${randomUUID()}`];
  for (const size of range(6)) await publisher.publish(queue, size, { headers: { size } });
  const large = await collect(queue, { selector: 'size >= 4' });
  await eventually(() => expect(large).toEqual([4, 5]));
  await expect(collect(queue, { selector: 'size >' })).rejects.toMatchObject({ code: 'REFUSED' });
  const rest = await collect(queue);
  await eventually(() => expect(rest).toEqual(range(4)));
});

test('a request that has timed out is not run by a responder that starts later', async () => {
  const [{ common }, source, handled] = [setUp(), `queue://${randomUUID()}`, []];
  const requester = new Requester({ transport: common.transport, ...json });
  await expect(requester.request(source, 'late', { timeoutMs: 300 })).rejects.toMatchObject({ code: 'TIMEOUT' });
  // The broker starts its clock when the request arrives.
  await delay(1000);
  await startResponder({ ...common, ...json, source, handler: (value) => handled.push(value) });
  await requester.request(source, 'next');
  expect(handled).toEqual(['next']);
});
