import type { Cell } from './harness.ts';

/** A ratio to report: how many times as fast `ours` is as the fastest of `against`, cell by cell. */
export interface Comparison {
  readonly label: string;
  readonly ours: string;
  readonly against: readonly string[];
  /** For the geometric mean of the cells. */
  readonly target: number;
  /** For each cell. */
  readonly floor?: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((first, second) => first - second);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The heap that the result of `call` keeps alive. */
export function heldMegabytes(call: () => unknown): number {
  if (globalThis.gc === undefined) throw new Error('Run node with --expose-gc.');
  const held = [call()];
  globalThis.gc();
  const before = process.memoryUsage().heapUsed;
  held.push(call());
  globalThis.gc();
  return (process.memoryUsage().heapUsed - before) / 1e6 / (held.length - 1);
}

/** Prints a Markdown table; the first row is its head. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const [head = [], ...body] = rows;
  const widths = head.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0), 3));
  const rule = widths.map((width, column) => (column === 0 ? '-'.repeat(width) : `${'-'.repeat(width - 1)}:`));
  for (const row of [head, rule, ...body]) {
    const padded = widths.map((width, column) => (row[column] ?? '')[column === 0 ? 'padEnd' : 'padStart'](width));
    console.log(`| ${padded.join(' | ')} |`);
  }
  console.log();
}

/** Infinite for a contender that cannot do this work. */
function timeOf(cell: Cell, contender: string): number {
  const rounds = cell.rounds.get(contender);
  return rounds === undefined ? Number.POSITIVE_INFINITY : median(rounds);
}

/** Prints the median times, then each comparison's ratios and their geometric mean. */
export function report(title: string, cells: readonly Cell[], comparisons: readonly Comparison[]): void {
  const contenders = [...(cells[0]?.rounds.keys() ?? [])];
  const ratios = comparisons.map(({ ours, against }) =>
    cells.map((cell) => Math.min(...against.map((name) => timeOf(cell, name))) / timeOf(cell, ours)),
  );
  const measured = ratios.map((column) => column.filter(Number.isFinite));
  const times = (ratio: number): string => (Number.isFinite(ratio) ? `${ratio.toFixed(2)}x` : '');
  const whole = (time: number): string => (Number.isFinite(time) ? Math.round(time).toLocaleString('en') : '');
  console.log(`## ${title}\n`);
  printTable([
    ['ns per call (median)', ...contenders, ...comparisons.map(({ label }) => label)],
    ...cells.map((cell, row) => [
      cell.name,
      ...contenders.map((name) => whole(timeOf(cell, name))),
      ...ratios.map((column) => times(column[row] as number)),
    ]),
  ]);
  for (const [index, { label, target, floor }] of comparisons.entries()) {
    const column = measured[index] as number[];
    const [mean, lowest] = [geometricMean(column), Math.min(...column)];
    const aim = `${times(target)}${floor === undefined ? '' : `, and ${times(floor)} in each cell`}`;
    const verdict = mean >= target && lowest >= (floor ?? 0) ? 'met' : 'missed';
    console.log(`- ${label}: geometric mean ${times(mean)}, lowest ${times(lowest)}. Target ${aim}: ${verdict}.`);
  }
  console.log();
}
