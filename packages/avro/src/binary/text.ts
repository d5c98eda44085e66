// Turns bytes into strings. A call into native code costs as much as some fifty characters, so short text avoids one.
import { readUtf8 } from '@serdes-kit/core/platform';
import { malformed } from '../fault.ts';

export const MAX_SHORT_TEXT_LENGTH = 40;

type FromCodes<Codes> = (codes: Codes, start: number, length: number) => string;

/** `String.fromCharCode` with a call written out for each length, which is several times as fast as spreading. */
function unrollFromCodes<Codes>(name: string): FromCodes<Codes> {
  const codes = Array.from({ length: MAX_SHORT_TEXT_LENGTH }, (_, index) => `b[i + ${index}]`);
  const cases = codes.map((_, last) => `case ${last + 1}: return String.fromCharCode(${codes.slice(0, last + 1)});`);
  return new Function(`return function ${name}(b, i, n) { switch (n) { ${cases.join('\n')} } return ""; };`)();
}

/** ASCII of up to `MAX_SHORT_TEXT_LENGTH` bytes. */
export const shortAscii: FromCodes<Uint8Array> = unrollFromCodes('shortAscii');
const fromUnits = unrollFromCodes<Uint16Array>('fromUnits');
const units = new Uint16Array(MAX_SHORT_TEXT_LENGTH);

/** May look at up to three bytes past `end`, if the view has them. */
export function isAscii(view: DataView, start: number, end: number, viewEnd: number): boolean {
  let seen = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) seen |= view.getInt32(at, true);
  if (at + 4 <= viewEnd) seen |= view.getInt32(at, true) & ((1 << (8 * (end - at))) - 1);
  else for (; at < end; at++) seen |= view.getUint8(at);
  return (seen & 0x80808080) === 0;
}

function notUtf8(): unknown {
  return malformed('the string is not valid UTF-8');
}

/** The least code point that needs this many continuation bytes. */
const MIN_CODE_POINT = [0, 0x80, 0x800, 0x10000];

function decodeShortText(bytes: Uint8Array, start: number, end: number): string {
  let length = 0;
  for (let at = start; at < end; ) {
    let code = bytes[at++] as number;
    if (code >= 0x80) {
      const following = Math.clz32(~code << 24) - 1;
      if (following < 1 || following > 3 || at + following > end) throw notUtf8();
      code &= 0x3f >> following;
      for (const stop = at + following; at < stop; at++) {
        const byte = bytes[at] as number;
        if (byte >> 6 !== 2) throw notUtf8();
        code = (code << 6) | (byte & 0x3f);
      }
      const isSurrogate = code >> 11 === 0x1b;
      if (code < (MIN_CODE_POINT[following] as number) || code > 0x10ffff || isSurrogate) throw notUtf8();
      if (code > 0xffff) {
        units[length++] = 0xd7c0 + (code >> 10);
        code = 0xdc00 | (code & 0x3ff);
      }
    }
    units[length++] = code;
  }
  return fromUnits(units, 0, length);
}

export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  if (end - start <= MAX_SHORT_TEXT_LENGTH) return decodeShortText(bytes, start, end);
  const text = readUtf8(bytes, start, end);
  if (text === undefined) throw notUtf8();
  return text;
}

export const MAX_CACHED_KEY_LENGTH = 32;
const KEY_SLOTS = 1024;
const cachedKeys: string[] = new Array(KEY_SLOTS).fill('');
const cachedKeyBytes = new Uint8Array(KEY_SLOTS * MAX_CACHED_KEY_LENGTH);
const cachedKeySizes = new Uint8Array(KEY_SLOTS);

/** A map's key. Keys repeat, and the engine sets a property much faster by a string that it has seen as a key before. */
export function cachedKey(bytes: Uint8Array, start: number, length: number): string {
  let hash = length;
  for (let index = 0; index < length; index++) hash = (Math.imul(hash, 31) + (bytes[start + index] as number)) | 0;
  const slot = (hash ^ (hash >>> 10)) & (KEY_SLOTS - 1);
  const base = slot * MAX_CACHED_KEY_LENGTH;
  if (cachedKeySizes[slot] === length) {
    let index = 0;
    while (index < length && cachedKeyBytes[base + index] === bytes[start + index]) index++;
    if (index === length) return cachedKeys[slot] as string;
  }
  const key = decodeText(bytes, start, start + length);
  for (let index = 0; index < length; index++) cachedKeyBytes[base + index] = bytes[start + index] as number;
  cachedKeySizes[slot] = length;
  cachedKeys[slot] = key;
  return key;
}
