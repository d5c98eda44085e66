import { isAscii, isUtf8, transcode } from 'node:buffer';
import { SerializationError } from '../errors.ts';

/** From this length it pays to ask what the bytes are first: V8 decodes all but ASCII a byte at a time. */
const LONG_PAYLOAD = 1024;

/** The offset of the first sequence that is not UTF-8, given the bytes and their lenient decoding. */
function firstMalformedByte(bytes: Uint8Array, text: string): number {
  let offset = 0;
  for (let start = 0; ; offset += 3) {
    const end = text.indexOf('\uFFFD', start);
    offset += Buffer.byteLength(text.slice(start, end));
    const isRealReplacement = bytes[offset] === 0xef && bytes[offset + 1] === 0xbf && bytes[offset + 2] === 0xbd;
    if (!isRealReplacement) return offset;
    start = end + 1;
  }
}

function malformed(bytes: Uint8Array, text: string): SerializationError {
  const offset = firstMalformedByte(bytes, text);
  const byte = (bytes[offset] as number).toString(16);
  const isUtf16 = offset === 0 && ((bytes[0] as number) ^ (bytes[1] as number)) === 1 && (bytes[0] as number) >= 0xfe;
  const hint = isUtf16 ? ' It starts with a UTF-16 byte-order mark.' : '';
  return new SerializationError(
    'MALFORMED_PAYLOAD',
    `The payload is not valid UTF-8 at byte offset ${offset} (0x${byte}).${hint}`,
  );
}

/** Strict UTF-8. A byte-order mark is kept. */
export function decodeUtf8(bytes: Uint8Array): string {
  const buffer = bytes instanceof Buffer ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length >= LONG_PAYLOAD) {
    if (isAscii(bytes)) return buffer.toString('latin1');
    // A Node that was built without ICU has no `transcode`.
    if (transcode !== undefined && isUtf8(bytes)) return transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
  }
  const text = buffer.toString();
  // Every fault leaves a U+FFFD, and searching one-byte text for it costs nothing.
  if (text.includes('\uFFFD') && !isUtf8(bytes)) throw malformed(bytes, text);
  return text;
}
