import { AsyncLocalStorage } from 'node:async_hooks';
import { createPrivateKey } from 'node:crypto';
import { createServer, request as httpRequest } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { BytesSerializer } from '@serdes-kit/generic';
import { ERROR_CODE_HEADER, Publisher, Requester, startConsumer } from '@serdes-kit/messaging';
import { createRestConsumer, createRestResponder, fromRestHeaders, restTransport } from '@serdes-kit/messaging/rest';
import { JsonSchemaValidationError, SerializationError } from '@serdes-kit/schema-resolver/contract';
import express from 'express';
import Fastify from 'fastify';
import { describe, expect, test } from 'vitest';
import { makeCertificate } from '../../registry-client/test/support/certificates.ts';
import { deserializerInOutage, eventually, gate, json, listen, outage, quickRetry, range } from './support/helpers.ts';

const serve = async (listener) => `http://127.0.0.1:${await listen(createServer(listener))}`;

/** A broker's REST port that records what it is sent. */
async function startPort(answer = (response) => response.end()) {
  const posts = [];
  const url = await serve(async (request, response) => {
    posts.push({ path: request.url, headers: request.headers, body: await buffer(request) });
    answer(response, request);
  });
  const publisher = (options = {}, transportOptions = {}) =>
    new Publisher({ transport: restTransport({ url, ...transportOptions }), serializer: json.serializer, ...options });
  return { url, posts, publisher };
}

describe('publishing', () => {
  test('posts bytes, persistent, with its properties and credentials', async () => {
    const { posts, publisher } = await startPort();
    const auth = { username: 'user', password: 'pä:ss' };
    await publisher({ headers: { a: 1n, b: 'x' } }, { auth }).publish('queue://q', 'é', {
      headers: { b: 'y' },
      ttlMs: 9,
    });
    expect(posts[0]).toMatchObject({
      path: '/QUEUE/q',
      body: Buffer.from('"é"'),
      headers: {
        authorization: `Basic ${Buffer.from('user:pä:ss').toString('base64')}`,
        'content-type': 'application/octet-stream',
        'solace-delivery-mode': 'persistent',
        'solace-dmq-eligible': 'true',
        'solace-time-to-live-in-ms': '9',
        'solace-user-property-a': '1; type=int64',
        'solace-user-property-b': 'y',
      },
    });
  });

  test('posts text and direct messages on request, but never binary as text', async () => {
    const { posts, publisher } = await startPort();
    const options = { contentType: 'application/json', deliveryMode: 'direct' };
    await publisher(options, { auth: { token: async () => 'abc' } }).publish('a', 1);
    expect(posts[0].headers).toMatchObject({
      authorization: 'Bearer abc',
      'content-type': 'application/json',
      'solace-delivery-mode': 'direct',
    });
    const binary = publisher({ ...options, serializer: new BytesSerializer() });
    await expect(binary.publish('a', Uint8Array.of(255))).rejects.toThrow('The payload is binary');
  });

  test.each(['a/../b', '..', 'a#b', 'a?b=c', '100%/%2F', 'é/日本/😀', 'a b\\c', 'a//b/'])(
    'reaches the topic %j',
    async (topic) => {
      const { posts, publisher } = await startPort();
      await publisher().publish(topic, 1);
      expect(posts[0].path).toMatch(/^\/TOPIC\/[\w%/.~-]+$/);
      expect(decodeURIComponent(posts[0].path)).toBe(`/TOPIC/${topic}`);
    },
  );

  test.each([
    [400, 'REFUSED', false],
    [302, 'REFUSED', false],
    [401, 'BROKER_UNAVAILABLE', true],
    [503, 'BROKER_UNAVAILABLE', true],
    [504, 'TIMEOUT', true],
  ])("reports status %i as %s, with the broker's reason", async (status, code, retryable) => {
    const body = '<solace-error-response><reason><![CDATA[Queue full]]></reason></solace-error-response>';
    const { publisher } = await startPort((response) => response.writeHead(status).end(body));
    const message = expect.stringMatching(`${status}.*: Queue full`);
    await expect(publisher().publish('a', 1)).rejects.toMatchObject({ code, retryable, message, destination: 'a' });
  });

  test.each([
    ['CONNECTION_LOST', (response) => response.destroy()],
    ['BROKER_UNAVAILABLE', (response, request) => response.writeHead(502).end(JSON.stringify(request.headers))],
  ])('fails with %s and keeps the credential out of it', async (code, answer) => {
    const { publisher } = await startPort(answer);
    const error = await publisher({}, { auth: { token: 'hush' } })
      .publish('a', 1)
      .catch((thrown) => thrown);
    expect(error.code).toBe(code);
    expect(inspect(error, { depth: 9 })).not.toContain('hush');
  });

  test.each([
    ['failed (Expired)', () => Promise.reject(Object.assign(new Error('Expired'), { secret: 'hush' }))],
    ['failed', () => Promise.reject(undefined)],
    ['did not return the bare token', () => undefined],
    ['did not return the bare token', () => 'Bearer hush'],
  ])('sends nothing when the token function %s', async (problem, token) => {
    const { posts, publisher } = await startPort();
    const error = await publisher({}, { auth: { token } })
      .publish('a', 1)
      .catch((thrown) => thrown);
    expect(error).toMatchObject({ retryable: true, message: expect.stringContaining(problem) });
    expect([inspect(error, { depth: 9 }).includes('hush'), posts]).toEqual([false, []]);
  });

  test('over TLS, trusts only the authority given, and shows the client certificate', async () => {
    const [authority, stranger] = [await makeCertificate('authority'), await makeCertificate('stranger')];
    const broker = await makeCertificate('broker', authority, [{ type: 'ip', value: '127.0.0.1' }]);
    const client = await makeCertificate('client', authority);
    const [ca, callers] = [authority.pem.cert, []];
    const server = createTlsServer({ ...broker.pem, ca, requestCert: true }, ({ socket }, response) => {
      callers.push(socket.getPeerCertificate().subject.CN);
      response.end();
    });
    const url = `https://127.0.0.1:${await listen(server)}`;
    const publish = (tls) =>
      new Publisher({ transport: restTransport({ url, tls }), serializer: json.serializer }).publish('a', 1);
    const locking = { type: 'pkcs8', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'hush' };
    const key = createPrivateKey(client.pem.key).export(locking);

    await publish({ ca, ...client.pem });
    await publish({ ca: [stranger.pem.cert, Buffer.from(ca)], cert: client.pem.cert, key, passphrase: 'hush' });
    for (const tls of [client.pem, { ca: stranger.pem.cert, ...client.pem }, { ca }]) {
      const error = await publish(tls).catch((thrown) => thrown);
      expect(error).toMatchObject({ code: 'CONNECTION_LOST' });
      expect(inspect(error, { depth: 9 })).not.toMatch(/hush|PRIVATE KEY/);
    }
    expect(() => publish({ ca, cert: client.pem.cert, key, passphrase: 'hush!' })).toThrow(/^(?!.*hush).*passphrase/);
    expect(callers).toEqual(['client', 'client']);
  });

  test.each([
    ['not a path', { tls: { ca: 'certs/ca.pem' } }],
    ['"tls.key" must be', { tls: { cert: '-----BEGIN CERTIFICATE-----' } }],
    ['either "tls" or "dispatcher"', { tls: {}, dispatcher: { request() {} } }],
    ['with no ":"', { auth: { username: 'a:b', password: '' } }],
    ['the bare token', { auth: { token: 'Bearer abc' } }],
  ])('refuses an option with: %s', (message, options) => {
    expect(() => restTransport({ url: 'https://127.0.0.1', ...options })).toThrow(message);
  });

  test('keeps to maxInFlight, and hangs up on a request that is cancelled or times out', async () => {
    const responses = [];
    const { url } = await startPort((response) => responses.push(response));
    const requester = new Requester({ transport: restTransport({ url }), ...json, maxInFlight: 1 });
    const controller = new AbortController();
    const first = requester.request('a', 1, { signal: controller.signal });
    await eventually(() => expect(responses).toHaveLength(1));
    await expect(requester.request('a', 2, { timeoutMs: 20 })).rejects.toThrow('It was not sent: maxInFlight');
    controller.abort('Enough');
    await expect(first).rejects.toBe('Enough');
    await expect(requester.request('a', 3, { timeoutMs: 20 })).rejects.toMatchObject({ code: 'TIMEOUT' });
    await eventually(() => expect(responses.filter(({ closed }) => !closed)).toEqual([]));
  });

  test('refuses credentials in the URL without repeating them, and has nothing to subscribe to', async () => {
    expect(() => restTransport({ url: 'http://user:hush@localhost' })).toThrow(/^(?!.*hush).*use "auth"/);
    const transport = restTransport({ url: (await startPort()).url });
    const options = { transport, source: 'q', deserializer: json.deserializer, handler() {} };
    await expect(startConsumer(options)).rejects.toThrow('createRestConsumer');
  });
});

describe('the connections of a transport', () => {
  test.each([
    [undefined, 16],
    [3, 3],
  ])('with maxConnections %s are %i, however many messages wait', async (maxConnections, expected) => {
    const sockets = new Set();
    const { publisher, posts } = await startPort((response, { socket }) => sockets.add(socket) && response.end());
    const pooled = publisher({}, { maxConnections });
    await Promise.all(range(200).map((value) => pooled.publish('a', value)));
    expect([posts.length, sockets.size]).toEqual([200, expected]);
  });

  test('are not all taken by requests', async () => {
    const waiting = [];
    const { url, posts } = await startPort((response, request) =>
      request.url === '/TOPIC/ask' ? waiting.push(response) : response.end(),
    );
    const transport = restTransport({ url, maxConnections: 3 });
    const requester = new Requester({ transport, ...json });
    const replies = Promise.all(range(3).map((value) => requester.request('ask', value)));
    await eventually(() => expect(waiting).toHaveLength(2));
    await new Publisher({ transport, serializer: json.serializer }).publish('tell', 1);
    expect(posts.map(({ path }) => path)).toEqual(['/TOPIC/ask', '/TOPIC/ask', '/TOPIC/tell']);
    for (const count of [2, 1]) {
      await eventually(() => expect(waiting).toHaveLength(count));
      for (const response of waiting.splice(0)) response.end('7');
    }
    expect(await replies).toEqual([7, 7, 7]);
  });

  test("ask for each waiting message's token in its own caller's async context", async () => {
    const [tenant, { posts, publisher }] = [new AsyncLocalStorage(), await startPort()];
    const narrow = publisher({ maxInFlight: 2 }, { maxConnections: 1, auth: { token: () => tenant.getStore() } });
    await Promise.all([...'abcde'].map((name) => tenant.run(name, () => narrow.publish(name, 1))));
    expect(posts.map(({ path, headers }) => [path, headers.authorization])).toEqual(
      [...'abcde'].map((name) => [`/TOPIC/${name}`, `Bearer ${name}`]),
    );
  });

  test('show in the status, by the last post', async () => {
    let isUp = false;
    const publisher = (await startPort((response) => (isUp ? response.end() : response.destroy()))).publisher();
    await expect(publisher.publish('a', 1)).rejects.toMatchObject({ code: 'CONNECTION_LOST' });
    expect(publisher.status).toBe('reconnecting');
    isUp = true;
    await publisher.publish('a', 1);
    expect(publisher.status).toBe('up');
  });

  test('are those of `fetch` when it is given, which is not sent a topic that it would change', async () => {
    const [{ posts, publisher }, urls] = [await startPort(), []];
    const fetching = publisher({}, { fetch: (url, init) => urls.push(url) && fetch(url, init) });
    await fetching.publish('a/b', 1);
    await expect(fetching.publish('a/../b', 1)).rejects.toMatchObject({ retryable: false });
    expect([urls.length, posts.map(({ path }) => path)]).toEqual([1, ['/TOPIC/a/b']]);
  });
});

async function serveWithFastify(consumer, parser) {
  const app = Fastify();
  if (parser !== undefined) {
    app.removeAllContentTypeParsers();
    app.addContentTypeParser('*', ...parser);
  }
  await app.all('/', consumer.listener).ready();
  return `http://127.0.0.1:${await listen(app.server)}`;
}

const hosts = {
  Fastify: (consumer) => serveWithFastify(consumer, [{ parseAs: 'buffer' }, (_, body, done) => done(null, body)]),
  'Fastify with the body unread': (consumer) => serveWithFastify(consumer, [(_, __, done) => done(null)]),
  'node:http': (consumer) => serve(consumer.listener),
  Express: (consumer) => serve(express().use(express.json()).all('/', consumer.listener)),
  'Express with a raw body': (consumer) => serve(express().use(express.raw({ type: '*/*' }), consumer.listener)),
  'a fetch handler': () => 'http://localhost',
};

describe.each(Object.keys(hosts))('consuming under %s', (host) => {
  async function setUp(options, create = createRestConsumer) {
    const actions = [];
    const onError = (_, { action }) => actions.push(action);
    const consumer = create({ deserializer: json.deserializer, retry: quickRetry, onError, handler() {}, ...options });
    const url = await hosts[host](consumer);
    const send = host === 'a fetch handler' ? consumer.fetch : fetch;
    const post = (body, headers = {}, method = 'POST') =>
      send(
        new Request(url, {
          method,
          body,
          duplex: 'half',
          headers: { 'content-type': 'application/octet-stream', ...headers },
        }),
      );
    return { consumer, actions, post, status: async (...call) => (await post(...call)).status };
  }
  const failingWith = (error) => ({ deserialize: () => Promise.reject(error) });

  test('answers 200 after the handler, which gets the topic and the properties', async () => {
    const seen = [];
    const { status } = await setUp({ topicHeader: 'X-Topic', handler: (...given) => seen.push(given) });
    expect(await status('[1]', { 'x-topic': 'a/%C3%A9', 'Solace-User-Property-n': '1 ; type=int64' })).toBe(200);
    expect(await status('[2]')).toBe(200);
    expect(seen).toMatchObject([
      [[1], { destination: 'a/é', headers: { n: 1n } }],
      [[2], { destination: '' }],
    ]);
  });

  test("gives the handler the message's fields", async () => {
    const arrived = gate();
    const { post } = await setUp({ handler: (_, message) => arrived.open(message) });
    const relay = (_, { body, headers }) => post(body, headers);
    const transport = restTransport({ url: 'http://127.0.0.1', fetch: relay });
    const fields = { messageId: 'ID:é 1', partitionKey: 'k;é', replyTo: 'queue://a b/é', correlationId: 'c' };
    const publisher = new Publisher({ transport, serializer: json.serializer });
    await publisher.publish('a', 1, fields);
    expect(await arrived.opened).toMatchObject({ ...fields, redelivered: undefined, deliveryCount: undefined });
    await expect(publisher.publish('a', 1, { priority: 1 })).rejects.toThrow('"priority" cannot be honoured on REST');
  });

  test('answers 422 with the faults, and 400 to a malformed message', async () => {
    const errors = [{ path: '/id', rule: 'required', message: 'is missing' }];
    const invalid = await setUp({ deserializer: failingWith(new JsonSchemaValidationError('Invalid', errors)) });
    const response = await invalid.post('{}');
    expect([response.status, await response.json()]).toEqual([
      422,
      { code: 'VALIDATION_FAILED', message: 'Invalid', errors },
    ]);
    const { status } = await setUp();
    expect([await status('{'), await status(''), await status(undefined, {}, 'GET')]).toEqual([400, 400, 405]);
  });

  test('answers 503 while the registry is down, for the deserializer or for the handler', async () => {
    const deserializer = deserializerInOutage();
    const { status } = await setUp({ deserializer, handler: (value) => value === 2 && Promise.reject(outage()) });
    expect(await status('1')).toBe(503);
    deserializer.down = false;
    expect([await status('1'), await status('2')]).toEqual([200, 503]);
  });

  test.each([
    ['the handler throws', { handler: () => Promise.reject(new Error('secret')) }],
    [
      'the handler fails to serialize',
      { handler: () => Promise.reject(new SerializationError('INVALID_VALUE', 'secret')) },
    ],
    ['the deserializer has a bug', { deserializer: failingWith(new TypeError('secret')) }],
  ])('answers 500, and no more, when %s', async (_, options) => {
    const { post, actions } = await setUp(options);
    const response = await post('1');
    expect(response.status).toBe(500);
    expect(await response.text()).not.toContain('secret');
    expect(actions).toEqual(['retry', 'retry', 'reject']);
  });

  test('answers 400 to a body over the limit, whether or not it declares its length', async () => {
    const { post, status } = await setUp({ maxBodyBytes: 10 });
    const long = '1'.repeat(50_000);
    expect(await (await post(long)).json()).toMatchObject({ code: 'LIMIT_EXCEEDED' });
    expect([await status(new Blob([long]).stream()), await status('1234567890')]).toEqual([400, 200]);
  });

  test('answers 503 when full, paused or stopping, and finishes what it has started', async () => {
    const [hold, started] = [gate(), gate()];
    const { consumer, status } = await setUp({ prefetch: 1, handler: () => started.open() ?? hold.opened });
    consumer.pause();
    expect(await status('1')).toBe(503);
    consumer.resume();
    const running = status('1');
    await started.opened;
    expect(await status('2')).toBe(503);
    const stopping = consumer.stop();
    hold.open();
    expect([await running, await stopping, await status('3')]).toEqual([200, undefined, 503]);
  });

  test('answers as the handler settles by hand', async () => {
    const { status } = await setUp({
      settlement: 'manual',
      handler: (call, message) => setImmediate(() => message[call]()),
    });
    expect([await status('"accept"'), await status('"reject"'), await status('"release"')]).toEqual([200, 400, 503]);
  });

  test('answers with the reply and its properties', async () => {
    const serializer = { serialize: async (topic) => ({ payload: Buffer.from(topic), headers: { id: 5n } }) };
    const { post } = await setUp({ serializer, topicHeader: 'topic' }, createRestResponder);
    const response = await post('1', { topic: 'ask', 'solace-correlation-id': 'c' });
    expect([await response.text(), fromRestHeaders(response.headers)]).toEqual(['ask/reply', { id: 5n }]);
    expect(response.headers.get('solace-correlation-id')).toBe('c');
  });
});

describe('a delivery point', () => {
  const common = { deserializer: json.deserializer, retry: quickRetry, onError() {} };

  test.each([
    ['before express.json()', (consumer) => serve(express().use(express.json(), consumer.listener))],
    ["parseAs: 'buffer'", (consumer) => serveWithFastify(consumer)],
  ])('leaves the message with the broker when a JSON parser has taken the body, and says: %s', async (advice, host) => {
    const errors = [];
    const consumer = createRestConsumer({ ...common, onError: (error) => errors.push(error.message), handler() {} });
    const url = await host(consumer);
    const response = await fetch(url, { method: 'POST', body: '{}', headers: { 'content-type': 'application/json' } });
    expect([response.status, errors]).toEqual([503, [expect.stringContaining(advice)]]);
  });

  test('answers 503 when it is given a request of a kind that it does not know', async () => {
    const consumer = createRestConsumer({ ...common, handler() {} });
    const url = await serve((_, response) => consumer.listener({}, response));
    expect((await fetch(url, { method: 'POST', body: '1' })).status).toBe(503);
  });

  test("runs each handler and each retry in its own request's async context, and counts them", async () => {
    const [tenant, hold, seen] = [new AsyncLocalStorage(), gate(), []];
    async function handler(name, { attempt }) {
      await hold.opened;
      seen.push([name, tenant.getStore()]);
      if (attempt === 1) throw new Error('Once more');
    }
    const consumer = createRestConsumer({ ...common, handler });
    const url = await serve((request, response) => tenant.run(request.url, consumer.listener, request, response));
    const answers = ['/a', '/b', '/c'].map((name) => fetch(url + name, { method: 'POST', body: `"${name}"` }));
    await eventually(() => expect(consumer.stats().inFlight).toBe(3));
    hold.open();
    await Promise.all(answers);
    expect(seen.sort()).toEqual(['/a', '/a', '/b', '/b', '/c', '/c'].map((name) => [name, name]));
    expect([consumer.status, consumer.stats()]).toMatchObject(['up', { accepted: 3, retries: 3, inFlight: 0 }]);
    await consumer.stop();
    expect(consumer.status).toBe('down');
  });

  test('skips a post whose sender has hung up, and frees its place', async () => {
    const [hold, values, sockets] = [gate(), [], []];
    const consumer = createRestConsumer({
      ...common,
      prefetch: 3,
      handler: (value) => values.push(value) && hold.opened,
    });
    const url = await serve(
      (request, response) => sockets.push(request.socket) && consumer.listener(request, response),
    );
    const first = fetch(url, { method: 'POST', body: '0' });
    await eventually(() => expect(values).toEqual([0]));
    const [whole, half] = [1, 9].map((length) =>
      httpRequest(url, { method: 'POST', headers: { 'content-length': length } }),
    );
    for (const request of [whole, half]) request.on('error', () => {}).write('1');
    await eventually(() => expect(sockets).toHaveLength(3));
    for (const request of [whole, half]) request.destroy();
    await eventually(() => expect(sockets.filter(({ destroyed }) => destroyed)).toHaveLength(2));
    hold.open();
    await first;
    const answers = await Promise.all(range(3, 2).map((value) => fetch(url, { method: 'POST', body: `${value}` })));
    expect([answers.map(({ status }) => status), values.sort()]).toEqual([
      [200, 200, 200],
      [0, 2, 3, 4],
    ]);
  });

  test('answers 200 once a bad message is at the error destination, and 503 while it cannot get there', async () => {
    let portStatus = 503;
    const port = await startPort((response) => response.writeHead(portStatus).end());
    const route = { errorDestination: 'errors', errorTransport: restTransport({ url: port.url }) };
    const consumer = createRestConsumer({ ...common, ...route, handler() {} });
    const post = () => consumer.fetch(new Request('http://localhost', { method: 'POST', body: '{' }));
    expect((await post()).status).toBe(503);
    portStatus = 200;
    expect((await post()).status).toBe(200);
    expect(fromRestHeaders(port.posts.at(-1).headers)[ERROR_CODE_HEADER]).toBe('MALFORMED_PAYLOAD');
  });

  test('answers a requester, which asks the broker to wait as long as it does', async () => {
    const handler = (value, { raw, headers }) => [value, raw.headers['solace-reply-wait-time-in-ms'], headers.traceId];
    const url = await serve(createRestResponder({ ...common, serializer: json.serializer, handler }).listener);
    const requester = new Requester({ transport: restTransport({ url }), ...json, timeoutMs: 25_000 });
    expect(await requester.request('ask', 1, { headers: { traceId: 't' } })).toEqual([1, '25000', 't']);
  });
});
