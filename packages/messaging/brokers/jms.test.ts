import { Publisher, Requester, startConsumer, startResponder } from '@serdes-kit/messaging';
import { SCHEMA_ID_HEADER } from '@serdes-kit/schema-resolver/contract';
import { runProcess } from '@serdes-kit/testing';
import { expect, test } from 'vitest';
import { amqpClient } from '../test/support/brokers.ts';
import { gate, json } from '../test/support/helpers.ts';
import { artemisPorts } from './addresses.ts';
import { javaArguments } from './install.ts';

test('a JMS application reads our fields as its own, we read its, and each answers the other', async () => {
  const { transport } = amqpClient({ port: artemisPorts.amqp });
  await new Publisher({ transport, serializer: json.serializer }).publish('queue://jms/to-java', 'tea', {
    headers: { [SCHEMA_ID_HEADER]: 7n },
    messageId: 'ID:order-17',
    partitionKey: 'customer-4',
    priority: 8,
    replyTo: 'topic://jms/receipts',
  });
  const selected = gate();
  const common = { transport, deserializer: json.deserializer, onError() {} };
  await startConsumer({
    ...common,
    source: 'queue://jms/from-java',
    selector: "region = 'emea'",
    handler: (value, message) => selected.open({ value, message }),
  });
  await startResponder({ ...common, ...json, source: 'queue://jms/sums', handler: (value) => value + 1 });

  const running = runProcess('java', javaArguments('JmsEnd', `${artemisPorts.amqp}`));
  const early = running.then(({ stderr }) => Promise.reject(new Error(stderr)));
  const { value, message } = await Promise.race([selected.opened, early]);
  expect([value, message.headers[SCHEMA_ID_HEADER], message.destination]).toEqual(['emea', 42n, 'jms/from-java']);
  expect([message.partitionKey, message.messageId]).toEqual(['group-emea', expect.stringMatching(/^ID:/)]);
  expect(await new Requester({ transport, ...json }).request('topic://jms/questions', 5)).toEqual([5]);

  const { stdout, stderr } = await running;
  expect(stdout.trim().split('\n'), stderr).toEqual([
    'body: "tea"',
    'schema id: java.lang.Long',
    'message id: ID:order-17',
    'group: customer-4',
    'priority: 8',
    'destination: queue',
    'reply to: topic topic://jms/receipts',
    'request expires: true',
    'reply: 21, correlated: true',
  ]);
}, 120_000);
