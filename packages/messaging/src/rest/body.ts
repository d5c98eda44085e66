import { SerializationError } from '@serdes-kit/schema-resolver/contract';

export const DEFAULT_MAX_BODY_BYTES: number = 64 * 1024 * 1024;
export const BINARY_TYPE = 'application/octet-stream';
export const CORRELATION_ID = 'solace-correlation-id';

/** Reads a whole body, or gives undefined as soon as it proves longer than `maxBytes`. */
export async function readBody(chunks: AsyncIterable<Uint8Array>, maxBytes: number): Promise<Buffer | undefined> {
  const parts: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > maxBytes) return undefined;
    parts.push(chunk);
  }
  return Buffer.concat(parts, length);
}

export function bodyTooLarge(maxBytes: number): SerializationError {
  return new SerializationError('LIMIT_EXCEEDED', `The HTTP body has more than the ${maxBytes} bytes allowed.`);
}
