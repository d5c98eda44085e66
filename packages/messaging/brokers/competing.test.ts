import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { AvroSerializer } from '@serdes-kit/avro';
import { BytesDeserializer } from '@serdes-kit/generic';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { Publisher, startConsumer } from '@serdes-kit/messaging';
import { SCHEMA_ID_HEADER } from '@serdes-kit/schema-resolver/contract';
import { startFaultProxy } from '@serdes-kit/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { amqpClient } from '../test/support/brokers.ts';
import { ascending, range } from '../test/support/helpers.ts';
import { rabbit, rabbitQueue } from './addresses.ts';

const TOTAL = 10_000;
const queue = rabbitQueue('competing', 0);
const isBad = (serial) => serial % 100 === 37;
const waitFor = (check) => vi.waitFor(check, { timeout: 120_000, interval: 20 });

const spoilers = [
  ({ payload, headers }) => ({ payload: payload.subarray(0, -1), headers }),
  ({ payload }) => ({ payload, headers: {} }),
  ({ payload, headers }) => ({ payload, headers: { ...headers, [SCHEMA_ID_HEADER]: 999_999n } }),
  ({ payload, headers }) => ({ payload, headers: { ...headers, [SCHEMA_ID_HEADER]: 'one' } }),
];

/** Publishes the serials with a schema of these fields, and spoils every hundredth message. */
async function publish(transport, registry, fields, serials) {
  const avro = new AvroSerializer({ registry, schema: { type: 'record', name: 'Job', fields }, autoRegister: true });
  async function serialize(topic, serial) {
    const good = await avro.serialize(topic, { serial, text: `job ${serial}`, priority: 1 });
    return isBad(serial) ? spoilers[Math.floor(serial / 100) % spoilers.length](good) : good;
  }
  const publisher = new Publisher({ transport, serializer: { serialize }, schemaTopic: 'jobs', timeoutMs: 120_000 });
  await Promise.all(serials.map((serial) => publisher.publish(queue, serial, { headers: { serial } })));
}

function startWorker(file, registryUrl) {
  writeFileSync(file, '');
  const script = fileURLToPath(new URL('competing-consumer.ts', import.meta.url));
  const child = spawn(process.execPath, ['--import', 'tsx', script, queue, registryUrl, file], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const notes = () => readFileSync(file, 'utf8').split('\n');
  const handled = () => notes().flatMap((note) => (/^\d+$/.test(note) ? Number(note) : []));
  return { child, exited: once(child, 'exit'), stderr: text(child.stderr), notes, handled };
}

async function drain(transport, source) {
  const serials = [];
  const handler = (_, { headers }) => serials.push(headers.serial);
  await startConsumer({ transport, source, deserializer: new BytesDeserializer(), handler, onError() {} });
  const marker = { serialize: async () => ({ payload: Uint8Array.of(0), headers: { serial: 'end' } }) };
  await new Publisher({ transport, serializer: marker }).publish(source, null);
  await waitFor(() => expect(serials).toContain('end'));
  return ascending(serials.slice(0, -1));
}

test('three consumers, a kill and an outage: no good message is lost, and only the bad ones are dead', async () => {
  const local = await startLocalRegistry();
  const proxy = await startFaultProxy(local.url);
  const folder = mkdtempSync(join(tmpdir(), 'serdes-kit-competing-'));
  onTestFinished(async () => {
    await Promise.all([proxy.close(), local.close()]);
    rmSync(folder, { recursive: true });
  });
  const { transport } = amqpClient(rabbit);
  const workers = range(3).map((index) => startWorker(join(folder, `${index}`), proxy.url));
  const [victim, ...survivors] = workers;
  await waitFor(() => expect(workers.map(({ notes }) => notes()[0])).toEqual(['ready', 'ready', 'ready']));

  const fields = [
    { name: 'serial', type: 'int' },
    { name: 'text', type: 'string' },
  ];
  const firstHalf = publish(transport, { url: local.url }, fields, range(TOTAL / 2));
  await waitFor(() => expect(victim.handled().length).toBeGreaterThan(50));
  victim.child.kill('SIGKILL');
  await firstHalf;

  await proxy.fail('refuse');
  const nextVersion = [...fields, { name: 'priority', type: 'int', default: 0 }];
  await publish(transport, { url: local.url }, nextVersion, range(TOTAL / 2, TOTAL / 2));
  for (const { notes } of survivors) {
    await waitFor(() => expect(notes().filter((note) => note === 'retry').length).toBeGreaterThan(16));
  }
  const handled = () => workers.flatMap((worker) => worker.handled());
  expect(handled().filter((serial) => serial >= TOTAL / 2)).toEqual([]);
  await proxy.heal();

  const good = range(TOTAL).filter((serial) => !isBad(serial));
  await waitFor(() => expect(new Set(handled()).size).toBe(good.length));
  const dead = [];
  const handler = (_, { headers }) => dead.push(headers.serial);
  const watcher = await startConsumer({
    transport,
    source: `${queue}.dead`,
    deserializer: new BytesDeserializer(),
    handler,
  });
  await waitFor(() => expect(dead.length).toBeGreaterThanOrEqual(TOTAL / 100));
  for (const { child } of survivors) child.kill('SIGTERM');
  expect(await Promise.all(workers.map(({ exited }) => exited))).toEqual([
    [null, 'SIGKILL'],
    [0, null],
    [0, null],
  ]);
  await watcher.stop();
  // rhea complains there of each message beyond its credit.
  expect(await Promise.all(workers.map(({ stderr }) => stderr))).toEqual(['', '', '']);

  expect(ascending(new Set(handled()))).toEqual(good);
  expect(await drain(transport, queue)).toEqual([]);
  expect(ascending([...dead, ...(await drain(transport, `${queue}.dead`))])).toEqual(range(TOTAL).filter(isBad));
}, 300_000);
