import type { IncomingMessage, ServerResponse } from 'node:http';
import { invalidOption, readBody } from '@serdes-kit/core';
import { pairUp } from './convert.ts';
import type { Endpoint } from './endpoint.ts';

type NodeRequest = IncomingMessage & { body?: unknown; rawBody?: unknown };

async function readNodeBody(request: NodeRequest, maxBytes: number): Promise<Uint8Array | string | undefined> {
  if (!request.readableEnded) {
    const declaredTooLong = Number(request.headers['content-length']) > maxBytes;
    const body = declaredTooLong ? undefined : await readBody(request.iterator({ destroyOnReturn: false }), maxBytes);
    // The rest is discarded. Cutting the connection would hide the answer, and the broker would post again.
    request.resume();
    return body;
  }
  const kept = [request.rawBody, request.body].find((body) => body instanceof Uint8Array || typeof body === 'string');
  if (kept !== undefined) return Buffer.byteLength(kept) > maxBytes ? undefined : kept;
  if (request.headers['content-length'] === '0') return new Uint8Array();
  throw invalidOption(
    'A body parser has already read the request, and its bytes are gone. Mount the consumer before express.json().',
  );
}

export async function serveNode(endpoint: Endpoint, request: NodeRequest, response: ServerResponse): Promise<void> {
  const { status, headers, body } = await endpoint.answer({
    raw: request,
    method: request.method,
    // Unlike `headers`, these keep the letter case of property names.
    headers: pairUp(request.rawHeaders),
    readBody: (maxBytes) => readNodeBody(request, maxBytes),
    isGone: () => request.socket.destroyed,
  });
  if (response.headersSent) return;
  response.writeHead(status, { ...headers, 'content-length': Buffer.byteLength(body) }).end(body);
}

export async function serveFetch(endpoint: Endpoint, request: Request): Promise<Response> {
  const { status, headers, body } = await endpoint.answer({
    raw: request,
    method: request.method,
    headers: [...request.headers],
    readBody: async (maxBytes) => (request.body === null ? new Uint8Array() : readBody(request.body, maxBytes)),
    isGone: () => request.signal.aborted,
  });
  return new Response(body.length === 0 ? null : body, { status, headers });
}
