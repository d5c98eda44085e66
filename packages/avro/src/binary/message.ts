// What is counted while one message is written.
import { encode as encodeBytes, out, type Write } from '@serdes-kit/core/codec';
import { tooDeep } from '../fault.ts';
import { type CodecLimits, resolveAvroLimits } from '../limits.ts';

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
