// Where a message is written: straight into a shared slab, or once it outgrows that, into a scratch buffer to be copied.
import { allocate, allocateShared, PayloadView } from '@serdes-kit/core/platform';
import { overLimit } from '../fault.ts';
import { type CodecLimits, resolveAvroLimits } from '../limits.ts';
import { SLAB_BYTES } from './slab.ts';

export type Write = (position: number, value: unknown, depth: number) => number;

const MIN_SLAB_ROOM = 1024;
/** A message that meets the slab's end moves to a new one, unless it would leave no room there for another. */
const MAX_MOVED_BYTES = SLAB_BYTES / 2;
const MAX_KEPT_SCRATCH_BYTES = 4 * 1024 * 1024;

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

export const out: Output = new Output();

function use(area: Area, start: number): void {
  out.bytes = area.bytes;
  out.view = area.view;
  out.start = start;
  out.end = area.bytes.length;
}

export function checkSize(size: number): void {
  const { maxPayloadBytes } = out.limits;
  if (size > maxPayloadBytes) throw overLimit(`the payload would exceed limits.maxPayloadBytes (${maxPayloadBytes})`);
}

function grow(position: number, count: number): number {
  const used = position - out.start;
  checkSize(used);
  const written = out.bytes.subarray(out.start, position);
  if (used + count <= MAX_MOVED_BYTES && out.bytes === out.slab.bytes) renewSlab();
  else {
    if (out.scratch.bytes.length < used + count) {
      out.scratch = new Area(new ArrayBuffer(Math.max(2 * used + count, 4 * SLAB_BYTES)));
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

/** `write`, after some fixed bytes. */
export function withPrefix(prefix: Uint8Array, write: Write): Write {
  if (prefix.length === 0) return write;
  return (position, value, depth) => {
    const start = reserve(position, prefix.length);
    out.bytes.set(prefix, start);
    return write(start + prefix.length, value, depth);
  };
}

/** A getter, or a default that is needed for the first time, may start a message in the middle of another. */
function encodeNested(write: Write, value: unknown, limits: CodecLimits): Uint8Array {
  const outer = { ...out };
  Object.assign(out, new Output());
  try {
    return encode(write, value, limits);
  } finally {
    Object.assign(out, outer);
  }
}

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
export function encode(write: Write, value: unknown, limits: CodecLimits): Uint8Array {
  if (out.busy) return encodeNested(write, value, limits);
  // Not `out.end`: a byte stream takes a payload's whole slab away, which leaves the view empty.
  if (out.bytes.length - out.slabUsed < MIN_SLAB_ROOM) renewSlab();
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
    // The message may have moved to a new slab.
    out.slabUsed = (out.start + length + 7) & ~7;
    return new PayloadView(out.slab.memory, out.start, length);
  } finally {
    out.busy = false;
    out.memo = undefined;
    if (out.bytes !== out.slab.bytes) leaveScratch();
  }
}
