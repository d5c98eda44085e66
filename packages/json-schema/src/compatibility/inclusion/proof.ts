import type { Finding } from '@serdes-kit/core';
import type { SchemaNode } from '../../validation/node.ts';
import type { Written } from './written.ts';

/** What the checks of single keywords need from the whole. */
export interface Proof {
  /** Why `reader` may refuse one of the values; nothing when it accepts them all. */
  breaks(written: Written, reader: SchemaNode): readonly Finding[];
  accepts(written: Written, reader: SchemaNode): boolean;
  /** "The new schema {demand}, but the old schema {allowance}." */
  conflict(demand: string, allowance: string): Finding[];
}
