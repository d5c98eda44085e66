import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { setTimeout as sleep } from 'node:timers/promises';
import { REFRESH_ERROR_CHANNEL } from '@serdes-kit/schema-resolver';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failureOf, ID, messageWith, record, setUp, user, userV1, userV2 } from './support.ts';

const html = { 'content-type': 'text/html' };
const patiently = { timeout: 40_000 };

describe.each([
  ['a refused connection', 'refuse', 'REGISTRY_UNAVAILABLE'],
  ['a reset', 'reset', 'REGISTRY_UNAVAILABLE'],
  ['a hang', 'hang', 'REGISTRY_UNAVAILABLE'],
  ['500', { status: 500 }, 'REGISTRY_UNAVAILABLE'],
  ['503', { status: 503, body: '<h1>Down</h1>', headers: html }, 'REGISTRY_UNAVAILABLE'],
  ['429', { status: 429 }, 'REGISTRY_UNAVAILABLE'],
  ['401', { status: 401 }, 'REGISTRY_UNAUTHORIZED'],
  ['403', { status: 403 }, 'REGISTRY_UNAUTHORIZED'],
  [
    'a gateway’s 400',
    { status: 400, body: '<h1>Plain HTTP sent to a TLS port</h1>', headers: html },
    'REGISTRY_UNAVAILABLE',
  ],
  ['a gateway’s HTML 404', { status: 404, body: '<h1>Not found</h1>', headers: html }, 'REGISTRY_UNAVAILABLE'],
  ['a gateway’s JSON 404', { status: 404, body: '{"message":"no route"}' }, 'REGISTRY_UNAVAILABLE'],
  ['a sign-in page', { status: 200, body: '<html>Sign in</html>', headers: html }, 'REGISTRY_UNAVAILABLE'],
  ['an answer over the size limit', { status: 200, body: ' '.repeat(20_000) }, 'REGISTRY_UNAVAILABLE'],
  ['a wrong base path', 'wrong-path', 'REGISTRY_UNAVAILABLE'],
])('%s', (_, fault, code) => {
  test('is retryable, and the same message succeeds afterwards', async () => {
    const context = await setUp();
    const id = await context.add('users', userV1);
    const registry = { ...context.registry, maxResponseBytes: 10_000, timeoutMs: fault === 'hang' ? 300 : 50_000 };
    const reader = context.deserializer({ registry });
    const writers = [{}, { schema: userV1 }, { schema: userV1, autoRegister: true }].map((options) =>
      context.serializer({ registry, ...options }),
    );
    const calls = () => [
      reader.deserialize(messageWith(id)),
      ...writers.map((writer) => writer.serialize('users', user)),
    ];

    await context.proxy.fail(fault);
    for (const error of await Promise.all(calls().map(failureOf)))
      expect(error).toMatchObject({ code, retryable: true });
    await context.proxy.heal();
    const succeed = () => Promise.all(calls());
    // On a busy machine even a healthy registry may miss the short timeout that the hang needs.
    const [value, ...messages] = await (fault === 'hang' ? vi.waitFor(succeed, patiently) : succeed());
    expect(value).toEqual(user);
    expect(messages.map(({ headers }) => headers[ID])).toEqual([id, id, id]);
  });
});

test('a fault partway through the references is retryable, and leaves nothing half loaded', async () => {
  const { add, deserializer, proxy } = await setUp();
  await add('user', userV1);
  const references = [{ name: 'shop.User', artifactId: 'user', version: '1' }];
  const message = messageWith(await add('orders', record('Order', { name: 'user', type: 'User' }), { references }));
  const reader = deserializer();
  for (const step of [/references/, /versions/]) {
    await proxy.fail({ status: 404, body: 'Not found' }, step);
    await expect(reader.deserialize(message)).rejects.toMatchObject({ retryable: true });
  }
  await proxy.heal();
  expect(await reader.deserialize(message)).toEqual({ user });
});

test.each(['OK', '{"message":"Back soon"}'])('a gateway’s passing 200 (%s) is not kept as the schema', async (body) => {
  const { add, deserializer, proxy, registry } = await setUp();
  const message = messageWith(await add('users', userV1));
  await proxy.fail({ status: 200, body });
  // The client asks for a token before each request, which lets the fault last for exactly one.
  const token = async () => {
    if (proxy.requests.length > 0) await proxy.heal();
    return 'any';
  };
  expect(await deserializer({ registry: { ...registry, auth: { token } } }).deserialize(message)).toEqual(user);
});

test('a warm deserializer never notices an outage', async () => {
  const { add, deserializer, proxy } = await setUp();
  const message = messageWith(await add('users', userV1));
  const reader = deserializer({ cache: { ttlMs: 1 } });
  await reader.deserialize(message);
  await proxy.fail('hang');
  proxy.requests.length = 0;
  await sleep(20);
  expect([await reader.deserialize(message), reader.deserializeSync(message)]).toEqual([user, user]);
  expect(proxy.requests).toEqual([]);
});

test.each([{}, { schema: userV1 }, { schema: userV1, autoRegister: true }])(
  'with useCachedOnError a serializer goes on, and its failed refreshes are published (%#)',
  async (options) => {
    const { add, serializer, proxy } = await setUp();
    const id = await add('users', userV1);
    const events = [];
    const listener = (event) => events.push(event);
    subscribe(REFRESH_ERROR_CHANNEL, listener);
    onTestFinished(() => unsubscribe(REFRESH_ERROR_CHANNEL, listener));
    const writer = serializer({ ...options, cache: { ttlMs: 20, useCachedOnError: true } });
    await writer.preload('users');
    await proxy.fail({ status: 503 });
    while (events.length < 3) {
      expect((await writer.serialize('users', user)).headers[ID]).toBe(id);
      expect(writer.serializeSync('users', user).headers[ID]).toBe(id);
      await sleep(2);
    }
    expect(events[0]).toMatchObject({ refresh: true, artifact: { artifactId: 'users' }, error: { retryable: true } });
  },
);

test.each([{ ttlMs: 0 }, { cacheLatest: false }])(
  'with useCachedOnError and %o, only the call that meets an outage waits for it',
  async (cache) => {
    const { add, serializer, proxy } = await setUp();
    const first = await add('users', userV1);
    const writer = serializer({ cache: { ...cache, useCachedOnError: true } });
    const currentId = async () => (await writer.serialize('users', user)).headers[ID];
    await writer.preload('users');
    await proxy.fail({ status: 503 });
    expect(await currentId()).toBe(first);
    const second = await add('users', userV2);
    const release = proxy.hold();
    await proxy.heal();
    expect([await currentId(), await currentId()]).toEqual([first, first]);
    release();
    await expect.poll(currentId, patiently).toBe(second);
    const third = await add('users', { ...userV2, doc: 'newer' });
    expect(await currentId()).toBe(third);
  },
);

test('without it, calls fail once a refresh has failed, and recover with the registry', async () => {
  const { add, serializer, proxy } = await setUp();
  await add('users', userV1);
  const writer = serializer({ cache: { ttlMs: 10 } });
  const message = await writer.serialize('users', user);
  await proxy.fail({ status: 503 });
  await sleep(30);
  expect(await writer.serialize('users', user)).toEqual(message);
  await expect.poll(() => writer.stats().failures, patiently).toBe(1);
  await expect(writer.serialize('users', user)).rejects.toMatchObject({
    code: 'REGISTRY_UNAVAILABLE',
    retryable: true,
  });
  expect(await failureOf(() => writer.serializeSync('users', user))).toMatchObject({ code: 'REGISTRY_UNAVAILABLE' });
  await expect.poll(() => writer.stats().failures, patiently).toBe(3);
  await proxy.heal();
  expect(await writer.serialize('users', user)).toEqual(message);
});

test.each(['serialize', 'serializeSync'])(
  '%s picks up a new latest version after the TTL, without waiting for it',
  async (method) => {
    const { add, serializer, proxy } = await setUp();
    const first = await add('users', userV1);
    const writer = serializer({ findLatest: true, cache: { ttlMs: 10 } });
    const currentId = async () => (await writer[method]('users', user)).headers[ID];
    await writer.preload('users');
    const second = await add('users', userV2);
    const release = proxy.hold();
    await sleep(30);
    expect([await currentId(), await currentId()]).toEqual([first, first]);
    expect(writer.stats().refreshes).toBe(1);
    release();
    await expect.poll(currentId, patiently).toBe(second);
  },
);

test('useCachedOnError does not outlast the registry’s word that a version is disabled', async () => {
  const { add, serializer, setState, proxy } = await setUp();
  await add('users', userV1);
  const writer = serializer({ artifact: { version: '1' }, cache: { ttlMs: 0, useCachedOnError: true } });
  await writer.preload('users');
  await setState('users', 1, 'DISABLED');
  await expect(writer.serialize('users', user)).rejects.toMatchObject({ code: 'SCHEMA_DISABLED' });
  await proxy.fail({ status: 503 });
  await expect(writer.serialize('users', user)).rejects.toMatchObject({ code: 'REGISTRY_UNAVAILABLE' });
});
