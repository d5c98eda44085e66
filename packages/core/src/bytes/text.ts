// Turns a payload's bytes into strings. A call into native code costs as much as some fifty characters, so ASCII is cut
// from one decoded window of the payload, short text is put together here, and keys come from a cache.
import { readAscii, readUtf8 } from '@serdes-kit/core/platform';

const MAX_SHORT_TEXT_BYTES = 24;

/** An array of each length, since `String.fromCharCode` takes its codes as arguments. */
const codeLists: number[][] = Array.from({ length: MAX_SHORT_TEXT_BYTES + 1 }, (_, size) =>
  Array.from({ length: size }, () => 0),
);
const units = new Uint16Array(MAX_SHORT_TEXT_BYTES);

function fromCodes(codes: ArrayLike<number>, start: number, length: number): string {
  const list = codeLists[length] as number[];
  for (let index = 0; index < length; index++) list[index] = codes[start + index] as number;
  return String.fromCharCode.apply(null, list);
}

/** What `shortAscii` spells out. */
export const MAX_SHORT_ASCII = 12;

/** Up to `MAX_SHORT_ASCII` characters, from bytes that have at least that many from `at` on. Only a call that is written out is this fast. */
// biome-ignore format: one line for each length
export function shortAscii(bytes: Uint8Array, at: number, length: number): string {
  const a = bytes[at] as number, b = bytes[at + 1] as number, c = bytes[at + 2] as number;
  const d = bytes[at + 3] as number, e = bytes[at + 4] as number, f = bytes[at + 5] as number;
  const g = bytes[at + 6] as number, h = bytes[at + 7] as number, i = bytes[at + 8] as number;
  const j = bytes[at + 9] as number, k = bytes[at + 10] as number, l = bytes[at + 11] as number;
  switch (length) {
    case 0: return '';
    case 1: return String.fromCharCode(a);
    case 2: return String.fromCharCode(a, b);
    case 3: return String.fromCharCode(a, b, c);
    case 4: return String.fromCharCode(a, b, c, d);
    case 5: return String.fromCharCode(a, b, c, d, e);
    case 6: return String.fromCharCode(a, b, c, d, e, f);
    case 7: return String.fromCharCode(a, b, c, d, e, f, g);
    case 8: return String.fromCharCode(a, b, c, d, e, f, g, h);
    case 9: return String.fromCharCode(a, b, c, d, e, f, g, h, i);
    case 10: return String.fromCharCode(a, b, c, d, e, f, g, h, i, j);
    case 11: return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k);
    default: return String.fromCharCode(a, b, c, d, e, f, g, h, i, j, k, l);
  }
}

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
  return fromCodes(units, 0, length);
}

/** `undefined` unless the bytes are UTF-8. */
export function decodeText(bytes: Uint8Array, start: number, end: number): string | undefined {
  return end - start <= MAX_SHORT_TEXT_BYTES ? decodeShortText(bytes, start, end) : readUtf8(bytes, start, end);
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
    if (end > this.end) {
      const isShort = end - start <= MAX_SHORT_ASCII && start + MAX_SHORT_ASCII <= bytes.length;
      if (isShort && payloadEnd - start < MIN_WINDOW_BYTES) return shortAscii(bytes, start, end - start);
      this.start = start;
      this.end = Math.min(start + WINDOW_BYTES, payloadEnd);
      this.text = readAscii(bytes, start, this.end);
    }
    return this.text.substring(start - this.start, end - this.start);
  }
}

const MAX_CACHED_KEY_BYTES = 32;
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
