// Reads JSON straight from a payload's bytes, for parsers that know what to expect. It has no errors of its own: at any
// surprise it gives up, and the caller takes the general path. The payload is copied in front of a zero byte, which no
// JSON holds, so no read needs a check against the end. Strings are scanned four bytes at a time.
import { readAscii } from '@serdes-kit/core/platform';
import { decodeKey, decodeText, MAX_WINDOW_TEXT_BYTES, putCodePoint, TextWindow } from '../bytes/text.ts';
import { ExactParser } from './exact-parser.ts';
import { firstFlagged, specialBytes } from './special-bytes.ts';
import { isSafe, setEntry } from './values.ts';
import { FALS_WORD, NULL_WORD, TRUE_WORD } from './write-scalars.ts';

/** What `scan` gives when it has given up. */
export const MISSED: unique symbol = Symbol('missed');

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
/** A word may be read from the zero byte on. */
const PADDING = 16;
const FIRST_CAPACITY = 16 * 1024;
const MAX_KEPT_CAPACITY = 1024 * 1024;
/** Looking ahead may pass over the payload this many times. Nested look-aheads could otherwise take quadratic time. */
const MAX_PASSES = 4;

class Scanner {
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  /** Where a string with escapes is put together. */
  unescaped: Uint8Array = this.bytes;
  unescapedView: DataView = this.view;
  position = 0;
  end = 0;
  maxDepth = 0;
  skipBudget = 0;
  busy = false;
}

export const scanner: Scanner = new Scanner();
const textWindow = new TextWindow();

function resize(capacity: number): void {
  scanner.bytes = new Uint8Array(capacity);
  scanner.view = new DataView(scanner.bytes.buffer);
  scanner.unescaped = new Uint8Array(capacity);
  scanner.unescapedView = new DataView(scanner.unescaped.buffer);
}

export function miss(): never {
  throw MISSED;
}

/** Runs `read`, which must use up the payload from `start` on. Whatever it throws is a miss. */
export function scan<T>(
  read: (depth: number) => T,
  payload: Uint8Array,
  maxDepth: number,
  start = 0,
): T | typeof MISSED {
  // The application's code, such as a format, may read a message in the middle of another.
  if (scanner.busy) return MISSED;
  const { length } = payload;
  if (length + PADDING > scanner.bytes.length) resize(Math.max(length + (length >> 2) + PADDING, FIRST_CAPACITY));
  scanner.bytes.set(payload);
  scanner.bytes[length] = 0;
  const hasMark = payload[start] === 0xef && payload[start + 1] === 0xbb && payload[start + 2] === 0xbf;
  scanner.position = hasMark ? start + 3 : start;
  scanner.end = length;
  scanner.maxDepth = maxDepth;
  scanner.skipBudget = MAX_PASSES * length;
  scanner.busy = true;
  textWindow.end = 0;
  let value: T | typeof MISSED;
  try {
    value = read(1);
    peek();
    if (scanner.position !== length) value = MISSED;
  } catch {
    value = MISSED;
  }
  scanner.busy = false;
  if (length > MAX_KEPT_CAPACITY) resize(0);
  return value;
}

/** Passes over white space, and gives the next byte. */
export function peek(): number {
  const byte = scanner.bytes[scanner.position] as number;
  return byte > 0x20 ? byte : skipSpace();
}

function skipSpace(): number {
  for (const { bytes } = scanner; ; scanner.position++) {
    const byte = bytes[scanner.position] as number;
    if (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09) return byte;
  }
}

export function expectByte(byte: number): void {
  if (peek() !== byte) miss();
  scanner.position++;
}

/** Enters an object or an array, whose closing bracket is two above `bracket`. False if it is empty, and so has ended. */
export function enter(bracket: number, depth: number): boolean {
  if (depth > scanner.maxDepth) miss();
  expectByte(bracket);
  if (peek() !== bracket + 2) return true;
  scanner.position++;
  return false;
}

/** Passes the comma before another member or item, or else the closing bracket. */
export function hasMore(closing: number): boolean {
  const byte = peek();
  scanner.position++;
  return byte === 0x2c || (byte !== closing && miss());
}

export function scanNull(): null {
  peek();
  if (scanner.view.getInt32(scanner.position, true) !== NULL_WORD) miss();
  scanner.position += 4;
  return null;
}

export function scanBoolean(): boolean {
  peek();
  const { position } = scanner;
  const word = scanner.view.getInt32(position, true);
  const isTrue = word === TRUE_WORD;
  if (!isTrue && (word !== FALS_WORD || scanner.bytes[position + 4] !== 0x65)) miss();
  scanner.position = position + (isTrue ? 4 : 5);
  return isTrue;
}

const POWERS_OF_TEN: readonly number[] = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** A number as `parseJson` reads it. */
export function scanNumber(): number | bigint {
  const isNegative = peek() === 0x2d;
  const { bytes, position: start } = scanner;
  const first = isNegative ? start + 1 : start;
  let at = first;
  let digits = 0;
  let byte = bytes[at] as number;
  for (; byte >= 0x30 && byte <= 0x39; byte = bytes[++at] as number) digits = digits * 10 + (byte - 0x30);
  if (at === first || (at > first + 1 && bytes[first] === 0x30)) miss();
  let decimals = 0;
  if (byte === 0x2e) {
    const point = at;
    for (byte = bytes[++at] as number; byte >= 0x30 && byte <= 0x39; byte = bytes[++at] as number) {
      digits = digits * 10 + (byte - 0x30);
    }
    decimals = at - point - 1;
    if (decimals === 0) miss();
  }
  if ((byte | 0x20) === 0x65 || digits > Number.MAX_SAFE_INTEGER || decimals > 22) return scanLongNumber(start, at);
  scanner.position = at;
  // Both are exact, so the one division rounds as a full conversion would.
  const size = decimals === 0 ? digits : digits / (POWERS_OF_TEN[decimals] as number);
  return isNegative ? -size : size;
}

function scanLongNumber(start: number, mantissaEnd: number): number | bigint {
  const { bytes } = scanner;
  let at = mantissaEnd;
  if (((bytes[at] as number) | 0x20) === 0x65) {
    at += bytes[at + 1] === 0x2b || bytes[at + 1] === 0x2d ? 2 : 1;
    while ((bytes[at] as number) >= 0x30 && (bytes[at] as number) <= 0x39) at++;
  }
  scanner.position = at;
  const literal = asciiAt(start, at);
  const value = Number(literal);
  return isSafe(value) ? value : (new ExactParser(literal, 1).parse() as number | bigint);
}

function asciiAt(start: number, end: number): string {
  if (end - start > MAX_WINDOW_TEXT_BYTES) return readAscii(scanner.bytes, start, end);
  return textWindow.cut(scanner.bytes, start, end, scanner.end);
}

export function scanString(): string {
  if (peek() !== QUOTE) miss();
  const { view } = scanner;
  const start = scanner.position + 1;
  let at = start;
  let seen = 0;
  let word = view.getInt32(at, true);
  let flags = specialBytes(word);
  for (; flags === 0; flags = specialBytes(word)) {
    seen |= word;
    at += 4;
    word = view.getInt32(at, true);
  }
  at += firstFlagged(flags);
  if (view.getUint8(at) !== QUOTE) return scanEscapedString(start);
  scanner.position = at + 1;
  if (((seen | (word & ((flags & -flags) - 1))) & 0x80808080) === 0) return asciiAt(start, at);
  return decodeText(scanner.bytes, start, at) ?? miss();
}

/** The position of the next quote, backslash or control character. */
function nextSpecial(from: number): number {
  const { view } = scanner;
  for (let at = from; ; at += 4) {
    const flags = specialBytes(view.getInt32(at, true));
    if (flags !== 0) return at + firstFlagged(flags);
  }
}

/** By the letter after a backslash; 0 where that is no escape of one letter. */
const UNESCAPED: Uint8Array = new Uint8Array(256);
for (const letter of '"\\/bfnrt') UNESCAPED[letter.charCodeAt(0)] = JSON.parse(`"\\${letter}"`).charCodeAt(0);

function hexAt(start: number): number {
  let code = 0;
  for (let at = start; at < start + 4; at++) {
    const byte = scanner.bytes[at] as number;
    const letter = byte | 0x20;
    code =
      (code << 4) |
      (byte >= 0x30 && byte <= 0x39 ? byte - 0x30 : letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : miss());
  }
  return code;
}

/** Resolves the escapes as bytes, so that the text is decoded once. */
function scanEscapedString(start: number): string {
  const { bytes, view } = scanner;
  const { unescaped: target, unescapedView: targetView } = scanner;
  let size = 0;
  let at = start;
  for (;;) {
    const word = view.getInt32(at, true);
    const flags = specialBytes(word);
    targetView.setInt32(size, word, true);
    const plain = flags === 0 ? 4 : firstFlagged(flags);
    at += plain;
    size += plain;
    if (flags === 0) continue;
    if (bytes[at] === QUOTE) break;
    if (bytes[at] !== BACKSLASH) miss();
    if (bytes[at + 1] !== 0x75) {
      target[size++] = UNESCAPED[bytes[at + 1] as number] || miss();
      at += 2;
      continue;
    }
    let code = hexAt(at + 2);
    at += 6;
    if (code >> 11 === 0x1b) {
      const low = code < 0xdc00 && bytes[at] === BACKSLASH && bytes[at + 1] === 0x75 ? hexAt(at + 2) : 0;
      // UTF-8 cannot hold a lone surrogate, so that is left to the general path.
      if (low >> 10 !== 0x37) miss();
      code = ((code - 0xd7c0) << 10) | (low & 0x3ff);
      at += 6;
    }
    size = putCodePoint(target, size, code);
  }
  scanner.position = at + 1;
  return decodeText(target, 0, size) ?? miss();
}

export function scanKey(): string {
  if (peek() !== QUOTE) miss();
  const start = scanner.position + 1;
  const end = nextSpecial(start);
  if (scanner.bytes[end] !== QUOTE) return scanString();
  scanner.position = end + 1;
  return decodeKey(scanner.bytes, start, end) ?? miss();
}

/** Any value, as `parseJson` reads it. */
export function scanValue(depth: number): unknown {
  const byte = peek();
  if (byte === QUOTE) return scanString();
  if (byte === 0x7b) return scanObject(depth);
  if (byte === 0x5b) return scanArray(depth);
  if (byte === 0x6e) return scanNull();
  return byte > 0x39 ? scanBoolean() : scanNumber();
}

function scanObject(depth: number): object {
  const object = {};
  if (!enter(0x7b, depth)) return object;
  do {
    const key = scanKey();
    expectByte(0x3a);
    setEntry(object, key, scanValue(depth + 1));
  } while (hasMore(0x7d));
  return object;
}

function scanArray(depth: number): unknown[] {
  const items: unknown[] = [];
  if (!enter(0x5b, depth)) return items;
  do items.push(scanValue(depth + 1));
  while (hasMore(0x5d));
  return items;
}

/** Passes over a value up to the comma or bracket after it, without checking it. Only for looking ahead. */
export function skipValue(): void {
  const { bytes, position: start } = scanner;
  let at = start;
  for (let open = 0; ; at++) {
    const byte = bytes[at] as number;
    if (byte === QUOTE) {
      for (at = nextSpecial(at + 1); bytes[at] !== QUOTE; at = nextSpecial(at + 2)) {
        if (bytes[at] !== BACKSLASH || bytes[at + 1] === 0) miss();
      }
    } else if ((byte | 0x20) === 0x7b) open++;
    else if ((byte | 0x20) === 0x7d ? open-- === 0 : byte === 0x2c && open === 0) break;
    else if (byte === 0) miss();
  }
  scanner.position = at;
  scanner.skipBudget -= at - start;
  if (scanner.skipBudget < 0) miss();
}
