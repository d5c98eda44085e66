// What is counted while one message is written.
import { encode as encodeBytes, out, type Write } from '@serdes-kit/core/codec';
import { tooDeep } from '../fault.ts';
import { type CodecLimits, resolveAvroLimits, tooManyEmptyItems, tooManyItems } from '../limits.ts';

class Message {
  limits: CodecLimits = resolveAvroLimits();
  items = 0;
  emptyItems = 0;
  /** What unions have found out about this message's values. */
  memo: Map<object, Map<unknown, unknown>> | undefined = undefined;
}

export const message: Message = new Message();

export function checkDepth(depth: number): void {
  if (depth > message.limits.maxDepth) throw tooDeep(message.limits.maxDepth);
}

/** `emptyValues` is how many values an item makes if it takes no bytes, else 0. */
export function countItems(count: number, emptyValues: number): void {
  message.items += count;
  if (message.items > message.limits.maxItems) throw tooManyItems(message.limits);
  message.emptyItems += count * emptyValues;
  if (message.emptyItems > message.limits.maxEmptyItems) throw tooManyEmptyItems(message.limits);
}

/** Runs `write`, also in the middle of another message, and returns what it wrote. */
export function encode(write: Write, value: unknown, limits: CodecLimits): Uint8Array {
  const outer = out.busy ? { ...message } : undefined;
  message.limits = limits;
  message.items = 0;
  message.emptyItems = 0;
  message.memo = undefined;
  try {
    return encodeBytes(write, value, limits.maxPayloadBytes);
  } finally {
    message.memo = undefined;
    if (outer !== undefined) Object.assign(message, outer);
  }
}
