import { BACKWARD, type CompatibilityMode, FORWARD, type Sides } from '@serdes-kit/core';

/** One question: does `reader` accept whatever `writer` may have written? */
export interface Comparison<T> {
  readonly reader: T;
  readonly writer: T;
  readonly sides: Sides;
  /** The earlier version's index. */
  readonly against: number;
}

/** The questions that a mode asks of a new version. `earlier` is oldest first. */
export function comparisonsOf<T>(mode: CompatibilityMode, proposed: T, earlier: readonly T[]): Comparison<T>[] {
  const comparisons: Comparison<T>[] = [];
  earlier.forEach((old, against) => {
    if (mode === 'NONE' || (against < earlier.length - 1 && !mode.endsWith('_TRANSITIVE'))) return;
    if (!mode.startsWith('FORWARD')) comparisons.push({ reader: proposed, writer: old, sides: BACKWARD, against });
    if (!mode.startsWith('BACKWARD')) comparisons.push({ reader: old, writer: proposed, sides: FORWARD, against });
  });
  return comparisons;
}

/** The earlier versions, oldest first, that a mode compares with. */
export function comparedIn<T>(mode: CompatibilityMode, earlier: readonly T[]): readonly T[] {
  return mode.endsWith('_TRANSITIVE') ? earlier : earlier.slice(-1);
}
