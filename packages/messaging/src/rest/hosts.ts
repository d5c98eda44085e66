import type { IncomingMessage, ServerResponse } from 'node:http';
import { ignore, invalidOption, isBytes, MAX_TIMER_MS, readBody } from '@serdes-kit/core';
import { startBackgroundTimer, utf8Length } from '@serdes-kit/core/platform';
import { asBuffer } from '../headers.ts';
import { pairUp } from './convert.ts';
import type { Answer, Endpoint, Post } from './endpoint.ts';

/** Node's own request, which Express adds to, or Fastify's, which has Node's as `raw`. */
type ServerRequest = { raw?: IncomingMessage; body?: unknown; rawBody?: unknown };

interface FastifyReply {
  readonly sent: boolean;
  code(status: number): FastifyReply;
  headers(headers: Record<string, string>): FastifyReply;
  send(body?: unknown): unknown;
}

const sizeOf = (body: Uint8Array | string): number => (typeof body === 'string' ? utf8Length(body) : body.length);

async function readNodeBody(
  stream: IncomingMessage,
  { rawBody, body: parsed }: ServerRequest,
  maxBytes: number,
): Promise<Uint8Array | string | undefined> {
  if (!stream.readableEnded) {
    const declaredTooLong = Number(stream.headers['content-length']) > maxBytes;
    const body = declaredTooLong ? undefined : await readBody(stream.iterator({ destroyOnReturn: false }), maxBytes);
    // The rest is discarded. Cutting the connection would hide the answer, and the broker would post again.
    stream.resume();
    return body;
  }
  const kept = [rawBody, parsed].find((body) => isBytes(body) || typeof body === 'string');
  if (kept !== undefined) return sizeOf(kept) > maxBytes ? undefined : kept;
  if (stream.headers['content-length'] === '0') return new Uint8Array();
  throw invalidOption(
    'A body parser has already read the request, and its bytes are gone. In Express, mount the consumer before ' +
      "express.json(). In Fastify, give its route a content type parser with parseAs: 'buffer'.",
  );
}

function postOf(request: ServerRequest): Post {
  const stream = request.raw?.rawHeaders === undefined ? (request as IncomingMessage) : request.raw;
  return {
    raw: request,
    method: stream.method,
    // Unlike `headers`, these keep the letter case of property names.
    headers: pairUp(stream.rawHeaders),
    readBody: (maxBytes) => readNodeBody(stream, request, maxBytes),
    isGone: () => stream.socket.destroyed === true,
  };
}

export async function serveNode(endpoint: Endpoint, request: object, response: object): Promise<void> {
  respond(response, await endpoint.answer(postOf(request)));
}

/** Unless someone has answered already. */
export function respond(response: object, { status, headers, body }: Answer): void {
  if ('writeHead' in response) {
    const plain = response as ServerResponse;
    if (!plain.headersSent) plain.writeHead(status, { ...headers, 'content-length': sizeOf(body) }).end(body);
    return;
  }
  const reply = response as FastifyReply;
  if (!reply.sent)
    reply
      .code(status)
      .headers(headers)
      .send(typeof body === 'string' ? body || undefined : asBuffer(body));
}

export async function serveFetch(endpoint: Endpoint, request: Request): Promise<Response> {
  // workerd cancels a request that waits its turn as hung, unless it has a timer of its own.
  const keepAlive = startBackgroundTimer(ignore, MAX_TIMER_MS);
  const { status, headers, body } = await endpoint.answer({
    raw: request,
    method: request.method,
    headers: [...request.headers],
    readBody: async (maxBytes) => (request.body === null ? new Uint8Array() : readBody(request.body, maxBytes)),
    isGone: () => request.signal.aborted,
  });
  clearTimeout(keepAlive);
  return new Response(body.length === 0 ? null : body, { status, headers });
}
