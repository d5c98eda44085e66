// Writes JSON's scalars as UTF-8, with the bytes of `JSON.stringify`. Digits and short strings are put together four bytes
// at a time, since a native call costs more than they do. A long string is one native write, and then a scan for escapes.

import { writeUtf8 } from '@serdes-kit/core/platform';
import { checkSize, offsetOf, out, reserve, roomForText } from '../bytes/output.ts';
import { putCodePoint } from '../bytes/text.ts';
import { codeAt } from './code-at.ts';
import { firstFlagged, specialBytes } from './special-bytes.ts';

/** From this many characters a native call beats a loop. */
const LONG_STRING = 30;
const QUOTE = 0x22;
export const NULL_WORD = 0x6c6c756e;
export const TRUE_WORD = 0x65757274;
export const FALS_WORD = 0x736c6166;

export function writeJsonNull(position: number): number {
  const at = reserve(position, 4);
  out.view.setInt32(at, NULL_WORD, true);
  return at + 4;
}

export function writeJsonBoolean(position: number, value: boolean): number {
  const at = reserve(position, 5);
  const { view } = out;
  view.setInt32(at, value ? TRUE_WORD : FALS_WORD, true);
  view.setUint8(at + 4, 0x65);
  return at + (value ? 4 : 5);
}

export function writeAscii(position: number, text: string): number {
  const { length } = text;
  const at = reserve(position, length);
  const { bytes } = out;
  for (let index = 0; index < length; index++) bytes[at + index] = codeAt(text, index);
  return at + length;
}

/** Writes text that is JSON already. */
export function writeJsonText(position: number, json: string): number {
  const room = roomForText(position, json);
  const at = reserve(position, room);
  return at + writeUtf8(out.bytes, json, at, room);
}

const ZEROS = 0x30303030;

/** The four decimal digits of a number below 10,000, one to a byte, the first in the lowest. */
function digitsOf(value: number): number {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = (Math.imul(pairs, 103) >>> 10) & 0x000f000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8);
}

/** A number below 10,000, with no zeros before it. This and the next two need room reserved. */
function putLeadingDigits(at: number, value: number): number {
  const skipped = value < 100 ? (value < 10 ? 3 : 2) : value < 1000 ? 1 : 0;
  out.view.setInt32(at, (digitsOf(value) | ZEROS) >> (8 * skipped), true);
  return at + 4 - skipped;
}

function putSmallWhole(position: number, value: number): number {
  if (value < 1e4) return putLeadingDigits(position, value);
  const high = (value / 1e4) | 0;
  const at = putLeadingDigits(position, high);
  out.view.setInt32(at, digitsOf(value - high * 1e4) | ZEROS, true);
  return at + 4;
}

/** A safe integer that is not negative. */
function putWhole(position: number, value: number): number {
  if (value < 1e8) return putSmallWhole(position, value | 0);
  let high = Math.floor(value / 1e8);
  // Near 2^53 the division may round up to the next whole number.
  if (high * 1e8 > value) high--;
  const low = (value - high * 1e8) | 0;
  const at = putSmallWhole(position, high | 0);
  const middle = (low / 1e4) | 0;
  out.view.setInt32(at, digitsOf(middle) | ZEROS, true);
  out.view.setInt32(at + 4, digitsOf(low - middle * 1e4) | ZEROS, true);
  return at + 8;
}

function millionthsOf(size: number): number {
  return Math.floor(size * 1e6 + 0.5);
}

/** Whether it has at most six decimals and 15 digits. So few digits stand for one double only, and are its shortest form. */
export function isShortDecimal(size: number): boolean {
  return size < 1e9 && millionthsOf(size) / 1e6 === size;
}

/** Writes a finite number. */
export function writeJsonNumber(position: number, value: number): number {
  const size = Math.abs(value);
  const whole = Math.floor(size);
  if (whole === size ? size > Number.MAX_SAFE_INTEGER : !isShortDecimal(size)) {
    return writeAscii(position, JSON.stringify(value));
  }
  let at = reserve(position, 24);
  if (value < 0) out.bytes[at++] = 0x2d;
  at = putWhole(at, whole);
  return whole === size ? at : putFraction(at, (millionthsOf(size) - whole * 1e6) | 0);
}

function putFraction(at: number, millionths: number): number {
  const { view } = out;
  const high = (millionths / 100) | 0;
  const first = digitsOf(high);
  const last = digitsOf(millionths - high * 100) >> 16;
  view.setUint8(at, 0x2e);
  view.setInt32(at + 1, first | ZEROS, true);
  if (last === 0) return at + 5 - (Math.clz32(first) >> 3);
  view.setInt32(at + 5, last | ZEROS, true);
  return at + 9 - (Math.clz32(last) >> 3);
}

export function writeJsonString(position: number, text: string): number {
  const { length } = text;
  if (length >= LONG_STRING) return writeLongString(position, text);
  const start = reserve(position, 6 * LONG_STRING + 2) + 1;
  const { view } = out;
  view.setUint8(start - 1, QUOTE);
  let index = 0;
  for (; index + 4 <= length; index += 4) {
    const first = codeAt(text, index);
    const second = codeAt(text, index + 1);
    const third = codeAt(text, index + 2);
    const fourth = codeAt(text, index + 3);
    const word = first | (second << 8) | (third << 16) | (fourth << 24);
    if ((first | second | third | fourth) > 0x7f || specialBytes(word) !== 0) return finishString(start, text, index);
    view.setInt32(start + index, word, true);
  }
  for (; index < length; index++) {
    const code = codeAt(text, index);
    if (code > 0x7f || isSpecial(code)) return finishString(start, text, index);
    view.setUint8(start + index, code);
  }
  view.setUint8(start + length, QUOTE);
  return start + length + 1;
}

function isSpecial(code: number): boolean {
  return code < 0x20 || code === QUOTE || code === 0x5c;
}

/** By a character's code, up to the backslash's. */
const ESCAPES: readonly string[] = Array.from({ length: 0x5d }, (_, code) =>
  JSON.stringify(String.fromCharCode(code)).slice(1, -1),
);

function putEscape(at: number, code: number): number {
  const sequence = ESCAPES[code] as string;
  const { bytes } = out;
  for (let index = 0; index < sequence.length; index++) bytes[at + index] = codeAt(sequence, index);
  return at + sequence.length;
}

/** Goes on from where a short string stops being plain ASCII. */
function finishString(start: number, text: string, from: number): number {
  const { bytes } = out;
  let at = start + from;
  for (let index = from; index < text.length; index++) {
    const code = codeAt(text, index);
    if (code >> 11 === 0x1b) return writeLongString(start - 1, text);
    at = isSpecial(code) ? putEscape(at, code) : putCodePoint(bytes, at, code);
  }
  bytes[at] = QUOTE;
  return at + 1;
}

function writeLongString(position: number, text: string): number {
  const room = roomForText(position, text);
  const start = reserve(position, room + 5) + 1;
  const { bytes, view } = out;
  const end = start + writeUtf8(bytes, text, start, room);
  bytes[start - 1] = QUOTE;
  // The closing quote also ends the scan.
  bytes[end] = QUOTE;
  let firstEscape = end;
  let extra = 0;
  let hasEf = 0;
  for (let at = start; ; ) {
    const word = view.getInt32(at, true);
    const flags = specialBytes(word);
    hasEf |= ((word ^ 0xefefefef) - 0x01010101) & word;
    if (flags === 0) {
      at += 4;
      continue;
    }
    at += firstFlagged(flags);
    if (at === end) break;
    if (extra === 0) firstEscape = at;
    extra += (ESCAPES[bytes[at++] as number] as string).length - 1;
  }
  // A lone surrogate was written as U+FFFD, which starts with 0xef. The engine knows its escape.
  if ((hasEf & 0x80808080) !== 0 && !text.isWellFormed()) return writeJsonText(start - 1, JSON.stringify(text));
  return extra === 0 ? end + 1 : escapeInPlace(end + 1, end + 1 - firstEscape, extra);
}

/** Moves the last `count` bytes on by `extra`, and copies them back with their escapes until that gap has closed. */
function escapeInPlace(position: number, count: number, extra: number): number {
  checkSize(offsetOf(position) + extra);
  const end = reserve(position, extra + 4);
  const { bytes, view } = out;
  let to = end - count;
  let from = to + extra;
  bytes.copyWithin(from, to, end);
  while (to < from) {
    const word = view.getInt32(from, true);
    if (specialBytes(word) === 0) {
      view.setInt32(to, word, true);
      from += 4;
      to += 4;
      continue;
    }
    while (!isSpecial(bytes[from] as number)) bytes[to++] = bytes[from++] as number;
    to = putEscape(to, bytes[from++] as number);
  }
  return end + extra;
}
