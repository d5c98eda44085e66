import { Publisher, startConsumer } from '@serdes-kit/messaging';
import { amqpTransport } from '@serdes-kit/messaging/amqp';
import { expect, test } from 'vitest';
import { connectAmqp } from '../test/support/amqp-peer.ts';
import { describeTransport } from '../test/support/behaviour.ts';
import { amqpClient } from '../test/support/brokers.ts';
import { ascending, eventually, gate, json, quickRetry, range } from '../test/support/helpers.ts';
import { rabbit, rabbitQueue } from './addresses.ts';

let queuesUsed = 0;

describeTransport('RabbitMQ', () => ({
  connect: () => amqpClient(rabbit),
  newQueue: () => rabbitQueue('rabbitmq', queuesUsed++),
  deadLettersOf: (address) => `${address}.dead`,
  forbidden: '/exchange/missing/key',
}));

test('consumers that stop in mid-stream, one after another, lose nothing and leave the connection up', async () => {
  const connection = connectAmqp(rabbit);
  const [transport, source, seen] = [amqpTransport(connection), rabbitQueue('rabbitmq', queuesUsed++), new Set()];
  const publisher = new Publisher({ transport, serializer: json.serializer });
  await Promise.all(range(60).map((value) => publisher.publish(source, value)));
  while (seen.size < 60) {
    const handled = gate();
    function handler(value) {
      seen.add(value);
      handled.open(consumer.stop());
    }
    const consumer = await startConsumer({
      transport,
      source,
      deserializer: json.deserializer,
      prefetch: 100,
      handler,
    });
    await handled.opened;
  }
  expect([ascending(seen), connection.conn_established_counter]).toEqual([range(60), 1]);
});

test('a handler learns of a redelivery, though not of how many, and a selector is refused', async () => {
  const [{ transport }, source, seen] = [amqpClient(rabbit), rabbitQueue('rabbitmq', queuesUsed++), []];
  const options = {
    transport,
    source,
    deserializer: json.deserializer,
    retry: quickRetry,
    onError() {},
    handler: (_, message) => seen.push([message.redelivered, message.deliveryCount]) === 1 && message.release(),
  };
  await expect(startConsumer({ ...options, selector: 'size > 1' })).rejects.toThrow('does not apply a selector');
  await startConsumer(options);
  await new Publisher({ transport, serializer: json.serializer }).publish(source, 1);
  await eventually(() =>
    expect(seen).toEqual([
      [false, 1],
      [true, undefined],
    ]),
  );
});
