import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { Publisher, startConsumer } from '@serdes-kit/messaging';
import { runProcess } from '@serdes-kit/testing';
import { expect, onTestFinished, test } from 'vitest';
import { amqpClient } from '../test/support/brokers.ts';
import { eventually } from '../test/support/helpers.ts';
import { rabbit, rabbitQueue } from './addresses.ts';
import { javaArguments } from './install.ts';

const schema = {
  type: 'record',
  name: 'Account',
  fields: [
    { name: 'owner', type: 'string' },
    { name: 'balance', type: 'long' },
    { name: 'note', type: ['null', 'string'] },
  ],
};

test('a Java client reads our Avro messages and sees the id as a Long, and we read its own', async () => {
  const local = await startLocalRegistry();
  onTestFinished(() => local.close());
  const registry = { url: local.url };
  // One text under two artifacts makes every later content id differ from its global id.
  const filler = new AvroSerializer({
    registry,
    schema: { type: 'enum', name: 'E', symbols: ['A'] },
    autoRegister: true,
  });
  for (const topic of ['one', 'two']) await filler.preload(topic);

  const [toJava, fromJava] = [rabbitQueue('java', 0), rabbitQueue('java', 1)];
  const { transport } = amqpClient(rabbit);
  const publisher = new Publisher({
    transport,
    serializer: new AvroSerializer({ registry, schema, autoRegister: true }),
  });
  await publisher.publish(toJava, { owner: 'Zoë 😀', balance: 2n ** 62n, note: null }, { headers: { hops: 1 } });
  await publisher.publish(toJava, { owner: '', balance: -1, note: 'overdrawn' }, { headers: { hops: 1 } });

  const java = await runProcess('java', javaArguments('Relay', `${rabbit.port}`, toJava, fromJava, local.url, '2'));
  expect(java.stdout, java.stderr).toBe('id: java.lang.Long, hops: java.lang.Integer, encoding: BINARY\n'.repeat(2));

  const values = [];
  const deserializer = new AvroDeserializer({ registry });
  const consumer = await startConsumer({
    transport,
    source: fromJava,
    deserializer,
    handler: (value) => values.push(value),
  });
  await eventually(() =>
    expect(values).toEqual([
      { owner: 'Zoë 😀 via Java', balance: 2n ** 62n + 1n, note: null },
      { owner: ' via Java', balance: 0, note: 'overdrawn' },
    ]),
  );
  await consumer.stop();
});
