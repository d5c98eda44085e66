import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ID, setUp, user, userV1, userV2 } from './support.ts';

const host = vi.hoisted(() => ({ betweenCalls: 'runs' }));
vi.mock('@serdes-kit/core/platform', async (original) =>
  Object.defineProperty({ ...(await original()) }, 'betweenCalls', { get: () => host.betweenCalls }),
);

/** No timer fires and no socket is read, as in a process that is stopped. */
const freeze = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

async function behind(options) {
  const setting = await setUp();
  await setting.add('users', userV1);
  const writer = setting.serializer({ ...options, registry: { ...setting.registry, ...options.registry } });
  await writer.preload('users');
  const write = async () => (await writer.serialize('users', user)).headers[ID];
  return { ...setting, writer, write, latest: await setting.add('users', userV2) };
}

test.each([0, 1])('a process that is frozen after each call writes one stale message at most (%i)', async (turns) => {
  const { write, latest } = await behind({ cache: { ttlMs: 200 } });
  const ids = [];
  for (let call = 0; call < 3; call++) {
    freeze(600);
    if (turns > 0 || call > 0) await sleep(1);
    ids.push(await write());
  }
  expect(ids.slice(1)).toEqual([latest, latest]);
});

test('a refresh that runs out of time while frozen is no failure, and the next call waits for it', async () => {
  const { write, writer, latest } = await behind({ cache: { ttlMs: 1 }, registry: { timeoutMs: 2000 } });
  await sleep(5);
  expect(writer.serializeSync('users', user).headers[ID]).not.toBe(latest);
  await new Promise(setImmediate);
  freeze(2200);
  expect(await write()).toBe(latest);
  expect(writer.stats().failures).toBe(0);
});

test('a registry that hangs does not hold up the call after a freeze', async () => {
  const { write, proxy, latest } = await behind({ cache: { ttlMs: 200 } });
  await proxy.fail('hang');
  freeze(600);
  await sleep(1);
  expect(await write()).not.toBe(latest);
});

test('on a host that is known to freeze, not even a call that comes before the timer is stale', async () => {
  host.betweenCalls = 'freezes';
  onTestFinished(() => {
    host.betweenCalls = 'runs';
  });
  const { write, latest } = await behind({ cache: { ttlMs: 200 } });
  freeze(250);
  expect(await write()).toBe(latest);
});
