import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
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

test('the SMF samples exchange a reading over a stand-in session, and exit by themselves', async () => {
  const [registry, project] = [await startLocalRegistry(), mkdtempSync(join(tmpdir(), 'serdes-kit-smf-'))];
  onTestFinished(() => registry.close());
  onTestFinished(() => rmSync(project, { recursive: true }));
  // A project that has installed both packages.
  cpSync(join(root, 'samples/messaging'), project, { recursive: true });
  mkdirSync(join(project, 'node_modules'));
  const installed = { 'serdes-kit': '.', solclientjs: 'packages/messaging/node_modules/solclientjs' };
  for (const [name, folder] of Object.entries(installed)) {
    symlinkSync(join(root, folder), join(project, 'node_modules', name), 'junction');
  }
  const programs = ['sensors/readings', 'readings', 'smf-publisher.mjs', 'smf-consumer.mjs'];
  const args = ['--import', 'tsx', 'packages/messaging/test/support/run-smf-samples.ts', project, ...programs];
  const result = await runProcess(process.execPath, args, { cwd: root, env: { REGISTRY_URL: registry.url } });
  expect(result).toEqual({
    code: 0,
    stderr: '',
    stdout: expect.stringMatching(
      `^The reading is confirmed.\n.*\n${RECEIVED.replace('{', '\\{')} on sensors/readings\n$`,
    ),
  });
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
