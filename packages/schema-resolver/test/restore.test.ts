// A registry that starts again gives its old ids to other schemas.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { RegistryClient } from '@serdes-kit/registry-client';
import { REFRESH_ERROR_CHANNEL } from '@serdes-kit/schema-resolver';
import { startFaultProxy } from '@serdes-kit/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { closing, ID, record } from './support.ts';

const TTL_MS = 30_000;
const pair = (name, ...fields) => record(name, ...fields.map((field) => ({ name: field, type: 'int' })));
const [payment, stock, swapped] = [
  pair('Payment', 'account', 'cents'),
  pair('Stock', 'sku', 'count'),
  pair('Payment', 'cents', 'account'),
];
const withId = (id) => ({ payload: Uint8Array.of(2, 4), headers: { [ID]: id } });
const realTimeout = setTimeout;

/** Each artifact is `[id, schema, references?]`. Only the timers of one TTL are ours to fire. */
async function setUp(...artifacts) {
  let local = await startLocalRegistry();
  onTestFinished(() => local.close());
  const proxy = closing(await startFaultProxy(local.url));
  async function add(...added) {
    const client = closing(new RegistryClient({ url: local.url }));
    for (const [artifactId, schema, references] of added) {
      const firstVersion = { content: { content: JSON.stringify(schema), references } };
      await client.artifacts.create(
        'default',
        { artifactId, artifactType: 'AVRO', firstVersion },
        { ifExists: 'CREATE_VERSION' },
      );
    }
  }
  await add(...artifacts);

  const due = [];
  const timers = vi.spyOn(globalThis, 'setTimeout').mockImplementation((callback, delay, ...rest) => {
    if (delay === TTL_MS) due.push(callback);
    return realTimeout(callback, delay, ...rest);
  });
  const warnings = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const events = [];
  const listener = ({ error }) => events.push([error.code, error.schemaId]);
  subscribe(REFRESH_ERROR_CHANNEL, listener);
  onTestFinished(() => {
    unsubscribe(REFRESH_ERROR_CHANNEL, listener);
    for (const spy of [timers, warnings]) spy.mockRestore();
  });

  // Counting the requests under way tells when the background is at rest.
  let underWay = 0;
  async function countingFetch(url, init) {
    underWay++;
    try {
      const response = await fetch(url, init);
      return new Response(await response.arrayBuffer(), response);
    } finally {
      underWay--;
    }
  }
  const registry = { url: proxy.url, fetch: countingFetch, backoffMs: 0, timeoutMs: 50_000 };
  return {
    proxy,
    events,
    warnings: warnings.mock.calls,
    add,
    reader: () => closing(new AvroDeserializer({ registry })),
    writer: (more) => closing(new AvroSerializer({ registry, ...more })),
    async restore(...restored) {
      await local.close();
      local = await startLocalRegistry({ port: Number(new URL(local.url).port) });
      await add(...restored);
    },
    /** Lets one TTL pass, sends traffic, and waits for what that has started. Gives the requests. */
    async afterTtl(traffic) {
      proxy.requests.length = 0;
      for (const callback of due.splice(0)) callback();
      await traffic();
      for (let calm = 0; calm < 5; calm = underWay === 0 ? calm + 1 : 0) await new Promise((go) => realTimeout(go, 2));
      return [...proxy.requests];
    },
  };
}

const readAll = (reader, ...ids) => Promise.all(ids.map((id) => reader.deserialize(withId(id))));

test('a consumer takes the new text after one TTL, also in sync calls, and says so', async () => {
  const { reader, restore, afterTtl, events, warnings } = await setUp(['a', payment], ['b', pair('B', 'x', 'y')]);
  const consumer = reader();
  await readAll(consumer, 1n, 2n);
  await restore(['a', stock], ['b', payment]);
  await afterTtl(() => consumer.deserializeSync(withId(1n)));
  expect([1n, 2n].map((id) => consumer.deserializeSync(withId(id)))).toEqual([
    { sku: 1, count: 2 },
    { account: 1, cents: 2 },
  ]);
  expect(events).toEqual([
    ['SCHEMA_ID_REUSED', 2n],
    ['SCHEMA_ID_REUSED', 1n],
  ]);
  expect(warnings).toEqual([[expect.stringContaining('ids 2, 1'), 'SerdesKitWarning']]);
});

test('the requests do not grow with the ids, and an idle consumer sends none', async () => {
  const ids = Array.from({ length: 20 }, (_, index) => BigInt(index + 1));
  const { reader, afterTtl, events } = await setUp(...ids.map((id) => [`a${id}`, pair(`R${id}`, 'x', 'y')]));
  const consumer = reader();
  for (const id of ids) await readAll(consumer, id);
  const counts = [];
  for (let round = 0; round < 5; round++) counts.push((await afterTtl(() => readAll(consumer, ...ids))).length);
  expect([counts, await afterTtl(() => {}), events]).toEqual([[2, 2, 1, 2, 1], [], []]);
});

test('a lower id is noticed though the highest has its old text, as when only a part differs', async () => {
  const outer = [
    'outer',
    record('Outer', { name: 'in', type: 'Payment' }),
    [{ name: 'shop.Payment', artifactId: 'p', version: '1' }],
  ];
  const { reader, restore, afterTtl } = await setUp(['p', payment], outer);
  const consumer = reader();
  await readAll(consumer, 2n);
  await restore(['p', swapped], outer);
  await afterTtl(() => readAll(consumer, 2n));
  expect(await readAll(consumer, 2n)).toEqual([{ in: { cents: 1, account: 2 } }]);
});

test('a higher id that is loaded after the restore does not hide it', async () => {
  const { reader, restore, afterTtl } = await setUp(['a', payment]);
  const consumer = reader();
  await readAll(consumer, 1n);
  await restore(['a', stock], ['b', swapped], ['c', payment]);
  await readAll(consumer, 2n, 3n);
  await afterTtl(() => readAll(consumer, 3n));
  expect(await readAll(consumer, 1n)).toEqual([{ sku: 1, count: 2 }]);
});

test('lost ids still read, at one request for each TTL, until they are given out again', async () => {
  const { reader, restore, add, afterTtl } = await setUp(['a', payment], ['b', swapped], ['c', pair('C', 'x', 'y')]);
  const consumer = reader();
  const before = await readAll(consumer, 1n, 2n, 3n);
  await restore();
  for (let round = 0; round < 2; round++) await afterTtl(() => readAll(consumer, 1n));
  expect(await afterTtl(() => readAll(consumer, 1n))).toHaveLength(1);
  expect(await readAll(consumer, 1n, 2n, 3n)).toEqual(before);
  await add(['s', stock]);
  await afterTtl(() => readAll(consumer, 1n));
  expect(await readAll(consumer, 1n, 2n, 3n)).toEqual([{ sku: 1, count: 2 }, ...before.slice(1)]);
});

test.each([['refuse'], [{ status: 503 }], [{ status: 200, body: '{"maintenance":true}' }]])(
  'a warm consumer does not notice the fault %j, and notices the restore behind it',
  async (fault) => {
    const { reader, restore, proxy, afterTtl, events } = await setUp(['a', payment]);
    const consumer = reader();
    const before = await readAll(consumer, 1n);
    await proxy.fail(fault);
    for (let round = 0; round < 2; round++) await afterTtl(() => readAll(consumer, 1n));
    expect([await readAll(consumer, 1n), consumer.stats().failures, events]).toEqual([before, 0, []]);
    await restore(['a', stock]);
    await proxy.heal();
    await afterTtl(() => readAll(consumer, 1n));
    expect(await readAll(consumer, 1n)).toEqual([{ sku: 1, count: 2 }]);
  },
);

test.each([
  ['the latest version', {}, 1n],
  ['its own schema, found', { schema: payment }, 2n],
  ['its own schema, registered', { schema: payment, autoRegister: true }, 2n],
])('a producer that writes with %s is right again after one TTL', async (_name, options, id) => {
  const { writer, reader, restore, afterTtl, events } = await setUp(['t', payment]);
  const [producer, value] = [writer(options), { account: 7, cents: 9 }];
  await producer.serialize('t', value);
  await restore(['t', swapped], ...(options.schema && !options.autoRegister ? [['t', payment]] : []));
  await afterTtl(() => producer.serialize('t', value));
  const message = await producer.serialize('t', value);
  expect([message.headers[ID], await reader().deserialize(message)]).toEqual([id, value]);
  expect(events).toEqual([['SCHEMA_ID_REUSED', 1n]]);
});

test('a producer never writes its own schema with the cached text of another', async () => {
  const { writer, reader, restore } = await setUp(['old', swapped]);
  const [producer, value] = [writer({ schema: payment }), { account: 7, cents: 9 }];
  // Looking for its schema there puts the other in the cache.
  await expect(producer.serialize('old', value)).rejects.toMatchObject({ code: 'SCHEMA_NOT_FOUND' });
  await restore(['new', payment]);
  const message = await producer.serialize('new', value);
  expect([message.headers[ID], await reader().deserialize(message)]).toEqual([1n, value]);
});
