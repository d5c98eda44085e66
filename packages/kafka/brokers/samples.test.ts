import { readFileSync } from 'node:fs';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { runProcess, startFaultProxy } from '@serdes-kit/testing';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { root, runSample, startSample } from '../../messaging/test/support/samples.ts';
import { createTopic, kafkajs } from './clients.ts';

const local = await startLocalRegistry();
afterAll(() => local.close());

test('the consumer waits out an outage, and dead-letters only what is bad', async () => {
  await Promise.all(['readings', 'readings.dead'].map((topic) => createTopic(topic)));
  await runSample('kafka/producer.mjs', { REGISTRY_URL: local.confluentUrl });
  await kafkajs.send('readings', [{ key: 'junk', value: 'no prefix', headers: { trace: 'abc' } }]);
  const proxy = await startFaultProxy(local.confluentUrl);
  onTestFinished(() => proxy.close());
  await proxy.fail({ status: 503 });
  const consumer = await startSample('kafka/consumer.mjs', { REGISTRY_URL: proxy.url });
  await consumer.printed('Will retry offset 0: REGISTRY_UNAVAILABLE');
  await proxy.heal();
  await consumer.printed('Received roof: 21.5\nForgot cellar\nDead-lettered offset 2: MISSING_SCHEMA_ID');
  await consumer.interrupt();
  const [{ value, headers }] = await kafkajs.receive('readings.dead', 1);
  expect([value, headers.trace, headers['error.code']].map(String)).toEqual(['no prefix', 'abc', 'MISSING_SCHEMA_ID']);
});

test("the manual's first program runs", async () => {
  const [, program] = /^```ts\n(.*?)^```/ms.exec(readFileSync(`${root}docs/kafka.md`, 'utf8'));
  const env = { REGISTRY_URL: local.confluentUrl };
  const result = await runProcess(process.execPath, ['--input-type=module', '-e', program], { cwd: root, env });
  expect(result).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("A-17 { id: 9007199254740993n, item: 'tea' }"),
  });
});
