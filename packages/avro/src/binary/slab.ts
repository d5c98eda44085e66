import { markAsUntransferable } from 'node:worker_threads';

export const SLAB_BYTES: number = 16 * 1024;

/** Memory that is handed out in parts, each once. Like Buffer's pool, one part's owner cannot transfer it away. */
export function newSlab(): ArrayBuffer {
  const slab = new ArrayBuffer(SLAB_BYTES);
  markAsUntransferable(slab);
  return slab;
}
