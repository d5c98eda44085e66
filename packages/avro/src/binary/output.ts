// Writes Avro's primitives. Each function checks its value, takes the position to write at and returns the next one.
// A message is written straight into a shared slab; one that outgrows it moves to a scratch buffer and is copied out.
import { types } from 'node:util';
import { invalid, overLimit, unexpected } from '../fault.ts';
import { type CodecLimits, resolveAvroLimits, tooManyEmptyItems, tooManyItems } from '../limits.ts';
import { native } from './native.ts';
import { newSlab, SLAB_BYTES } from './slab.ts';

export type Write = (position: number, value: unknown, depth: number) => number;

const LEAST_SLAB_ROOM = 1024;
const LARGEST_KEPT_SCRATCH = 4 * 1024 * 1024;
/** From this many characters a native call beats a loop. */
const LONG_STRING = 40;
const LONGEST_VARINT = 10;
const bits = new DataView(new ArrayBuffer(8));

class Area {
  readonly memory: ArrayBuffer;
  readonly bytes: Uint8Array;
  readonly view: DataView;

  constructor(memory: ArrayBuffer) {
    this.memory = memory;
    this.bytes = new Uint8Array(memory);
    this.view = new DataView(memory);
  }
}

class Output {
  slab: Area = new Area(new ArrayBuffer(0));
  slabUsed = 0;
  scratch: Area = this.slab;
  /** The slab or the scratch buffer, whichever the current message is in. */
  bytes: Uint8Array = this.slab.bytes;
  view: DataView = this.slab.view;
  start = 0;
  end = 0;
  busy = false;
  limits: CodecLimits = resolveAvroLimits();
  items = 0;
  emptyItems = 0;
  /** What unions have found out about this message's values. */
  memo: Map<object, Map<unknown, unknown>> | undefined = undefined;
}

const out = new Output();

function use(area: Area, start: number): void {
  out.bytes = area.bytes;
  out.view = area.view;
  out.start = start;
  out.end = area.bytes.length;
}

function checkSize(size: number): void {
  const { maxPayloadBytes } = out.limits;
  if (size > maxPayloadBytes) throw overLimit(`the payload would exceed limits.maxPayloadBytes (${maxPayloadBytes})`);
}

function grow(position: number, count: number): number {
  const used = position - out.start;
  checkSize(used);
  const written = out.bytes.subarray(out.start, position);
  if (out.scratch.bytes.length < used + count) {
    out.scratch = new Area(new ArrayBuffer(Math.max(2 * used + count, 4 * SLAB_BYTES)));
  }
  out.scratch.bytes.set(written);
  use(out.scratch, 0);
  return used;
}

/** The position to go on from, with room for `count` bytes. Earlier positions are void; keep an `offsetOf` instead. */
function reserve(position: number, count: number): number {
  return position + count > out.end ? grow(position, count) : position;
}

export function offsetOf(position: number): number {
  return position - out.start;
}

export function positionOf(offset: number): number {
  return out.start + offset;
}

/** The state of the message being written that a union needs, to try a branch and take it back. */
export const trialState: Pick<Output, 'items' | 'emptyItems' | 'memo'> = out;

/** A getter, or a default that is needed for the first time, may start a message in the middle of another. */
function encodeNested(write: Write, value: unknown, limits: CodecLimits): Buffer {
  const outer = { ...out };
  Object.assign(out, new Output());
  try {
    return encode(write, value, limits);
  } finally {
    Object.assign(out, outer);
  }
}

function copyFromScratch(length: number): Buffer {
  const payload = Buffer.allocUnsafe(length);
  payload.set(out.bytes.subarray(0, length));
  return payload;
}

function leaveScratch(): void {
  if (out.scratch.bytes.length > LARGEST_KEPT_SCRATCH) out.scratch = new Area(new ArrayBuffer(0));
  use(out.slab, out.slabUsed);
}

function renewSlab(): void {
  out.slab = new Area(newSlab());
  out.slabUsed = 0;
  use(out.slab, 0);
}

/** Runs `write`, and returns what it wrote in memory that no later call touches. */
export function encode(write: Write, value: unknown, limits: CodecLimits): Buffer {
  if (out.busy) return encodeNested(write, value, limits);
  if (out.end - out.slabUsed < LEAST_SLAB_ROOM) renewSlab();
  const start = out.slabUsed;
  out.start = start;
  out.limits = limits;
  out.items = 0;
  out.emptyItems = 0;
  out.busy = true;
  try {
    const length = write(start, value, 1) - out.start;
    if (length > limits.maxPayloadBytes) checkSize(length);
    if (out.bytes !== out.slab.bytes) return copyFromScratch(length);
    out.slabUsed = (start + length + 7) & ~7;
    return Buffer.from(out.slab.memory, start, length);
  } finally {
    out.busy = false;
    out.memo = undefined;
    if (out.bytes !== out.slab.bytes) leaveScratch();
  }
}

export function writeByte(position: number, byte: number): number {
  const at = reserve(position, 1);
  out.bytes[at] = byte;
  return at + 1;
}

/** Needs room reserved. */
function putVarint(position: number, unsigned: number): number {
  const { bytes } = out;
  let at = position;
  let rest = unsigned | 0;
  for (; (rest & ~0x7f) !== 0; rest >>>= 7) bytes[at++] = rest | 0x80;
  bytes[at] = rest;
  return at + 1;
}

/** Seven bits a byte, low ones first, with more to follow. */
function put28Bits(position: number, low: number): void {
  const spread = (low & 0x7f) | ((low << 1) & 0x7f00) | ((low << 2) & 0x7f0000) | ((low << 3) & 0x7f000000);
  out.view.setInt32(position, spread | 0x80808080, true);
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
  return writeIndex(position, value);
}

export function writeLong(position: number, value: unknown): number {
  if (typeof value !== 'number' || !Number.isSafeInteger(value)) return writeBigLong(position, value);
  if (value >= -0x80000000 && value <= 0x7fffffff) return writeIndex(position, value | 0);
  // The zigzag form may not fit a double, so it is made in two parts.
  const at = reserve(position, LONGEST_VARINT);
  const magnitude = value < 0 ? -value - 1 : value;
  put28Bits(at, (magnitude << 1) | (value < 0 ? 1 : 0));
  return putVarint(at + 4, (magnitude / 2 ** 27) | 0);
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
  const at = reserve(position, LONGEST_VARINT);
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

export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array || (ArrayBuffer.isView(value) && types.isUint8Array(value));
}

export function writeRaw(position: number, source: Uint8Array): number {
  const { length } = source;
  if (position + length > out.end) checkSize(offsetOf(position) + length);
  const at = reserve(position, length);
  const { bytes } = out;
  if (length > 16) bytes.set(source, at);
  else for (let index = 0; index < length; index++) bytes[at + index] = source[index] as number;
  return at + length;
}

export function writeBytes(position: number, value: unknown): number {
  if (!isBytes(value)) throw unexpected('bytes (a Uint8Array)', value);
  return writeRaw(writeIndex(position, value.length), value);
}

export function writeFixed(position: number, value: unknown, size: number): number {
  if (!isBytes(value) || value.length !== size) throw unexpected(`a Uint8Array of length ${size}`, value);
  return writeRaw(position, value);
}

export function writeString(position: number, value: unknown): number {
  if (typeof value !== 'string') throw unexpected('a string', value);
  const { length } = value;
  if (length >= LONG_STRING) return writeLongString(position, value);
  const at = reserve(position, 3 * length + 2);
  const { bytes } = out;
  for (let index = 0; index < length; index++) {
    const code = value.charCodeAt(index);
    if (code > 0x7f) return finishShortString(at, value, index);
    bytes[at + 1 + index] = code;
  }
  bytes[at] = length << 1;
  return at + 1 + length;
}

function loneSurrogate(): unknown {
  return invalid('the string has a lone surrogate, which UTF-8 cannot hold');
}

/** Goes on from the first character beyond ASCII. */
function finishShortString(head: number, text: string, from: number): number {
  const { bytes } = out;
  let at = head + 1 + from;
  for (let index = from; index < text.length; index++) {
    const code = text.codePointAt(index) as number;
    if (code < 0x80) {
      bytes[at++] = code;
      continue;
    }
    if (code < 0x800) bytes[at++] = 0xc0 | (code >> 6);
    else {
      if (code > 0xffff) {
        bytes[at++] = 0xf0 | (code >> 18);
        bytes[at++] = 0x80 | ((code >> 12) & 0x3f);
        index++;
      } else if (code >= 0xd800 && code <= 0xdfff) throw loneSurrogate();
      else bytes[at++] = 0xe0 | (code >> 12);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
    }
    bytes[at++] = 0x80 | (code & 0x3f);
  }
  return fillCount(head, 1, at - head - 1, at);
}

function writeLongString(position: number, text: string): number {
  const { length } = text;
  let most = 3 * length;
  if (position + most + 5 > out.end && length > SLAB_BYTES) {
    most = Buffer.byteLength(text);
    checkSize(offsetOf(position) + most);
  }
  const head = reserve(position, most + 5);
  const gap = sizeOfCount(length);
  const size = native.utf8Write.call(out.bytes, text, head + gap, most);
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

/** Starts an array or a map. `emptyValues` is how many values an item makes if it takes no bytes, else 0. */
export function writeCount(position: number, count: number, emptyValues: number): number {
  out.items += count;
  if (out.items > out.limits.maxItems) throw tooManyItems(out.limits);
  out.emptyItems += count * emptyValues;
  if (out.emptyItems > out.limits.maxEmptyItems) throw tooManyEmptyItems(out.limits);
  return writeIndex(position, count);
}

/** Ends a map that began with a zero byte at `offset`, as its size was not yet known. */
export function finishMap(position: number, offset: number, count: number): number {
  if (count === 0) return position;
  out.items += count;
  if (out.items > out.limits.maxItems) throw tooManyItems(out.limits);
  const end = reserve(position, 5);
  return writeByte(fillCount(positionOf(offset), 1, count, end), 0);
}
