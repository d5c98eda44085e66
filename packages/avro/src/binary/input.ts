// Reads Avro's primitives from the current payload. Nothing is allocated until the bytes for it are known to be there.
import { decodeKey, decodeText, MAX_WINDOW_TEXT_BYTES, TextWindow } from '@serdes-kit/core/codec';
import { type Fault, malformed, overLimit, tooDeep } from '../fault.ts';
import { type CodecLimits, resolveAvroLimits, tooManyEmptyItems, tooManyItems } from '../limits.ts';
import { pooledCopy } from './slab.ts';

export type Read<T = unknown> = (depth: number) => T;

/** The engine keeps smaller arrays on its own heap. Larger ones each cost a system allocation, unless they share. */
const MIN_POOLED_BYTES = 65;
/** The engine all but stops on an object with 2^23 properties. */
export const MAX_MAP_ENTRIES = 8_000_000;
/** Copying a payload of up to this size is cheaper than making views of it. */
const STAGE_BYTES = 16 * 1024;
const MAX_LOOP_COPY_LENGTH = 12;
const NOT_ASCII = 0x80808080 | 0;
const stageMemory = new ArrayBuffer(STAGE_BYTES);
const stage = new Uint8Array(stageMemory);
const stageView = new DataView(stageMemory);
const bits = new DataView(new ArrayBuffer(8));

class Input {
  bytes: Uint8Array = stage;
  view: DataView = stageView;
  /** Where `bytes` lies. Asking a view costs a native call. */
  memory: ArrayBufferLike = stageMemory;
  memoryStart = 0;
  viewEnd: number = STAGE_BYTES;
  busy = false;
  position = 0;
  end = 0;
  limits: CodecLimits = resolveAvroLimits();
  items = 0;
  emptyItems = 0;
  window: TextWindow = new TextWindow();
}

const input = new Input();

function run<T>(read: Read<T>, start: number, length: number, limits: CodecLimits): T {
  input.position = start;
  input.end = length;
  input.limits = limits;
  input.items = 0;
  input.emptyItems = 0;
  input.window.end = 0;
  input.busy = true;
  try {
    const value = read(1);
    if (input.position !== input.end) throw trailingBytes();
    return value;
  } finally {
    input.busy = false;
  }
}

function use(bytes: Uint8Array, view: DataView, memory: ArrayBufferLike, memoryStart: number): void {
  input.bytes = bytes;
  input.view = view;
  input.memory = memory;
  input.memoryStart = memoryStart;
  input.viewEnd = bytes.length;
}

function decodeInPlace<T>(read: Read<T>, payload: Uint8Array, limits: CodecLimits, start: number): T {
  const { buffer, byteOffset, length } = payload;
  use(new Uint8Array(buffer, byteOffset, length), new DataView(buffer, byteOffset, length), buffer, byteOffset);
  try {
    return run(read, start, length, limits);
  } finally {
    use(stage, stageView, stageMemory, 0);
  }
}

/** A default, or one of the application's `types`, may read a payload in the middle of another. */
function decodeNested<T>(read: Read<T>, payload: Uint8Array, limits: CodecLimits, start: number): T {
  const outer = { ...input };
  input.window = new TextWindow();
  try {
    return decodeInPlace(read, payload, limits, start);
  } finally {
    Object.assign(input, outer);
  }
}

/** Runs `read`, which must use up the payload from `start` on. */
export function decode<T>(read: Read<T>, payload: Uint8Array, limits: CodecLimits, start = 0): T {
  const { length } = payload;
  if (input.busy) return decodeNested(read, payload, limits, start);
  if (length > STAGE_BYTES) return decodeInPlace(read, payload, limits, start);
  if (length - start > MAX_LOOP_COPY_LENGTH) stage.set(payload);
  else for (let index = start; index < length; index++) stage[index] = payload[index] as number;
  return run(read, start, length, limits);
}

/** As `decode`, for a part of `bytes` that `read` may overwrite. */
export function decodeCopy<T>(read: Read<T>, bytes: Uint8Array, start: number, end: number, limits: CodecLimits): T {
  const length = end - start;
  if (input.busy || length >= MIN_POOLED_BYTES) return decode(read, pooledCopy(bytes.subarray(start, end)), limits);
  for (let index = 0; index < length; index++) stage[index] = bytes[start + index] as number;
  return run(read, 0, length, limits);
}

function trailingBytes(): Fault {
  return malformed(
    `the value ends after ${input.position} of the payload's ${input.end} bytes, leaving trailing bytes`,
  );
}

function truncated(): Fault {
  return malformed(`the payload is truncated: it ends after ${input.end} bytes, before this value does`);
}

/** Moves past `count` bytes and returns where they start. */
export function skip(count: number): number {
  const start = input.position;
  if (count > input.end - start) throw truncated();
  input.position = start + count;
  return start;
}

export function readByte(): number {
  const at = input.position;
  if (at >= input.end) throw truncated();
  input.position = at + 1;
  return input.bytes[at] as number;
}

export function readBoolean(): boolean {
  const byte = readByte();
  if (byte > 1) throw malformed(`expected a boolean (0 or 1) but got the byte ${byte}`);
  return byte === 1;
}

/** Set in what `readGroup` gives when the number goes on. */
const MORE = 1 << 28;

/** The view's last bytes, with zeros after them. */
function lastWord(start: number): number {
  let word = 0;
  for (let at = input.viewEnd - 1; at >= start; at--) word = (word << 8) | input.view.getUint8(at);
  return word;
}

/** Up to four bytes of a varint, as 28 bits. It has no loop, whose end the processor would mispredict for most numbers. */
function readGroup(): number {
  const at = input.position;
  const word = at + 4 <= input.viewEnd ? input.view.getInt32(at, true) : lastWord(at);
  const stops = ~word & 0x80808080;
  const mask = stops ^ (stops - 1);
  const next = at + 4 - (Math.clz32(mask) >> 3);
  if (next > input.end) throw truncated();
  input.position = next;
  return gather(word & mask);
}

/** The low seven bits of each byte, and the last byte's top bit as `MORE`. */
function gather(word: number): number {
  return (word & 0x7f) | ((word >> 1) & 0x3f80) | ((word >> 2) & 0x1fc000) | ((word >>> 3) & 0x1fe00000);
}

export function readInt(): number {
  let zigzag = readGroup();
  if (zigzag >= MORE) {
    const last = readByte();
    if (last > 0x0f) throw malformed('expected an int but got a number of more than 32 bits');
    zigzag ^= MORE ^ (last << 28);
  }
  return (zigzag >>> 1) ^ -(zigzag & 1);
}

/** An int that is nearly always one byte: a union's branch, or an enum's symbol. */
export function readIndex(): number {
  const byte = readByte();
  if ((byte & 0x81) === 0) return byte >> 1;
  input.position--;
  return readInt();
}

/** A number when it is a safe integer, else a bigint. */
export function readLong(): number | bigint {
  const at = input.position;
  if (at + 6 <= input.end) {
    // Any time in milliseconds from 1971 to 2039 has six bytes.
    const first = input.view.getInt32(at, true);
    const rest = input.view.getUint16(at + 4, true);
    if (((~first & 0x80808080) | ((rest & 0x8080) ^ 0x80)) === 0) {
      input.position = at + 6;
      const magnitude = ((rest & 0x7f) | ((rest >> 1) & 0x3f80)) * 2 ** 27 + ((gather(first) - MORE) >> 1);
      return (first & 1) === 0 ? magnitude : -magnitude - 1;
    }
  }
  return readAnyLong();
}

function readAnyLong(): number | bigint {
  const low = readGroup();
  if (low < MORE) return (low >> 1) ^ -(low & 1);
  const middle = readGroup();
  if (middle >= 2 ** 26 - 1) return finishBigLong(low - MORE, middle & ~MORE, middle >= MORE);
  const magnitude = middle * 2 ** 27 + ((low - MORE) >> 1);
  return (low & 1) === 0 ? magnitude : -magnitude - 1;
}

/** `low` and `middle` are 28 bits each of the zigzag form. */
function finishBigLong(low: number, middle: number, hasMore: boolean): number | bigint {
  let top = hasMore ? readByte() : 0;
  if (top >= 0x80) {
    const last = readByte();
    if (last > 1) throw malformed('expected a long but got a number of more than 64 bits');
    top = (top & 0x7f) | (last << 7);
  }
  const sign = -(low & 1);
  const lowWord = ((low >>> 1) | (middle << 27)) ^ sign;
  const highWord = ((middle >>> 5) | (top << 23)) ^ sign;
  const rounded = highWord * 2 ** 32 + (lowWord >>> 0);
  if (Number.isSafeInteger(rounded)) return rounded;
  bits.setInt32(0, lowWord, true);
  bits.setInt32(4, highWord, true);
  return bits.getBigInt64(0, true);
}

export function readUint32(): number {
  return input.view.getUint32(skip(4), true);
}

export function readFloat(): number {
  return input.view.getFloat32(skip(4), true);
}

export function readDouble(): number {
  return input.view.getFloat64(skip(8), true);
}

/** The length of a string or of bytes. */
export function readLength(): number {
  const byte = readByte();
  return (byte & 0x81) === 0 ? byte >> 1 : readLongLength();
}

function readLongLength(): number {
  input.position--;
  const length = readLong();
  if (length < 0) throw malformed(`expected a length but got ${length}`);
  if (length > input.end) throw truncated();
  return Number(length) | 0;
}

function viewAt(start: number, count: number): Uint8Array {
  return new Uint8Array(input.memory, input.memoryStart + start, count);
}

/** The payload, at the positions that `skip` gives. */
export function payloadView(): DataView {
  return input.view;
}

/** A copy, as the caller may reuse the payload's memory. */
export function readFixed(count: number): Uint8Array {
  const { bytes } = input;
  const start = skip(count);
  if (count >= MIN_POOLED_BYTES) return pooledCopy(viewAt(start, count));
  const copy = new Uint8Array(count);
  for (let index = 0; index < count; index++) copy[index] = bytes[start + index] as number;
  return copy;
}

export function readBytes(): Uint8Array {
  return readFixed(readLength());
}

function notUtf8(): never {
  throw malformed('the string is not valid UTF-8');
}

/** It calls nothing for a usual string. The engine would inline it into a record's code, and then have no room for its helpers. */
export function readString(): string {
  const { view, window } = input;
  let start = input.position;
  if (start >= input.end) throw truncated();
  const first = view.getUint8(start++);
  let length = first >> 1;
  if ((first & 0x81) !== 0) {
    input.position = start;
    length = readLongLength();
    start = input.position;
  }
  const end = start + length;
  if (end > input.end) throw truncated();
  input.position = end;
  const last = end - 4;
  let seen = NOT_ASCII;
  if (length < 4) {
    if (start + 4 <= input.viewEnd) seen = view.getInt32(start, true) & ((1 << (8 * length)) - 1);
  } else if (length <= MAX_WINDOW_TEXT_BYTES) {
    // The words overlap, so that most strings take one turn, and the loop's end is predicted.
    seen = view.getInt32(last, true);
    for (let at = start; at < last; at += 12) {
      seen |=
        view.getInt32(at, true) |
        view.getInt32(Math.min(at + 4, last), true) |
        view.getInt32(Math.min(at + 8, last), true);
    }
  }
  if ((seen & NOT_ASCII) !== 0) return decodeText(input.bytes, start, end) ?? notUtf8();
  if (end <= window.end) return window.text.substring(start - window.start, end - window.start);
  return window.cut(input.bytes, start, end, input.end);
}

export function readKey(): string {
  const length = readLength();
  const start = skip(length);
  return decodeKey(input.bytes, start, start + length) ?? notUtf8();
}

export function checkDepth(depth: number): void {
  if (depth > input.limits.maxDepth) throw tooDeep(input.limits.maxDepth);
}

export function countEmptyValues(count: number): void {
  input.emptyItems += count;
  if (input.emptyItems > input.limits.maxEmptyItems) throw tooManyEmptyItems(input.limits);
}

/** The number of items in an array's or a map's next block. Each takes `leastBytes`, or makes `emptyValues` of none. */
export function readBlock(leastBytes: number, emptyValues: number): number {
  const first = readByte();
  if (first === 0) return 0;
  const count = (first & 0x81) === 0 ? first >> 1 : readLongBlock();
  if (count * leastBytes > input.end - input.position) throw tooFewBytes(count);
  if (count > input.limits.maxItems - input.items) throw tooManyItems(input.limits);
  input.items += count;
  if (emptyValues > 0) countEmptyValues(count * emptyValues);
  return count;
}

function readLongBlock(): number {
  input.position--;
  const count = Number(readLong());
  // A negative count is followed by the block's size in bytes.
  if (count < 0 && readLength() > input.end - input.position) throw truncated();
  return Math.abs(count);
}

function tooFewBytes(count: number): Fault {
  return malformed(`the payload is truncated: ${input.end - input.position} bytes cannot hold ${count} items`);
}

export function readMapBlock(leastBytes: number, entriesSoFar: number): number {
  const count = readBlock(leastBytes, 0);
  if (entriesSoFar + count > MAX_MAP_ENTRIES) throw overLimit(`a map has more than ${MAX_MAP_ENTRIES} entries`);
  return count;
}

export function badIndex(what: string, count: number, index: number): Fault {
  return malformed(`expected the index of one of ${count} ${what} but got ${index}`);
}

/** Reads the branch of a union of null and one other type. */
export function isPresent(): boolean {
  const index = readIndex();
  if (index >>> 1 !== 0) throw badIndex('union branches', 2, index);
  return index === 1;
}

export function readSymbol(symbols: readonly string[]): string {
  const index = readIndex();
  if (index < 0 || index >= symbols.length) throw badIndex('enum symbols', symbols.length, index);
  return symbols[index] as string;
}
