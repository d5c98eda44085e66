// Writes Avro's primitives. Each function checks its value, takes the position to write at and returns the next one.

import { isBytes } from '@serdes-kit/core';
import { out, positionOf, putCodePoint, reserve, roomForText, writeByte, writeRaw } from '@serdes-kit/core/codec';
import { writeUtf8 } from '@serdes-kit/core/platform';
import { invalid, unexpected } from '../fault.ts';
import { countItems } from './message.ts';

/** From this many characters a native call beats a loop. */
const LONG_STRING = 44;
const MAX_VARINT_LENGTH = 10;
const bits = new DataView(new ArrayBuffer(8));
// The engine has many kinds of string. Once a call site has met several, it would look the method up for each character.
const { charCodeAt, codePointAt } = String.prototype;

/** Needs room reserved. */
function putVarint(position: number, unsigned: number): number {
  const { bytes } = out;
  let at = position;
  let rest = unsigned | 0;
  for (; (rest & ~0x7f) !== 0; rest >>>= 7) bytes[at++] = rest | 0x80;
  bytes[at] = rest;
  return at + 1;
}

/** The low 28 bits, seven to a byte. */
function spread(low: number): number {
  return (low & 0x7f) | ((low << 1) & 0x7f00) | ((low << 2) & 0x7f0000) | ((low << 3) & 0x7f000000);
}

/** The first four bytes of a longer number. */
function put28Bits(position: number, low: number): void {
  out.view.setInt32(position, spread(low) | 0x80808080, true);
}

/** As `putVarint`, for a number of any size, on which a loop's end is mispredicted. It overwrites four bytes at least. */
function putNumber(position: number, unsigned: number): number {
  if (unsigned >>> 28 !== 0) return putVarint(position, unsigned);
  const word = spread(unsigned);
  const extra = (31 - Math.clz32(word | 1)) >> 3;
  out.view.setInt32(position, word | (0x808080 >> (24 - 8 * extra)), true);
  return position + extra + 1;
}

/** An int that is known to be one, such as an index or a length. */
export function writeIndex(position: number, value: number): number {
  return putVarint(reserve(position, 5), (value << 1) ^ (value >> 31));
}

export function writeNull(position: number, value: unknown): number {
  if (value !== null) throw unexpected('null', value);
  return position;
}

export function writeBoolean(position: number, value: unknown): number {
  if (typeof value !== 'boolean') throw unexpected('a boolean', value);
  return writeByte(position, value ? 1 : 0);
}

export function writeInt(position: number, value: unknown): number {
  if (typeof value !== 'number' || (value | 0) !== value) throw unexpected('an int (a 32-bit whole number)', value);
  return putNumber(reserve(position, 5), (value << 1) ^ (value >> 31));
}

export function writeLong(position: number, value: unknown): number {
  if (typeof value !== 'number' || !Number.isSafeInteger(value)) return writeBigLong(position, value);
  if (value >= -0x80000000 && value <= 0x7fffffff) return writeInt(position, value | 0);
  // The zigzag form may not fit a double, so it is made in two parts.
  const at = reserve(position, MAX_VARINT_LENGTH);
  const magnitude = value < 0 ? -value - 1 : value;
  put28Bits(at, (magnitude << 1) | (value < 0 ? 1 : 0));
  return putNumber(at + 4, (magnitude / 2 ** 27) | 0);
}

function writeBigLong(position: number, value: unknown): number {
  if (typeof value !== 'bigint' || BigInt.asIntN(64, value) !== value) {
    const isRounded = typeof value === 'number' && Number.isInteger(value);
    throw unexpected(isRounded ? 'a long (beyond 2^53 it must be a bigint)' : 'a long (a 64-bit whole number)', value);
  }
  bits.setBigInt64(0, value, true);
  const sign = bits.getInt32(4, true) >> 31;
  const low = (bits.getInt32(0, true) << 1) ^ sign;
  const high = ((bits.getInt32(4, true) << 1) | (bits.getInt32(0, true) >>> 31)) ^ sign;
  const at = reserve(position, MAX_VARINT_LENGTH);
  if (high === 0) return putVarint(at, low);
  put28Bits(at, low);
  const middle = (low >>> 28) | (high << 4);
  if (high >>> 24 === 0) return putVarint(at + 4, middle);
  put28Bits(at + 4, middle);
  return putVarint(at + 8, high >>> 24);
}

export function writeFloat(position: number, value: unknown): number {
  if (typeof value !== 'number' || (!Number.isFinite(Math.fround(value)) && Number.isFinite(value))) {
    throw unexpected('a float (a number within ±3.4e38)', value);
  }
  const at = reserve(position, 4);
  out.view.setFloat32(at, value, true);
  return at + 4;
}

export function writeDouble(position: number, value: unknown): number {
  if (typeof value !== 'number') throw unexpected('a double (a number)', value);
  const at = reserve(position, 8);
  out.view.setFloat64(at, value, true);
  return at + 8;
}

export function writeBytes(position: number, value: unknown): number {
  if (!isBytes(value)) throw unexpected('bytes (a Uint8Array)', value);
  return writeRaw(writeIndex(position, value.length), value);
}

export function writeFixed(position: number, value: unknown, size: number): number {
  if (!isBytes(value) || value.length !== size) throw unexpected(`a Uint8Array of length ${size}`, value);
  return writeRaw(position, value);
}

/** All in one function, which is too long to be inlined: copies of it in many schemas' code would crowd the processor's caches. */
export function writeString(position: number, value: unknown): number {
  if (typeof value !== 'string') throw unexpected('a string', value);
  const { length } = value;
  if (length >= LONG_STRING) return writeLongString(position, value);
  const head = reserve(position, 3 * LONG_STRING + 2);
  const { view } = out;
  let index = 0;
  for (; index + 4 <= length; index += 4) {
    const first = charCodeAt.call(value, index);
    const second = charCodeAt.call(value, index + 1);
    const third = charCodeAt.call(value, index + 2);
    const fourth = charCodeAt.call(value, index + 3);
    if ((first | second | third | fourth) > 0x7f) return finishShortString(head, value, index);
    view.setInt32(head + 1 + index, first | (second << 8) | (third << 16) | (fourth << 24), true);
  }
  if (index < length) {
    // One to three are left. Reading the last again costs less than a loop.
    const first = charCodeAt.call(value, index);
    const second = charCodeAt.call(value, (index + length) >> 1);
    const third = charCodeAt.call(value, length - 1);
    if ((first | second | third) > 0x7f) return finishShortString(head, value, index);
    view.setInt32(head + 1 + index, first | (second << 8) | (third << 16), true);
  }
  view.setUint8(head, length << 1);
  return head + 1 + length;
}

function loneSurrogate(): unknown {
  return invalid('the string has a lone surrogate, which UTF-8 cannot hold');
}

/** Goes on from where the text stops being ASCII. */
function finishShortString(head: number, text: string, from: number): number {
  const { bytes } = out;
  let at = head + 1 + from;
  for (let index = from; index < text.length; index++) {
    const code = codePointAt.call(text, index) as number;
    if (code >> 11 === 0x1b) throw loneSurrogate();
    if (code > 0xffff) index++;
    at = putCodePoint(bytes, at, code);
  }
  return fillCount(head, 1, at - head - 1, at);
}

function writeLongString(position: number, text: string): number {
  const { length } = text;
  const most = roomForText(position, text);
  const head = reserve(position, most + 5);
  const gap = sizeOfCount(length);
  const size = writeUtf8(out.bytes, text, head + gap, most);
  if (size !== length && !text.isWellFormed()) throw loneSurrogate();
  return fillCount(head, gap, size, head + gap + size);
}

function sizeOfCount(count: number): number {
  return count < 64 ? 1 : ((39 - Math.clz32(count)) / 7) | 0;
}

/** Puts a count in the gap left for it at `head`, and moves what follows if the gap is too small. Needs room reserved. */
function fillCount(head: number, gap: number, count: number, end: number): number {
  const shortfall = sizeOfCount(count) - gap;
  if (shortfall > 0) out.bytes.copyWithin(head + gap + shortfall, head + gap, end);
  putVarint(head, count << 1);
  return end + shortfall;
}

/** Starts an array or a map. */
export function writeCount(position: number, count: number, emptyValues: number): number {
  countItems(count, emptyValues);
  return writeIndex(position, count);
}

/** Ends a map that began with a zero byte at `offset`, as its size was not yet known. */
export function finishBlock(position: number, offset: number, count: number): number {
  if (count === 0) return position;
  countItems(count, 0);
  const end = reserve(position, 5);
  return writeByte(fillCount(positionOf(offset), 1, count, end), 0);
}
