// Turns a payload's bytes into strings. A call into native code costs as much as some fifty characters, so ASCII is cut
// from one decoded window of the payload, short text is put together here, and keys come from a cache.
import { readAscii, readUtf8 } from '@serdes-kit/core/platform';
import { MAX_SHORT_TEXT, shortText } from './short-text.ts';

const units = new Uint16Array(MAX_SHORT_TEXT);

/** The least code point that needs this many continuation bytes. */
const MIN_CODE_POINT = [0, 0x80, 0x800, 0x10000];

function decodeShortText(bytes: Uint8Array, start: number, end: number): string | undefined {
  let length = 0;
  for (let at = start; at < end; ) {
    let code = bytes[at++] as number;
    if (code >= 0x80) {
      const following = Math.clz32(~code << 24) - 1;
      if (following < 1 || following > 3 || at + following > end) return undefined;
      code &= 0x3f >> following;
      for (const stop = at + following; at < stop; at++) {
        const byte = bytes[at] as number;
        if (byte >> 6 !== 2) return undefined;
        code = (code << 6) | (byte & 0x3f);
      }
      const isSurrogate = code >> 11 === 0x1b;
      if (code < (MIN_CODE_POINT[following] as number) || code > 0x10ffff || isSurrogate) return undefined;
      if (code > 0xffff) {
        units[length++] = 0xd7c0 + (code >> 10);
        code = 0xdc00 | (code & 0x3ff);
      }
    }
    units[length++] = code;
  }
  return shortText.fromUnits(units, 0, length);
}

/** `undefined` unless the bytes are UTF-8. */
export function decodeText(bytes: Uint8Array, start: number, end: number): string | undefined {
  return end - start <= MAX_SHORT_TEXT ? decodeShortText(bytes, start, end) : readUtf8(bytes, start, end);
}

/** A string that is cut from a window keeps all of it alive, so both stay small. */
export const MAX_WINDOW_TEXT_BYTES = 160;
const WINDOW_BYTES = 512;
/** Nearer than this to the end, too few strings are left to pay for a window. */
const MIN_WINDOW_BYTES = 64;

/** A decoded stretch of the current payload, which is read from front to back. */
export class TextWindow {
  text = '';
  start = 0;
  /** Set it to 0 for a new payload. */
  end = 0;

  /** The bytes must be ASCII, and at most `MAX_WINDOW_TEXT_BYTES`. */
  cut(bytes: Uint8Array, start: number, end: number, payloadEnd: number): string {
    if (end > this.end) return this.#cutBeyond(bytes, start, end, payloadEnd);
    return this.text.substring(start - this.start, end - this.start);
  }

  #cutBeyond(bytes: Uint8Array, start: number, end: number, payloadEnd: number): string {
    const length = end - start;
    if (payloadEnd - start < MIN_WINDOW_BYTES && length <= MAX_SHORT_TEXT)
      return shortText.fromAscii(bytes, start, length);
    this.start = start;
    this.end = Math.min(start + WINDOW_BYTES, payloadEnd);
    this.text = readAscii(bytes, start, this.end);
    return this.text.substring(0, length);
  }
}

export const MAX_CACHED_KEY_BYTES = 32;
const KEY_SLOTS = 2048;
const cachedKeys: string[] = new Array(KEY_SLOTS).fill('');
const cachedKeyBytes = new Uint8Array(KEY_SLOTS * MAX_CACHED_KEY_BYTES);
const cachedKeySizes = new Uint8Array(KEY_SLOTS);

/** As `decodeText`, for a key. Keys repeat, and the engine sets a property much faster by a string that it knows as one. */
export function decodeKey(bytes: Uint8Array, start: number, end: number): string | undefined {
  const length = end - start;
  if (length > MAX_CACHED_KEY_BYTES) return decodeText(bytes, start, end);
  let hash = length;
  for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + (bytes[at] as number)) | 0;
  const slot = (hash ^ (hash >>> 11)) & (KEY_SLOTS - 1);
  const base = slot * MAX_CACHED_KEY_BYTES;
  if (cachedKeySizes[slot] === length) {
    let index = 0;
    while (index < length && cachedKeyBytes[base + index] === bytes[start + index]) index++;
    if (index === length) return cachedKeys[slot] as string;
  }
  const key = decodeText(bytes, start, end);
  if (key === undefined) return undefined;
  for (let index = 0; index < length; index++) cachedKeyBytes[base + index] = bytes[start + index] as number;
  cachedKeySizes[slot] = length;
  cachedKeys[slot] = key;
  return key;
}

/** Puts a code point that is no surrogate as UTF-8, and gives the position after it. */
export function putCodePoint(bytes: Uint8Array, position: number, code: number): number {
  let at = position;
  if (code < 0x80) {
    bytes[at] = code;
    return at + 1;
  }
  if (code < 0x800) bytes[at++] = 0xc0 | (code >> 6);
  else {
    if (code > 0xffff) {
      bytes[at++] = 0xf0 | (code >> 18);
      bytes[at++] = 0x80 | ((code >> 12) & 0x3f);
    } else bytes[at++] = 0xe0 | (code >> 12);
    bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
  }
  bytes[at] = 0x80 | (code & 0x3f);
  return at + 1;
}
