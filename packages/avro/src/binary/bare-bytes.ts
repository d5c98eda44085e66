// When the whole schema is `bytes`, Confluent's serializers leave out the length: the payload's own is enough.
import { encode, type Write, writeRaw } from '@serdes-kit/core/codec';
import { writeBytes } from './output.ts';

/** Takes the binary form of bytes, and writes it without its length. */
export const writeWithoutLength: Write = (position, binary) => {
  const bytes = binary as Uint8Array;
  return writeRaw(position, bytes.subarray(bytes.findIndex((byte) => byte < 0x80) + 1));
};

/** The binary form of a bare body. */
export function withLength(body: Uint8Array): Uint8Array {
  return encode(writeBytes, body, Number.MAX_SAFE_INTEGER);
}
