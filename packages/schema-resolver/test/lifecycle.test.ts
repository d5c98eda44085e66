import { getEventListeners } from 'node:events';
import { SchemaResolver } from '@serdes-kit/schema-resolver';
import { runProcess, startFaultProxy } from '@serdes-kit/testing';
import { expect, test } from 'vitest';
import { closing, failureOf, ID, messageWith, setUp, user, userV1 } from './support.ts';

test('one caller’s abort rejects with its reason and does not fail the others', async () => {
  const { add, serializer, deserializer, proxy } = await setUp();
  const id = await add('users', userV1);
  const [writer, reader] = [serializer(), deserializer()];
  const calls = (call) => [
    writer.serialize('users', user, call).then(({ headers }) => headers[ID]),
    reader.deserialize(messageWith(id), call),
    writer.preload('users', call),
    reader.preload({ artifactId: 'users' }, call),
  ];
  const release = proxy.hold();
  const controller = new AbortController();
  const reason = new Error('no longer wanted');
  const aborted = calls(controller).map(failureOf);
  const others = Promise.all(calls());
  controller.abort(reason);
  for (const error of await Promise.all(aborted)) expect(error).toBe(reason);
  release();
  expect(await others).toEqual([id, user, undefined, undefined]);
  for (const error of await Promise.all(calls(controller).map(failureOf))) expect(error).toBe(reason);
});

test('calls that share a signal add one listener to it, and leave none', async () => {
  const { add, deserializer } = await setUp();
  const message = messageWith(await add('users', userV1));
  const reader = deserializer();
  const { signal } = new AbortController();
  const reading = Promise.all(Array.from({ length: 100 }, () => reader.deserialize(message, { signal })));
  expect(getEventListeners(signal, 'abort')).toHaveLength(1);
  await reading;
  expect(getEventListeners(signal, 'abort')).toHaveLength(0);
});

test.each(['own', 'shared', 'the shared resolver itself'])(
  'close() rejects calls in flight and later ones (%s)',
  async (kind) => {
    const { registry, serializer, deserializer, proxy } = await setUp();
    const resolver = closing(new SchemaResolver({ registry }));
    const options = kind === 'own' ? {} : { registry: undefined, resolver };
    const [writer, reader] = [serializer(options), deserializer(options)];
    const calls = () => [writer.serialize('users', user), reader.deserialize(messageWith(1n))].map(failureOf);
    await proxy.fail('hang');
    const inFlight = calls();
    await expect.poll(() => proxy.requests, { timeout: 40_000 }).toHaveLength(2);
    await (kind.startsWith('the') ? resolver.close() : Promise.all([writer.close(), reader[Symbol.asyncDispose]()]));
    const errors = await Promise.all([...inFlight, ...calls(), failureOf(() => writer.serializeSync('users', user))]);
    for (const error of errors) expect(error).toMatchObject({ code: 'CLOSED', retryable: true });
  },
);

test('a warm instance refuses calls after close()', async () => {
  const { serializer, deserializer } = await setUp();
  const [writer, reader] = [serializer({ schema: userV1, autoRegister: true }), deserializer()];
  const message = await writer.serialize('users', user);
  await reader.deserialize(message);
  await Promise.all([writer.close(), reader.close()]);
  await expect(writer.serialize('users', user)).rejects.toMatchObject({ code: 'CLOSED' });
  await expect(reader.deserialize(message)).rejects.toMatchObject({ code: 'CLOSED' });
});

test.each([
  ['without close()', ''],
  ['with close()', 'await writer.close(); await reader.close();'],
  ['after a failed look-up that nobody awaits', `try { writer.serializeSync('absent', {}); } catch {}`],
  [
    'when closed during a hung look-up',
    `writer.preload('hung').catch(() => {}); setTimeout(() => writer.close(), 200);`,
  ],
  ['during a hung look-up that nobody awaits', `try { writer.serializeSync('hung', {}); } catch {} await sleep(200);`],
  [
    'during a hung look-up that its caller has left',
    `await writer.preload('hung', { signal: AbortSignal.timeout(200) }).catch(() => {});`,
  ],
  [
    'during the back-off of a look-up that nobody awaits',
    `try { new AvroSerializer({ registry: { url: process.env.DOWN, backoffMs: 600_000 } }).serializeSync('a', {}); } catch {}
     await sleep(200);`,
  ],
  [
    'but not before an awaited look-up has been through its back-off',
    `await new AvroSerializer({ registry: { url: process.env.DOWN, backoffMs: 50 } }).preload('a').catch(() => {});`,
  ],
])('the process exits by itself, with no unhandled rejection, %s', async (_, ending) => {
  const { add, proxy, local } = await setUp();
  await add('users', userV1);
  await proxy.fail('hang', /hung/);
  const down = closing(await startFaultProxy(local.url));
  await down.fail({ status: 503 });
  const script = `
    import { setTimeout as sleep } from 'node:timers/promises';
    import { AvroDeserializer, AvroSerializer } from 'serdes-kit/avro';
    const options = { registry: { url: process.env.URL, timeoutMs: 600_000 }, cache: { ttlMs: 600_000 } };
    const [writer, reader] = [new AvroSerializer(options), new AvroDeserializer(options)];
    console.log((await reader.deserialize(await writer.serialize('users', { name: 'ab' }))).name);
    ${ending}`;
  const env = { URL: proxy.url, DOWN: down.url };
  const result = await runProcess(process.execPath, ['--input-type=module', '-e', script], { env });
  expect(result).toEqual({ code: 0, stdout: 'ab\n', stderr: '' });
});
