// Turns bytes into strings. A call into native code costs as much as some fifty characters, so short text avoids one.
import { isUtf8 } from 'node:buffer';
import { malformed } from '../fault.ts';
import { native } from './native.ts';

const fromCodes = String.fromCharCode as (...codes: (number | undefined)[]) => string;

export function isAscii(bytes: Uint8Array, start: number, end: number): boolean {
  let seen = 0;
  let at = start;
  for (; at + 4 <= end; at += 4) {
    seen |= (bytes[at] as number) | (bytes[at + 1] as number) | (bytes[at + 2] as number) | (bytes[at + 3] as number);
  }
  for (; at < end; at++) seen |= bytes[at] as number;
  return seen < 0x80;
}

export function decodeText(bytes: Uint8Array, start: number, end: number): string {
  const text = native.utf8Slice.call(bytes, start, end);
  // Every fault leaves a U+FFFD, and searching one-byte text for it costs nothing.
  if (text.includes('\uFFFD') && !isUtf8(bytes.subarray(start, end))) throw malformed('the string is not valid UTF-8');
  return text;
}

export const LONGEST_TINY_TEXT = 12;

/** ASCII of up to `LONGEST_TINY_TEXT` bytes, as one flat string. */
export function tinyText(b: Uint8Array, i: number, length: number): string {
  switch (length) {
    case 0:
      return '';
    case 1:
      return fromCodes(b[i]);
    case 2:
      return fromCodes(b[i], b[i + 1]);
    case 3:
      return fromCodes(b[i], b[i + 1], b[i + 2]);
    case 4:
      return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3]);
    case 5:
      return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4]);
    case 6:
      return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5]);
    case 7:
      return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6]);
    case 8:
      return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7]);
    case 9:
      return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8]);
    case 10:
      return fromCodes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8], b[i + 9]);
    case 11:
      return fromCodes(
        b[i],
        b[i + 1],
        b[i + 2],
        b[i + 3],
        b[i + 4],
        b[i + 5],
        b[i + 6],
        b[i + 7],
        b[i + 8],
        b[i + 9],
        b[i + 10],
      );
    default:
      return fromCodes(
        b[i],
        b[i + 1],
        b[i + 2],
        b[i + 3],
        b[i + 4],
        b[i + 5],
        b[i + 6],
        b[i + 7],
        b[i + 8],
        b[i + 9],
        b[i + 10],
        b[i + 11],
      );
  }
}

export const LONGEST_CACHED_KEY = 32;
const KEY_SLOTS = 1024;
const cachedKeys: string[] = new Array(KEY_SLOTS).fill('');
const cachedKeyBytes = new Uint8Array(KEY_SLOTS * LONGEST_CACHED_KEY);
const cachedKeySizes = new Uint8Array(KEY_SLOTS);

/** A map's key. Keys repeat, and the engine sets a property much faster by a string that it has seen as a key before. */
export function cachedKey(bytes: Uint8Array, start: number, length: number): string {
  let hash = length;
  for (let index = 0; index < length; index++) hash = (Math.imul(hash, 31) + (bytes[start + index] as number)) | 0;
  const slot = (hash ^ (hash >>> 10)) & (KEY_SLOTS - 1);
  const base = slot * LONGEST_CACHED_KEY;
  if (cachedKeySizes[slot] === length) {
    let index = 0;
    while (index < length && cachedKeyBytes[base + index] === bytes[start + index]) index++;
    if (index === length) return cachedKeys[slot] as string;
  }
  const isTiny = length <= LONGEST_TINY_TEXT && isAscii(bytes, start, start + length);
  const key = isTiny ? tinyText(bytes, start, length) : decodeText(bytes, start, start + length);
  for (let index = 0; index < length; index++) cachedKeyBytes[base + index] = bytes[start + index] as number;
  cachedKeySizes[slot] = length;
  cachedKeys[slot] = key;
  return key;
}
