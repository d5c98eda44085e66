import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { invalidOption, messageOf } from '@serdes-kit/schema-resolver/contract/internal';
import { Problem } from '../problem.ts';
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

/** Gives `undefined` for a body over the limit. The rest is read and dropped, so that the client sees our answer. */
function readBody(request: IncomingMessage, maxBytes: number, done: (body: string | undefined) => void): void {
  const chunks: Buffer[] = [];
  let size = 0;
  request.on('data', (chunk: Buffer) => {
    if (size > maxBytes) return;
    size += chunk.length;
    chunks.push(chunk);
    if (size <= maxBytes) return;
    chunks.length = 0;
    done(undefined);
  });
  request.on('end', () => {
    if (size <= maxBytes) done(Buffer.concat(chunks).toString());
  });
}

export async function listen(port: number, maxBodyBytes: number, dispatch: Dispatch): Promise<Listener> {
  const tooLarge = json(new Problem(413, 'PayloadTooLarge', `The request is over ${maxBodyBytes} bytes.`), 413);
  // Idle connections outlive any client's, so that a busy test never sends a request on one that we are closing.
  const server = createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
    if (request.method === 'GET') send(response, dispatch(request, ''));
    else {
      readBody(request, maxBodyBytes, (body) =>
        send(response, body === undefined ? tooLarge : dispatch(request, body)),
      );
    }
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
