import { codeAt, shorten } from '@serdes-kit/core';
import { MAX_SHORT_TEXT, out, reserve, shortText, writeByte, writeRaw } from '@serdes-kit/core/codec';
import { readByte, readInt, readLength, skip } from '../binary/input.ts';
import { writeIndex } from '../binary/output.ts';
import { incompatible, malformed, overLimit, unexpected } from '../fault.ts';
import type { DecimalFormat } from '../schema/logical-types.ts';
import { hexByteAt } from './hex.ts';

/** `digits` × 10^-`scale`. The digits have no leading zero, so zero has none. */
interface Decimal {
  readonly negative: boolean;
  readonly digits: string;
  readonly scale: number;
}

/** Turning digits into bytes and back is not linear, so one number cannot be allowed to fill a payload. */
const MAX_DIGITS = 2000;
const MAX_BYTES = 840;
/** Up to these sizes a double holds the unscaled value exactly, and no bigint is needed. */
const MAX_SMALL_DIGITS = 14;
const MAX_SMALL_BYTES = 6;
/** Any decimal of this many digits comes back from a double unchanged. */
const DOUBLE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_SMALL_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
/** A big-decimal that would need more zeros than this is spelt with an exponent. */
const MAX_PADDING = 100;
const DECIMAL_TEXT = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,10}))?$/;

function tooLong(): unknown {
  return overLimit(`a decimal has more than ${MAX_DIGITS} digits`);
}

function parse(value: unknown): Decimal | undefined {
  // Past 2^53 a number has already lost digits.
  const isExact = typeof value === 'number' ? Math.abs(value) <= Number.MAX_SAFE_INTEGER : typeof value === 'bigint';
  const match = isExact || typeof value === 'string' ? DECIMAL_TEXT.exec(String(value)) : null;
  if (match === null) return undefined;
  const fraction = match[3] ?? '';
  const all = match[2] + fraction;
  if (all === '') return undefined;
  let first = 0;
  while (all.charCodeAt(first) === 0x30) first++;
  const digits = all.slice(first);
  return { negative: match[1] === '-' && digits !== '', digits, scale: fraction.length - Number(match[4] ?? 0) };
}

/** The digits at the format's scale, unless one would be lost or there would be too many. */
function rescale({ digits, scale }: Decimal, format: DecimalFormat): string | undefined {
  if (digits === '') return digits;
  const length = digits.length + format.scale - scale;
  if (length > format.precision || length <= 0) return undefined;
  if (length > MAX_DIGITS) throw tooLong();
  if (length >= digits.length) return digits.padEnd(length, '0');
  return /[^0]/.test(digits.slice(length)) ? undefined : digits.slice(0, length);
}

function formatDecimal(negative: boolean, digits: string, scale: number): string {
  if (scale > MAX_DIGITS) throw tooLong();
  const padded = digits.length > scale ? digits : digits.padStart(scale + 1, '0');
  const text = scale === 0 ? padded : `${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  return negative ? `-${text}` : text;
}

/** Big-endian two's complement, as short as it can be. */
function twosComplement(unscaled: bigint): Uint8Array {
  const hex = (unscaled < 0n ? ~unscaled : unscaled).toString(16);
  const signRoom = hex.length % 2 === 1 ? '0' : hex >= '8' ? '00' : '';
  const digits = signRoom + hex;
  const bytes = new Uint8Array(digits.length / 2);
  const flip = unscaled < 0n ? 0xff : 0;
  for (let index = 0; index < bytes.length; index++) bytes[index] = hexByteAt(digits, 2 * index) ^ flip;
  return bytes;
}

/** The length of bytes, or the sign's padding that fills a fixed. */
function writeLead(position: number, length: number, negative: boolean, size: number | undefined): number {
  if (size === undefined) return writeIndex(position, length);
  let at = position;
  for (let index = length; index < size; index++) at = writeByte(at, negative ? 0xff : 0);
  return at;
}

function writeSmall(position: number, unscaled: number, size: number | undefined): number {
  // Two halves of three bytes, so that the rest is integer arithmetic.
  const high = Math.floor(unscaled / 2 ** 24) | 0;
  const low = unscaled & 0xffffff;
  const sign = high >> 31;
  const bits = high === sign ? 32 - Math.clz32((low ^ sign) & 0xffffff) : 56 - Math.clz32(high ^ sign);
  const length = (bits >> 3) + 1;
  let at = reserve(writeLead(position, length, sign !== 0, size), length);
  const { bytes } = out;
  for (let shift = 8 * (length - 1); shift >= 0; shift -= 8)
    bytes[at++] = shift >= 24 ? high >> (shift - 24) : low >> shift;
  return at;
}

/** The unscaled value of plain text such as `-12.50` when it is small and fits, else NaN. Allocates nothing. */
function smallUnscaled(text: string, { precision, scale }: DecimalFormat): number {
  const first = text !== '' && codeAt(text, 0) === 0x2d ? 1 : 0;
  let unscaled = text.length > first ? 0 : Number.NaN;
  let places = 0;
  for (let index = first; index < text.length; index++) {
    const digit = codeAt(text, index) - 0x30;
    if (digit >= 0 && digit <= 9) unscaled = unscaled * 10 + digit;
    else if (digit === -2 && places === 0 && index > first && index < text.length - 1) places = text.length - index - 1;
    else return Number.NaN;
  }
  unscaled *= POWERS_OF_TEN[scale - places] ?? Number.NaN;
  if (!(unscaled < (POWERS_OF_TEN[Math.min(precision, MAX_SMALL_DIGITS)] as number))) return Number.NaN;
  return first === 1 ? 0 - unscaled : unscaled;
}

/** A fraction that needs all of a double's digits, at a scale finer than the double: 1e15 + 0.25 prints as ….2. */
function mayBeRounded(value: number, { digits }: Decimal, unscaled: string): boolean {
  return !Number.isInteger(value) && digits.length > DOUBLE_DIGITS && !Number.isSafeInteger(Number(unscaled));
}

export function writeDecimal(position: number, value: unknown, format: DecimalFormat): number {
  const small = typeof value === 'string' || typeof value === 'number' ? smallUnscaled(`${value}`, format) : Number.NaN;
  if (!Number.isNaN(small)) return writeSmall(position, small, format.size);
  const decimal = parse(value);
  const digits = decimal && rescale(decimal, format);
  if (decimal === undefined || digits === undefined) {
    const { precision, scale } = format;
    throw unexpected(`a decimal with at most ${precision - scale} digits before the point and ${scale} after`, value);
  }
  if (typeof value === 'number' && mayBeRounded(value, decimal, digits)) {
    throw unexpected('a decimal (with this many digits it must be a string)', value);
  }
  const bytes = twosComplement(decimal.negative ? -BigInt(digits) : BigInt(digits));
  return writeRaw(writeLead(position, bytes.length, decimal.negative, format.size), bytes);
}

export function writeBigDecimal(position: number, value: unknown): number {
  const decimal = parse(value);
  if (decimal === undefined || (decimal.scale | 0) !== decimal.scale) throw unexpected('a decimal', value);
  if (decimal.digits.length > MAX_DIGITS) throw tooLong();
  const bytes = twosComplement(decimal.negative ? -BigInt(decimal.digits) : BigInt(decimal.digits));
  const size = sizeOfInt(bytes.length) + bytes.length + sizeOfInt(decimal.scale);
  return writeIndex(writeRaw(writeIndex(writeIndex(position, size), bytes.length), bytes), decimal.scale);
}

function sizeOfInt(value: number): number {
  return Math.ceil((33 - Math.clz32(value < 0 ? ~value : value)) / 7);
}

function readUnscaled(size: number): number | bigint {
  if (size === 0) throw malformed('expected a decimal but got no bytes');
  if (size > MAX_BYTES) {
    skip(size);
    throw tooLong();
  }
  // A fixed is mostly padding, so it is the value and not the size that calls for a bigint.
  let small = (readByte() << 24) >> 24;
  let left = size - 1;
  for (; left > 0 && Math.abs(small) < 2 ** 44; left--) small = small * 256 + readByte();
  if (left === 0) return small;
  let unscaled = BigInt(small);
  while (left > 0) {
    const count = Math.min(left, MAX_SMALL_BYTES);
    let chunk = 0;
    for (let index = 0; index < count; index++) chunk = chunk * 256 + readByte();
    unscaled = (unscaled << BigInt(8 * count)) + BigInt(chunk);
    left -= count;
  }
  return unscaled;
}

const spelling = new Uint8Array(MAX_SHORT_TEXT);
/** With a sign, a zero and a point, this many places are still a short text. */
const MAX_SPELT_SCALE = MAX_SHORT_TEXT - 3;

/** As `formatDecimal`, for a safe integer, with no string on the way. */
function spellDecimal(unscaled: number, scale: number): string {
  let at = spelling.length;
  for (let rest = Math.abs(unscaled), place = 0; rest > 0 || place <= scale; place++) {
    if (place === scale && scale > 0) spelling[--at] = 0x2e;
    const tens = Math.floor(rest / 10);
    spelling[--at] = 0x30 + (rest - 10 * tens);
    rest = tens;
  }
  if (unscaled < 0) spelling[--at] = 0x2d;
  return shortText.fromAscii(spelling, at, spelling.length - at);
}

export function readDecimal(format: DecimalFormat): string {
  const unscaled = readUnscaled(format.size ?? readLength());
  if (typeof unscaled === 'number' && format.scale <= MAX_SPELT_SCALE) return spellDecimal(unscaled, format.scale);
  return formatDecimal(unscaled < 0, String(unscaled < 0 ? -unscaled : unscaled), format.scale);
}

export function readBigDecimal(): string {
  const end = readLength() + skip(0);
  const unscaled = readUnscaled(readLength());
  const scale = readInt();
  if (skip(0) !== end) throw malformed('the parts of a big-decimal do not add up to its length');
  const digits = String(unscaled < 0 ? -unscaled : unscaled);
  if (scale < -MAX_PADDING || scale > digits.length + MAX_PADDING) return `${unscaled}e${-scale}`;
  if (scale >= 0) return formatDecimal(unscaled < 0, digits, scale);
  return digits === '0' ? digits : `${unscaled}${'0'.repeat(-scale)}`;
}

/** A decimal that was read, at the reader's scale and within its precision. */
export function convertDecimal(text: string, format: DecimalFormat): string {
  const decimal = parse(text) as Decimal;
  const digits = rescale(decimal, format);
  if (digits !== undefined) return formatDecimal(decimal.negative, digits, format.scale);
  throw incompatible(
    `the reader's decimal(${format.precision}, ${format.scale}) cannot hold ${shorten(text, 60)} exactly`,
  );
}
