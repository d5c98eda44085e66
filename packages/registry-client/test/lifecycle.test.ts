import { getEventListeners, once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { runProcess } from '@serdes-kit/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ZIP } from './support/operations.ts';
import { failure, SCHEMA, serve, setUp } from './support/setup.ts';

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Time then passes only when the test says so, however busy the machine is. */
function stopTimers() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
}

describe.each([
  ['in flight', () => {}],
  ['reading its body', (_request, response) => response.write('"')],
  ['in back-off', (_request, response) => response.writeHead(503).end()],
])('a call %s, and those queued behind it,', (_name, respond) => {
  const options = { backoffMs: 600_000, timeoutMs: 600_000, maxConnections: 1 };

  test("reject with the signal's reason", async () => {
    const { client, requests } = await setUp(respond, options);
    const controller = new AbortController();
    const calls = range(30).map((id) => failure(client.ids.getContentById(id, { signal: controller.signal })));
    await vi.waitUntil(() => requests.length > 0, 20_000);
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
    controller.abort('enough');
    expect(new Set(await Promise.all(calls))).toEqual(new Set(['enough']));
  });

  test('reject at close()', async () => {
    const { client, requests } = await setUp(respond, options);
    const calls = range(30).map((id) => failure(client.ids.getContentById(id)));
    await vi.waitUntil(() => requests.length > 0, 20_000);
    await client[Symbol.asyncDispose]();
    expect(new Set((await Promise.all(calls)).map(({ code }) => code))).toEqual(new Set(['CLOSED']));
  });
});

test('a call with an aborted signal sends nothing', async () => {
  const { client, requests } = await setUp((_request, response) => response.end(SCHEMA));
  expect(await failure(client.ids.getContentById(1, { signal: AbortSignal.abort('no') }))).toBe('no');
  expect(await client.ids.getContentById(2)).toBe(SCHEMA);
  expect(requests).toHaveLength(1);
});

test('a signal that outlives its calls is left with no listener', async () => {
  const { client } = await setUp((_request, response, index) =>
    response.writeHead(index === 0 ? 503 : 200).end(SCHEMA),
  );
  const { signal } = new AbortController();
  await Promise.all(range(3).map((id) => client.ids.getContentById(id, { signal })));
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('many calls share a few connections', async () => {
  const { client, requests } = await setUp((_request, response) => response.end(SCHEMA));
  await Promise.all(range(300).map((id) => client.ids.getContentById(id)));
  expect(new Set(requests.map(({ socket }) => socket)).size).toBeLessThanOrEqual(8);
});

test('waiting in a queue that moves is no timeout', async () => {
  stopTimers();
  const slowly = (_request, response) => {
    vi.advanceTimersByTime(600);
    response.end(SCHEMA);
  };
  const { client } = await setUp(slowly, { maxConnections: 1, timeoutMs: 1000, attempts: 1 });
  expect(await Promise.all(range(35).map((id) => client.ids.getContentById(id)))).toHaveLength(35);
});

test('a queue behind a hung registry fails without each call taking its turn', async () => {
  const { client, requests } = await setUp(() => {}, { maxConnections: 1, timeoutMs: 200, attempts: 1 });
  const errors = await Promise.all(range(1000).map((id) => failure(client.ids.getContentById(id))));
  expect(new Set(errors.map(({ code }) => code))).toEqual(new Set(['TIMEOUT']));
  expect(requests.length).toBeLessThan(200);
});

test('a process lives through a back-off, and then ends by itself', async () => {
  const flaky = await serve((_request, response, index) => response.writeHead(index === 0 ? 503 : 200).end(SCHEMA));
  flaky.server.keepAliveTimeout = 600_000;
  const silent = createServer((socket) => socket.resume().on('error', () => {}));
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void silent.close());
  const script = `
    const { RegistryClient } = await import(${JSON.stringify(new URL('../src/index.ts', import.meta.url))});
    console.log(await new RegistryClient({ url: '${flaky.url}', backoffMs: 100, timeoutMs: 600000 }).ids.getContentById(1));
    const connecting = new RegistryClient({ url: 'https://127.0.0.1:${silent.address().port}', timeoutMs: 600000 });
    setTimeout(() => connecting.close(), 100);
    console.log(await connecting.system.info().catch((error) => error.code));
    const abandoned = new RegistryClient({ url: connecting.url, timeoutMs: 600000 });
    console.log(await abandoned.system.info({ signal: AbortSignal.timeout(100) }).catch((error) => error.name));`;
  const result = await runProcess(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script]);
  expect(result).toEqual({ code: 0, stdout: `${SCHEMA}\nCLOSED\nTimeoutError\n`, stderr: '' });
});

describe('export and import', () => {
  const large = Buffer.concat([ZIP, Buffer.alloc(1 << 20, 7)]);

  test('one streams into the other, past the response limit', async () => {
    const source = await setUp((_request, response) => response.end(large), { maxResponseBytes: 100 });
    const target = await setUp((_request, response) => response.writeHead(204).end());
    await target.client.data.import(source.client.data.export(), { preserveGlobalIds: false });
    expect(target.requests[0].bytes.equals(large)).toBe(true);
    expect(target.requests[0].headers).toMatchObject({
      'content-type': 'application/zip',
      'x-registry-preserve-globalid': 'false',
    });
  });

  test('a slow reader is no timeout, and one that stops frees the connection', async () => {
    const { client } = await setUp((_request, response) => response.end(large), { maxConnections: 1 });
    stopTimers();
    const chunks = client.data.export({ timeoutMs: 800 });
    await chunks.next();
    vi.advanceTimersByTime(900);
    expect((await chunks.next()).done).toBe(false);
    await chunks.return();
    expect((await buffer(client.data.export())).length).toBe(large.length);
  });

  test('an export that breaks off is an error, not a short file', async () => {
    const { client } = await setUp((_request, response) => response.write(ZIP, () => response.destroy()));
    expect(await failure(buffer(client.data.export()))).toMatchObject({ code: 'CONNECTION_FAILED' });
  });

  test('a stream is never sent twice', async () => {
    const { client, requests } = await setUp((_request, response) => response.writeHead(429).end());
    await failure(client.data.import(new Blob([ZIP]).stream()));
    expect(requests.map(({ bytes }) => bytes)).toEqual([ZIP]);
  });

  test('a file that cannot be read gives its own error', async () => {
    const { client } = await setUp((_request, response) => response.writeHead(204).end());
    expect(await failure(client.data.import(createReadStream('no-such-file.zip')))).toMatchObject({ code: 'ENOENT' });
  });
});
