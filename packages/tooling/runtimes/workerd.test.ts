import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { AvroSerializer } from '../../../dist/avro.mjs';
import { prepareExchange, project } from './support.ts';
import { tool } from './tools.ts';

async function startWorker() {
  const setting = await prepareExchange();
  const settings = { absWorkingDir: project, bundle: true, format: 'esm', conditions: ['workerd', 'worker'] };
  await build({ ...settings, entryPoints: ['worker.mjs'], outfile: 'worker.js' });
  const stdio = ['ignore', 'inherit', 'inherit', 'pipe'];
  const child = spawn(tool('.bin/workerd'), ['serve', 'worker.capnp', '--control-fd=3'], { cwd: project, stdio });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [event] = await Promise.race([once(child.stdio[3], 'data'), once(child, 'exit')]);
  const url = `http://127.0.0.1:${JSON.parse(event).port}`;
  return { ...setting, url, ask: async (path) => (await fetch(url + path)).json() };
}

test('workerd does as Node does, and takes a REST delivery', async () => {
  const { ask, url, onWeb } = await startWorker();
  expect(await ask('/exchange')).toEqual(onWeb);
  const answers = await Promise.all([...'abcd'].map((body) => fetch(url, { method: 'POST', body })));
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  expect((await ask('/handled')).sort()).toEqual(['a200', 'b200', 'c200', 'd200']);
});

test('a serializer that outlives its requests sees new versions, and survives a look-up that was cancelled', async () => {
  const { ask, given } = await startWorker();
  async function register(topic, schema) {
    const writer = new AvroSerializer({ registry: { url: given.url }, schema, autoRegister: true });
    return Number((await writer.serialize(topic, 1)).headers['solace.schema.schema-id']);
  }
  for (const schema of ['"int"', '"long"', '"double"']) {
    const id = await register('counts', schema);
    await sleep(150);
    expect([await ask('/write?counts'), await ask('/write-late?counts')]).toEqual([id, id]);
  }
  const id = await register('other', '"float"');
  expect(await ask('/leave?other')).toBe('left');
  expect(await ask('/write?other')).toBe(id);
});
