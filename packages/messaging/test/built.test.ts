import { startLocalRegistry } from '@serdes-kit/local-registry';
import { runProcess } from '@serdes-kit/testing';
import { expect, onTestFinished, test } from 'vitest';
import { RECEIVED, root, runSample, startSample } from './support/samples.ts';

async function run(script) {
  const { stdout, stderr } = await runProcess(process.execPath, ['-e', script], { cwd: root });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('the REST samples exchange a reading, and exit by themselves', async () => {
  const registry = await startLocalRegistry();
  onTestFinished(() => registry.close());
  const consumer = await startSample('messaging/rest-consumer.mjs', { REGISTRY_URL: registry.url, PORT: '0' });
  const [url] = /http:\S+/.exec(consumer.output);
  await runSample('messaging/rest-publisher.mjs', { REGISTRY_URL: registry.url, REST_URL: url });
  await consumer.printed(RECEIVED);
  await consumer.interrupt();
});

test('only the AMQP entry loads a client library', async () => {
  const loaded = await run(`
    const clients = () => ['rhea', 'mqtt', 'solclientjs'].filter((name) =>
      Object.keys(require.cache).some((file) => file.includes(path.join('node_modules', name, '/'))));
    for (const entry of ['', '/rest', '/mqtt', '/smf']) require('serdes-kit/messaging' + entry);
    const before = clients();
    require('serdes-kit/messaging/amqp').toAmqpMessage({ payload: new Uint8Array(), headers: { id: 1n } });
    console.log(JSON.stringify([before, clients()]));`);
  expect(loaded).toEqual([[], ['rhea']]);
});

test('a transport and an error made through require work through import', async () => {
  const results = await run(`
    const { MessagingError } = require('serdes-kit/messaging');
    const transport = require('serdes-kit/messaging/rest').restTransport({ url: 'http://127.0.0.1' });
    import('serdes-kit/messaging').then(async ({ Publisher }) => {
      const publisher = new Publisher({ transport, serializer: { serialize() {} } });
      await publisher.close();
      const error = await publisher.publish('a', 1).catch((thrown) => thrown);
      console.log(JSON.stringify([error.constructor === MessagingError, error instanceof MessagingError]));
    });`);
  expect(results).toEqual([false, true]);
});
