import { type Limits, resolveLimits } from '@serdes-kit/core';
import { type Fault, overLimit } from './fault.ts';

export interface AvroLimits extends Limits {
  /**
   * How many array items and map entries one message may hold, all counted together.
   * @default 16_777_216
   */
  maxItems?: number | undefined;
  /**
   * How many of those may take no bytes at all (nulls, empty records). The payload's size does not bound them.
   * @default 100_000
   */
  maxEmptyItems?: number | undefined;
}

export type CodecLimits = { readonly [Name in keyof AvroLimits]-?: number };

export function resolveAvroLimits(limits: AvroLimits = {}): CodecLimits {
  const { maxItems = 2 ** 24, maxEmptyItems = 100_000 } = limits;
  return { ...resolveLimits(limits), maxItems, maxEmptyItems };
}

export function tooManyItems(limits: CodecLimits): Fault {
  return overLimit(`the message holds more items than limits.maxItems (${limits.maxItems})`);
}

export function tooManyEmptyItems(limits: CodecLimits): Fault {
  return overLimit(`more items take no bytes than limits.maxEmptyItems (${limits.maxEmptyItems}) allows`);
}
