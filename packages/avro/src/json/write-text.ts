// Copies a string or bytes from Avro binary into JSON text, escaped as Java's encoder does it. The text is never decoded:
// its UTF-8 is copied four bytes at a time.
import { out, putCodePoint, reserve, specialBytes, writeAscii, writeByte } from '@serdes-kit/core/codec';
import { payloadView, skip } from '../binary/input.ts';

const QUOTE = 0x22;

function escapeOf(code: number): string {
  const short = JSON.stringify(String.fromCharCode(code)).slice(1, -1);
  return short.length === 2 ? short : `\\u${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** By a byte, for those that need one. */
const ESCAPES: readonly (string | undefined)[] = Array.from({ length: 256 }, (_, byte) =>
  specialBytes(byte | 0x41414100) === 0 ? undefined : escapeOf(byte),
);

/** The JSON of a name, which a schema from the registry may spell with any characters. */
export function quotedName(name: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that Java's encoder escapes.
  return `"${name.replace(/["\\\u0000-\u001f\ud800-\udfff]/g, (character) => escapeOf(character.charCodeAt(0)))}"`;
}

/** A character of four bytes, which Java escapes as its two surrogates. */
function writeSurrogates(position: number, word: number): number {
  const code = ((word >>> 6) & 0x1c0000) | ((word >>> 4) & 0x3f000) | ((word >>> 2) & 0xfc0) | (word & 0x3f);
  return writeAscii(position, escapeOf(0xd7c0 + (code >> 10)) + escapeOf(0xdc00 | (code & 0x3ff)));
}

/** The next `length` bytes are UTF-8. */
export function copyString(position: number, length: number): number {
  const source = payloadView();
  let from = skip(length);
  const end = from + length;
  let at = writeByte(position, QUOTE);
  for (;;) {
    at = reserve(at, end - from + 1);
    const { view } = out;
    for (; from + 4 <= end; from += 4, at += 4) {
      const word = source.getInt32(from, true);
      const startsLongCharacter = word & (word << 1) & (word << 2) & (word << 3) & 0x80808080;
      if ((specialBytes(word) | startsLongCharacter) !== 0) break;
      view.setInt32(at, word, true);
    }
    let byte = 0;
    for (; from < end; from++) {
      byte = source.getUint8(from);
      if (byte >= 0xf0 || ESCAPES[byte] !== undefined) break;
      view.setUint8(at++, byte);
    }
    if (from === end) return writeByte(at, QUOTE);
    at = byte >= 0xf0 ? writeSurrogates(at, source.getInt32(from)) : writeAscii(at, ESCAPES[byte] as string);
    from += byte >= 0xf0 ? 4 : 1;
  }
}

/** Each of the next `length` bytes is one character. */
export function copyBytes(position: number, length: number): number {
  const source = payloadView();
  let at = writeByte(position, QUOTE);
  for (let from = skip(length), end = from + length; from < end; from++) {
    const byte = source.getUint8(from);
    const sequence = ESCAPES[byte];
    at = reserve(at, 2);
    at = sequence === undefined ? putCodePoint(out.bytes, at, byte) : writeAscii(at, sequence);
  }
  return writeByte(at, QUOTE);
}
