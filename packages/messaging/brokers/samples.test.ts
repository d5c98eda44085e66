import { startLocalRegistry } from '@serdes-kit/local-registry';
import { afterAll, expect, test } from 'vitest';
import { RECEIVED, runSample, startSample } from '../test/support/samples.ts';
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
