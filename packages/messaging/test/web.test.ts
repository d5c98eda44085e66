import { createServer } from 'node:http';
import { connect } from 'node:net';
import { createContext, runInContext } from 'node:vm';
import { build } from 'esbuild';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { eventually, listen } from './support/helpers.ts';
import { startMqttPeer } from './support/mqtt-peer.ts';
import { root } from './support/samples.ts';
import { SmfStandIn, solace } from './support/smf-stand-in.ts';

const WEB_GLOBALS = [
  ...['setTimeout', 'clearTimeout', 'performance', 'crypto', 'console', 'btoa', 'TextEncoder', 'TextDecoder'],
  ...['AbortController', 'URL', 'URLSearchParams', 'fetch', 'Request', 'Response'],
  ...['setInterval', 'clearInterval', 'queueMicrotask', 'Blob', 'AbortSignal'],
  // Shared, as they are between a page and its clients.
  ...['Uint8Array', 'ArrayBuffer'],
];

/** The built entries, bundled for a browser with no setting, in a realm that has only a page's globals. */
let kit: Record<string, never>;
let page: Record<string, unknown>;

beforeAll(async () => {
  const entries = ['generic', 'messaging', 'messaging/rest', 'messaging/mqtt', 'messaging/smf'];
  const contents = entries.map((entry) => `export * from 'serdes-kit/${entry}';`).join('');
  const client = `export { default as mqtt } from './packages/messaging/node_modules/mqtt/dist/mqtt.esm.js';`;
  const settings = {
    bundle: true,
    platform: 'browser',
    globalName: 'kit',
    write: false,
    logLevel: 'error',
    tsconfigRaw: {},
  };
  const { outputFiles } = await build({ stdin: { contents: contents + client, resolveDir: root }, ...settings });
  page = createContext(Object.fromEntries(WEB_GLOBALS.map((name) => [name, globalThis[name]])));
  runInContext('var self = globalThis, window = self, document = {}, navigator = {};', page);
  kit = runInContext(`${outputFiles[0].text}; kit`, page);
});

const serdes = () => ({ serializer: new kit.JsonSerializer(), deserializer: new kit.JsonDeserializer() });

/** mqtt.js's build for browsers, on a WebSocket that is a plain socket underneath. */
function connectFromPage(port) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  const webSocket = Object.assign(new EventTarget(), { OPEN: 1, readyState: 1, bufferedAmount: 0 });
  Object.assign(webSocket, { send: (bytes) => socket.write(bytes), close: () => socket.destroy() });
  socket.on('data', (bytes) =>
    webSocket.dispatchEvent(new MessageEvent('message', { data: Uint8Array.from(bytes).buffer })),
  );
  const options = { protocolVersion: 5, timerVariant: 'native', createWebsocket: () => webSocket };
  const client = kit.mqtt.connect(`ws://127.0.0.1:${port}`, options);
  onTestFinished(() => void client.end(true));
  return client;
}

const transports = {
  MQTT: async () => kit.mqttTransport(connectFromPage((await startMqttPeer()).port)),
  SMF: () => kit.smfTransport(solace, new SmfStandIn().connect()),
};

test.each(Object.keys(transports))('a request, its reply and an error copy pass over %s', async (protocol) => {
  const [transport, copies] = [await transports[protocol](), []];
  const common = { transport, ...serdes(), onError() {} };
  await kit.startResponder({ ...common, source: 'sums', errorDestination: 'errors', handler: ([a, b]) => a + b });
  const bytes = new kit.BytesDeserializer();
  await kit.startConsumer({
    transport,
    source: 'errors',
    deserializer: bytes,
    onError() {},
    handler: (copy) => copies.push([...copy]),
  });
  const requester = new kit.Requester({ transport, ...serdes() });
  expect(await requester.request('sums', ['é', '€'], { partitionKey: 'k', contentType: 'application/json' })).toBe(
    'é€',
  );
  await new kit.Publisher({ transport, serializer: new kit.StringSerializer() }).publish('sums', '{');
  await eventually(() => expect(copies).toEqual([[0x7b]]));
});

test('REST goes through fetch, to a responder that is a fetch handler', async () => {
  const responder = kit.createRestResponder({ ...serdes(), handler: (value, { headers }) => [value, headers.who] });
  const server = createServer(async (request, response) => {
    const { method, headers } = request;
    const answer = await responder.fetch(
      new Request('http://localhost', { method, headers, body: request, duplex: 'half' }),
    );
    response.writeHead(headers.authorization === 'Basic w6k6cA==' ? answer.status : 401).end(await answer.text());
  });
  const url = `http://127.0.0.1:${await listen(server)}`;
  const transport = kit.restTransport({ url, auth: { username: 'é', password: 'p' } });
  const reply = await new kit.Requester({ transport, ...serdes() }).request('ask/é', 1, { headers: { who: 'é' } });
  expect([...reply]).toEqual([1, 'é']);
});

test('what needs Node is refused, and a failure that a page cannot see into names CORS', async () => {
  expect(() => kit.restTransport({ url: 'https://127.0.0.1', tls: {} })).toThrow('Option "tls" needs Node.js.');
  page.location = { origin: 'https://shop.example' };
  const fetch = () => Promise.reject(new TypeError('Failed to fetch'));
  const publisher = new kit.Publisher({
    transport: kit.restTransport({ url: 'http://127.0.0.1', fetch }),
    serializer: new kit.JsonSerializer(),
  });
  const message = expect.stringMatching(/may be CORS.*https:\/\/shop\.example/);
  await expect(publisher.publish('a', 1)).rejects.toMatchObject({ code: 'CONNECTION_LOST', message });
});
