import { createTextDecoder, readUtf8, utf8Length } from '@serdes-kit/core/platform';
import { SerializationError } from '../errors.ts';

/** The offset of the first sequence that is not UTF-8. */
function firstMalformedByte(bytes: Uint8Array): number {
  const text = createTextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  let offset = 0;
  for (let start = 0; ; offset += 3) {
    const end = text.indexOf('\uFFFD', start);
    offset += utf8Length(text.slice(start, end));
    const isRealReplacement = bytes[offset] === 0xef && bytes[offset + 1] === 0xbf && bytes[offset + 2] === 0xbd;
    if (!isRealReplacement) return offset;
    start = end + 1;
  }
}

function malformed(bytes: Uint8Array): SerializationError {
  const offset = firstMalformedByte(bytes);
  const byte = (bytes[offset] as number).toString(16);
  const isUtf16 = offset === 0 && ((bytes[0] as number) ^ (bytes[1] as number)) === 1 && (bytes[0] as number) >= 0xfe;
  const hint = isUtf16 ? ' It starts with a UTF-16 byte-order mark.' : '';
  return new SerializationError(
    'MALFORMED_PAYLOAD',
    `The payload is not valid UTF-8 at byte offset ${offset} (0x${byte}).${hint}`,
  );
}

/** Strict UTF-8. A byte-order mark is kept. */
export function decodeUtf8(bytes: Uint8Array, start = 0): string {
  const text = readUtf8(bytes, start, bytes.length);
  if (text === undefined) throw malformed(bytes.subarray(start));
  return text;
}
