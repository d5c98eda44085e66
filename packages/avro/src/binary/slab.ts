import { SLAB_BYTES } from '@serdes-kit/core/codec';
import { allocateShared } from '@serdes-kit/core/platform';

const MAX_POOLED_BYTES = SLAB_BYTES / 4;
const pool = { slab: new ArrayBuffer(0), bytes: new Uint8Array(0), used: 0 };

/** A copy that shares a slab with others, unless it is large. */
export function pooledCopy(source: Uint8Array): Uint8Array {
  const { length } = source;
  if (length > MAX_POOLED_BYTES) return new Uint8Array(source);
  // The view is also empty once a byte stream has taken the slab away.
  if (pool.used + length > pool.bytes.length) {
    pool.slab = allocateShared(SLAB_BYTES);
    pool.bytes = new Uint8Array(pool.slab);
    pool.used = 0;
  }
  const start = pool.used;
  pool.used = (start + length + 7) & ~7;
  pool.bytes.set(source, start);
  return new Uint8Array(pool.slab, start, length);
}
