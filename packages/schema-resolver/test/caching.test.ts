import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { setTimeout as sleep } from 'node:timers/promises';
import { LOOKUP_CHANNEL, SchemaResolver, topicProfile } from '@serdes-kit/schema-resolver';
import { SchemaSerializer } from '@serdes-kit/schema-resolver/internal';
import { expect, onTestFinished, test, vi } from 'vitest';
import { closing, failureOf, ID, messageWith, setUp, user, userV1, userV2 } from './support.ts';

const times = (count, call) => Promise.all(Array.from({ length: count }, (_, index) => call(index)));

test('10,000 concurrent cold messages make one look-up', async () => {
  const { add, serializer, deserializer, proxy } = await setUp();
  const id = await add('users', userV1);
  const byId = [`GET /ids/contentIds/${id}`, `GET /ids/contentIds/${id}/references`];
  const [writer, reader] = [serializer(), deserializer()];
  const messages = await times(10_000, (index) => writer.serialize('users', { name: `${index}` }));
  expect(proxy.requests.splice(0)).toEqual([expect.stringContaining('/artifacts/users/versions/'), ...byId]);
  const values = await Promise.all(messages.map((message) => reader.deserialize(message)));
  expect(proxy.requests).toEqual(byId);
  expect(values.every(({ name }, index) => name === `${index}`)).toBe(true);
});

test('1,000 messages with an unknown id make a handful, and each has its own error', async () => {
  const { deserializer, proxy } = await setUp();
  const reader = deserializer();
  const read = (index) => failureOf(reader.deserialize({ ...messageWith(404n), destination: `q${index}` }));
  const errors = await times(500, read);
  for (let index = 500; index < 1000; index++) errors.push(await read(index));
  expect(proxy.requests.length).toBeLessThanOrEqual(5);
  expect(errors.map(({ code, destination }) => `${code} ${destination}`)).toEqual(
    errors.map((_, index) => `UNKNOWN_SCHEMA_ID q${index}`),
  );
});

/** Stops the clock by which failures age, and gives the way to move it on. */
function stopClock() {
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  return (milliseconds) => {
    now += milliseconds;
  };
}

test('1,000 messages for a missing artifact make a handful of look-ups, and it is found once it is there', async () => {
  const { add, serializer, proxy } = await setUp();
  const skip = stopClock();
  const writer = serializer();
  const codes = new Set();
  for (let index = 0; index < 1000; index++) codes.add((await failureOf(writer.serialize('users', user))).code);
  expect([...codes]).toEqual(['SCHEMA_NOT_FOUND']);
  expect(proxy.requests).toHaveLength(5);
  const id = await add('users', userV1);
  skip(2000);
  expect((await writer.serialize('users', user)).headers[ID]).toBe(id);
});

test('sync calls in an outage do not each start a look-up, and an async call still asks at once', async () => {
  const { add, deserializer, proxy } = await setUp();
  const message = messageWith(await add('users', userV1));
  stopClock();
  const reader = deserializer();
  await proxy.fail({ status: 401 });
  async function callSync() {
    expect(await failureOf(() => reader.deserializeSync(message))).toMatchObject({ code: 'SCHEMA_NOT_LOADED' });
    await sleep(1);
  }
  while (reader.stats().failures < 5) await callSync();
  for (let calls = 0; calls < 50; calls++) await callSync();
  expect(proxy.requests).toHaveLength(5);
  await proxy.heal();
  expect(await reader.deserialize(message)).toEqual(user);
});

test('an old refusal that a sync caller never came back for does not reject a later message', async () => {
  const { add, deserializer } = await setUp();
  const message = messageWith((await add('other', userV2)) + 1n);
  const reader = deserializer({ cache: { unknownIdTtlMs: 0 } });
  await failureOf(() => reader.deserializeSync(message));
  await expect.poll(() => reader.stats().failures, { timeout: 40_000 }).toBe(1);
  await add('users', userV1);
  expect(await reader.deserialize(message)).toEqual(user);
});

test('an unknown id is forgotten after a short time', async () => {
  const { add, deserializer } = await setUp();
  const nextId = (await add('other', userV2)) + 1n;
  const reader = deserializer({ cache: { unknownIdTtlMs: 20 } });
  await expect(reader.deserialize(messageWith(nextId))).rejects.toMatchObject({ code: 'UNKNOWN_SCHEMA_ID' });
  expect(await add('users', userV1)).toBe(nextId);
  await sleep(40);
  expect(await reader.deserialize(messageWith(nextId))).toEqual(user);
});

test.each([{ ttlMs: 0 }, { cacheLatest: false }])(
  'with %o the very next message has the new latest version',
  async (cache) => {
    const { add, serializer } = await setUp();
    await add('users', userV1);
    const writer = serializer({ findLatest: true, cache });
    await writer.serialize('users', user);
    const id = await add('users', userV2);
    expect((await writer.serialize('users', user)).headers[ID]).toBe(id);
  },
);

test('codecs beyond cache.maxBytes are dropped, and come back in a sync call with no request', async () => {
  const { add, registry, proxy } = await setUp();
  await add('a', userV1);
  await add('b', userV2);
  const compiledWith = async (maxBytes) => {
    let compiled = 0;
    const compile = ({ id }) => {
      compiled++;
      return () => Uint8Array.of(Number(id));
    };
    const binding = { artifactType: 'AVRO', foreignType: () => undefined, compile };
    const writer = closing(new SchemaSerializer({ registry, cache: { maxBytes } }, binding));
    await Promise.all([writer.preload('a'), writer.preload('b')]);
    const requests = proxy.requests.length;
    const before = compiled;
    for (const topic of 'ababab') {
      const { payload, headers } = writer.serializeSync(topic, user);
      expect(BigInt(payload[0])).toBe(headers[ID]);
    }
    expect(proxy.requests).toHaveLength(requests);
    return compiled - before;
  };
  expect(await compiledWith(1_000_000)).toBe(0);
  expect(await compiledWith(20_000)).toBeGreaterThanOrEqual(5);
});

test('texts beyond cache.maxBytes are dropped, but the newest is always kept', async () => {
  const { add, deserializer, serializer } = await setUp();
  const ids = [await add('a', userV1), await add('b', userV2)];
  const writer = serializer();
  const messages = [await writer.serialize('a', user), await writer.serialize('b', user)];
  const reader = deserializer({ cache: { maxBytes: 10 } });
  for (const id of ids) await reader.preload(id);
  expect(reader.deserializeSync(messages[1])).toMatchObject(user);
  expect(() => reader.deserializeSync(messages[0])).toThrow(expect.objectContaining({ code: 'SCHEMA_NOT_LOADED' }));
});

test('many topics that map to one schema share one look-up and one compiled codec', async () => {
  const { add, registry, proxy } = await setUp();
  await add('a', userV1);
  await add('b', userV1);
  let compiled = 0;
  const compile = () => {
    compiled++;
    return () => new Uint8Array();
  };
  const strategy = topicProfile(['a', 'b'].map((artifactId) => ({ expression: `${artifactId}/>`, artifactId })));
  const writer = closing(
    new SchemaSerializer(
      { registry, strategy, cache: { maxEntries: 10 } },
      { artifactType: 'AVRO', foreignType: () => undefined, compile },
    ),
  );
  for (let index = 0; index < 1000; index++) await writer.serialize(`${'ab'[index % 2]}/${index}`, user);
  expect(compiled).toBe(1);
  expect(proxy.requests).toHaveLength(4);
});

test('maxEntries evicts the least recently used schema', async () => {
  const { add, deserializer, proxy } = await setUp();
  const ids = await times(3, (index) => add(`a${index}`, { ...userV1, doc: `${index}` }));
  const reader = deserializer({ cache: { maxEntries: 2 } });
  for (const id of ids) await reader.deserialize(messageWith(id));
  proxy.requests.length = 0;
  await reader.deserialize(messageWith(ids[1]));
  expect(proxy.requests).toEqual([]);
  await reader.deserialize(messageWith(ids[0]));
  expect(proxy.requests).toHaveLength(2);
});

test('a busy topic stays usable while a stream of others passes through the cache', async () => {
  const { serializer } = await setUp();
  const writer = serializer({ schema: userV1, autoRegister: true, cache: { maxEntries: 3 } });
  const message = await writer.serialize('busy', user);
  for (let index = 0; index < 10; index++) {
    await writer.serialize(`rare/${index}`, user);
    expect(writer.serializeSync('busy', user)).toEqual(message);
  }
});

test('a shared resolver shares its cache, counts for all, publishes its look-ups and outlives its users', async () => {
  const { add, registry, serializer, deserializer, proxy } = await setUp();
  const id = await add('users', userV1);
  const events = [];
  const listener = (event) => events.push(event);
  subscribe(LOOKUP_CHANNEL, listener);
  onTestFinished(() => unsubscribe(LOOKUP_CHANNEL, listener));
  const resolver = closing(new SchemaResolver({ registry }));
  const shared = { registry: undefined, resolver };

  const first = serializer(shared);
  await first.serialize('users', user);
  await first.close();
  proxy.requests.length = 0;
  const reader = deserializer(shared);
  expect(reader.deserializeSync(serializer(shared).serializeSync('users', user))).toEqual(user);
  expect(proxy.requests).toEqual([]);
  await failureOf(reader.deserialize(messageWith(404n)));

  expect(resolver.stats()).toEqual({ hits: 2, misses: 2, refreshes: 0, failures: 1 });
  expect(events).toMatchObject([
    {
      artifact: { groupId: 'default', artifactId: 'users' },
      schemaId: id,
      refresh: false,
      durationMs: expect.any(Number),
    },
    { schemaId: 404n, error: { code: 'UNKNOWN_SCHEMA_ID' } },
  ]);
});
