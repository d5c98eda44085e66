// Where a message is written. It goes straight into a shared slab, so a payload costs one view and no copy. One that
// outgrows the slab moves to a scratch buffer, and is copied out at the end. Writers pass the position from call to
// call, which keeps it in a register.
import { allocate, allocateShared, PayloadView, utf8Length } from '@serdes-kit/core/platform';

export type Write = (position: number, value: unknown, depth: number) => number;

export const SLAB_BYTES: number = 64 * 1024;
const MIN_SLAB_ROOM = 1024;
/** A message that meets the slab's end moves to a new one, unless it would leave no room there for another. */
const MAX_MOVED_BYTES = SLAB_BYTES / 2;
const MAX_KEPT_SCRATCH_BYTES = 4 * 1024 * 1024;

/** Stops a writer at `maxPayloadBytes`. Each format words its own error for it. */
export class PayloadOverflow {
  readonly maxBytes: number;

  constructor(maxBytes: number) {
    this.maxBytes = maxBytes;
  }
}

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
  maxBytes = 0;
}

export const out: Output = new Output();

function use(area: Area, start: number): void {
  out.bytes = area.bytes;
  out.view = area.view;
  out.start = start;
  out.end = area.bytes.length;
}

export function checkSize(size: number): void {
  if (size > out.maxBytes) throw new PayloadOverflow(out.maxBytes);
}

function grow(position: number, count: number): number {
  const used = position - out.start;
  checkSize(used);
  const written = out.bytes.subarray(out.start, position);
  if (used + count <= MAX_MOVED_BYTES && out.bytes === out.slab.bytes) renewSlab();
  else {
    if (out.scratch.bytes.length < used + count) {
      out.scratch = new Area(allocateShared(Math.max(2 * used + count, 4 * SLAB_BYTES)));
    }
    use(out.scratch, 0);
  }
  out.bytes.set(written);
  return used;
}

/** The position to go on from, with room for `count` bytes. Earlier positions are void; keep an `offsetOf` instead. */
export function reserve(position: number, count: number): number {
  return position + count > out.end ? grow(position, count) : position;
}

export function offsetOf(position: number): number {
  return position - out.start;
}

export function positionOf(offset: number): number {
  return out.start + offset;
}

export function writeByte(position: number, byte: number): number {
  const at = reserve(position, 1);
  out.bytes[at] = byte;
  return at + 1;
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

/** Up to this many characters, room for the worst case costs less than a pass to measure the text. */
const MAX_UNMEASURED_LENGTH = 256 * 1024;

/** Enough room for a text's UTF-8. */
export function roomForText(position: number, text: string): number {
  const most = 3 * text.length;
  if (text.length <= MAX_UNMEASURED_LENGTH || position + most <= out.end) return most;
  const size = utf8Length(text);
  checkSize(offsetOf(position) + size);
  return size;
}

/** `write`, after some fixed bytes. */
export function withPrefix(prefix: Uint8Array | undefined, write: Write): Write {
  if (prefix === undefined || prefix.length === 0) return write;
  if (prefix.length !== 5) return (position, value, depth) => write(writeRaw(position, prefix), value, depth);
  // Kafka's usual size. Beside a small message, the loop would show.
  const [first, rest] = [prefix[0] as number, new DataView(prefix.buffer, prefix.byteOffset).getInt32(1, true)];
  return (position, value, depth) => {
    const at = reserve(position, 5);
    out.bytes[at] = first;
    out.view.setInt32(at + 1, rest, true);
    return write(at + 5, value, depth);
  };
}

/** A getter, or a default that is needed for the first time, may start a message in the middle of another. */
function encodeNested(write: Write, value: unknown, maxBytes: number): Uint8Array {
  const outer = { ...out };
  Object.assign(out, idleNested ?? new Output());
  idleNested = undefined;
  try {
    return encode(write, value, maxBytes);
  } finally {
    idleNested = { ...out };
    Object.assign(out, outer);
  }
}

/** Kept, so that each nested message does not take a slab of its own. */
let idleNested: Output | undefined;

function copyFromScratch(length: number): Uint8Array {
  const payload = allocate(length);
  payload.set(new Uint8Array(out.scratch.memory, 0, length));
  return payload;
}

function leaveScratch(): void {
  if (out.scratch.bytes.length > MAX_KEPT_SCRATCH_BYTES) out.scratch = new Area(new ArrayBuffer(0));
  use(out.slab, out.slabUsed);
}

function renewSlab(): void {
  out.slab = new Area(allocateShared(SLAB_BYTES));
  out.slabUsed = 0;
  use(out.slab, 0);
}

/** Runs `write`, and returns what it wrote in memory that no later call touches. */
export function encode(write: Write, value: unknown, maxBytes: number): Uint8Array {
  if (out.busy) return encodeNested(write, value, maxBytes);
  // Not `out.end`: a byte stream takes a payload's whole slab away, which leaves the view empty.
  if (out.bytes.length - out.slabUsed < MIN_SLAB_ROOM) renewSlab();
  const start = out.slabUsed;
  out.start = start;
  out.maxBytes = maxBytes;
  out.busy = true;
  try {
    const length = write(start, value, 1) - out.start;
    checkSize(length);
    if (out.bytes !== out.slab.bytes) return copyFromScratch(length);
    // The message may have moved to a new slab.
    out.slabUsed = (out.start + length + 7) & ~7;
    return new PayloadView(out.slab.memory, out.start, length);
  } finally {
    out.busy = false;
    if (out.bytes !== out.slab.bytes) leaveScratch();
  }
}
