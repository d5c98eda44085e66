import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { invalidOption, messageOf } from '@serdes-kit/core';
import { Problem } from '../problem.ts';
import { readBody } from './body.ts';
import { allowOrigins } from './cors.ts';
import { json, type Reply } from './reply.ts';

export type Dispatch = (request: IncomingMessage, body: string) => Reply;

export interface Listener {
  readonly origin: string;
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';

function send(response: ServerResponse, { status, headers, body = '' }: Reply): void {
  response.writeHead(status, status === 204 ? headers : { ...headers, 'content-length': Buffer.byteLength(body) });
  response.end(body);
}

export interface ServerSettings {
  readonly port: number;
  readonly maxBodyBytes: number;
  readonly cors: readonly string[];
}

export async function listen({ port, maxBodyBytes, cors }: ServerSettings, dispatch: Dispatch): Promise<Listener> {
  const withCors = allowOrigins(cors);
  // Idle connections outlive any client's, so that a busy test never sends a request on one that we are closing.
  const server = createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
    const answer = (body: string | Problem): void =>
      send(
        response,
        withCors(request, () => (body instanceof Problem ? json(body, body.status) : dispatch(request, body))),
      );
    if (request.method === 'GET') answer('');
    else readBody(request, maxBodyBytes, answer);
  });
  try {
    await once(server.listen({ port, host: LOOPBACK, backlog: 4096 }), 'listening');
  } catch (cause) {
    const reason = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'it is in use' : messageOf(cause);
    throw invalidOption(`Cannot listen on port ${port}: ${reason}. Choose another port, or 0 for a free one.`, cause);
  }
  let closed: Promise<void> | undefined;
  return {
    origin: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    close() {
      closed ??= new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      });
      return closed;
    },
  };
}
