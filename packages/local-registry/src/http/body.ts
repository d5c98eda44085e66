import type { IncomingMessage } from 'node:http';
import { unzipSync } from 'node:zlib';
import { badRequest, Problem } from '../problem.ts';

function tooLarge(maxBytes: number): Problem {
  return new Problem(413, 'PayloadTooLarge', `The request body is over ${maxBytes} bytes.`);
}

/** The official SDK compresses every body. */
function decode(bytes: Buffer, encoding: string, maxBytes: number): string | Problem {
  if (encoding === 'identity' || bytes.length === 0) return bytes.toString();
  if (encoding !== 'gzip' && encoding !== 'deflate') {
    return new Problem(415, 'NotSupported', `The content encoding must be gzip or deflate, not ${encoding}.`);
  }
  try {
    return unzipSync(bytes, { maxOutputLength: maxBytes }).toString();
  } catch (error) {
    return error instanceof RangeError ? tooLarge(maxBytes) : badRequest(`The body is not valid ${encoding}.`);
  }
}

/** Calls back once. Past the limit the rest is read and dropped, so that the client gets to see the answer. */
export function readBody(request: IncomingMessage, maxBytes: number, done: (body: string | Problem) => void): void {
  const chunks: Buffer[] = [];
  let size = 0;
  request.on('data', (chunk: Buffer) => {
    if (size > maxBytes) return;
    size += chunk.length;
    chunks.push(chunk);
    if (size <= maxBytes) return;
    chunks.length = 0;
    done(tooLarge(maxBytes));
  });
  request.on('end', () => {
    const encoding = request.headers['content-encoding']?.toLowerCase() ?? 'identity';
    if (size <= maxBytes) done(decode(Buffer.concat(chunks), encoding, maxBytes));
  });
}
