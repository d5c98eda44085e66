import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { Publisher, startConsumer } from '@serdes-kit/messaging';
import { codeBlocksOf, makeReadersProject, runProcess } from '@serdes-kit/testing';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { amqpClient } from '../test/support/brokers.ts';
import { eventually, json, quickRetry } from '../test/support/helpers.ts';
import { RECEIVED, root, runSample, startSample } from '../test/support/samples.ts';
import { mosquittoPort, rabbit, rabbitQueue } from './addresses.ts';

const registry = await startLocalRegistry();
afterAll(() => registry.close());

const env = {
  REGISTRY_URL: registry.url,
  AMQP_URL: `amqp://${rabbit.username}:${rabbit.password}@${rabbit.host}:${rabbit.port}`,
  AMQP_ADDRESS: rabbitQueue('samples', 0),
  MQTT_URL: `mqtt://127.0.0.1:${mosquittoPort}`,
};

test.each(['amqp', 'mqtt'])('the %s samples exchange a reading, and exit by themselves', async (protocol) => {
  const consumer = await startSample(`messaging/${protocol}-consumer.mjs`, env);
  await runSample(`messaging/${protocol}-publisher.mjs`, env);
  await consumer.printed(RECEIVED);
  await consumer.interrupt();
});

test('the example with a broker in the README', async () => {
  const { folder, remove } = makeReadersProject();
  onTestFinished(remove);
  const [{ file, code }, ...others] = codeBlocksOf(root, 'README.md').filter((block) => block.file !== undefined);
  expect(others).toEqual([]);
  writeFileSync(join(folder, file), code);
  const result = await runProcess(process.execPath, [file], { cwd: folder, env });
  expect(result).toEqual({ code: 0, stdout: "shop/users { name: 'Ada' }\n", stderr: '' });
});

test('the request and reply sample', async () => {
  const output = await runSample('messaging/request-reply.mjs', { ...env, AMQP_ADDRESS: rabbitQueue('samples', 1) });
  expect(output).toBe('Reply { fahrenheit: 70.7 }\n');
});

test('the card-fraud sample', async () => {
  expect((await runSample('card-fraud/main.mjs', env)).trim().split('\n')).toEqual([
    'tok_a1: approved',
    'tok_b2: declined for a large amount and a foreign country',
    expect.stringMatching(/^tok_c3: failed.*cents/),
  ]);
});

test('the replay sample sends each message back once, as it first came, and leaves one that fails again', async () => {
  const [{ transport }, source, seen] = [amqpClient(rabbit), rabbitQueue('samples', 2), []];
  const fields = { messageId: 'order-17', partitionKey: 'customer-4' };
  const headers = { 'solace.schema.schema-id': 7n, tenant: 'a' };
  let isMended = false;
  const consumer = await startConsumer({
    transport,
    source,
    deserializer: json.deserializer,
    errorDestination: `${source}.dead`,
    retry: quickRetry,
    onError() {},
    handler: (value, message) => (isMended && value === 'good' ? seen.push(message) : message.reject()),
  });
  const publisher = new Publisher({ transport, serializer: json.serializer, headers });
  for (const value of ['bad', 'good']) await publisher.publish(source, value, fields);
  await eventually(() => expect(consumer.stats().republished).toBe(2));
  isMended = true;
  const replay = () =>
    runSample('messaging/replay-errors.mjs', { ...env, AMQP_ADDRESS: source, AMQP_ERRORS: `${source}.dead` });
  expect(await replay()).toContain('Replayed 2.');
  await eventually(() => expect(seen).toMatchObject([{ ...fields, headers }]));
  expect(Object.keys(seen[0].headers).filter((name) => name.includes('error'))).toEqual([]);
  expect(await replay()).toContain('Replayed 1.');
  await consumer.stop();
});
