import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { buffer } from 'node:stream/consumers';

export const BASE_PATH = '/apis/registry/v3';

/** A loopback server that records each request and lets `respond(request, response, index)` answer it. */
export async function startRecordingServer(respond, tls = undefined) {
  const requests = [];
  const listener = async (incoming, response) => {
    const bytes = await buffer(incoming).catch(() => Buffer.alloc(0));
    const { method, url, headers, socket } = incoming;
    const line = `${method} ${url.replace(BASE_PATH, '')}`;
    const request = { method, url, line, headers, socket, bytes, body: bytes.toString(), at: performance.now() };
    await respond(request, response, requests.push(request) - 1);
  };
  const server = tls ? createSecureServer(tls, listener) : createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `${tls ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;
  return {
    server,
    origin,
    url: origin + BASE_PATH,
    requests,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

export function sendJson(response, value, status = 200, headers = {}) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(value));
}

export function sendProblem(response, status, name, more = {}) {
  sendJson(response, { status, name, title: `Title of ${name}.`, detail: `${name}: detail`, ...more }, status);
}
