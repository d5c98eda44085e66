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

function timeOf(cell: Cell, contender: string): number {
  const rounds = cell.rounds.get(contender);
  if (rounds === undefined) throw new Error(`No contender "${contender}" ran in "${cell.name}".`);
  return median(rounds);
}

/** Prints the median times, then each comparison's ratios and their geometric mean. */
export function report(title: string, cells: readonly Cell[], comparisons: readonly Comparison[]): void {
  const contenders = [...(cells[0]?.rounds.keys() ?? [])];
  const ratios = comparisons.map(({ ours, against }) =>
    cells.map((cell) => Math.min(...against.map((name) => timeOf(cell, name))) / timeOf(cell, ours)),
  );
  const times = (ratio: number): string => `${ratio.toFixed(2)}x`;
  console.log(`## ${title}\n`);
  printTable([
    ['ns per call (median)', ...contenders],
    ...cells.map((cell) => [
      cell.name,
      ...contenders.map((name) => Math.round(timeOf(cell, name)).toLocaleString('en')),
    ]),
  ]);
  printTable([
    ['Speed ratio', ...comparisons.map(({ label }) => label)],
    ...cells.map((cell, row) => [cell.name, ...ratios.map((column) => times(column[row] as number))]),
    ['geometric mean', ...ratios.map((column) => times(geometricMean(column)))],
    [
      'target',
      ...comparisons.map(({ target, floor }, index) => {
        const column = ratios[index] as number[];
        const isMet = geometricMean(column) >= target && Math.min(...column) >= (floor ?? 0);
        return `${times(target)}${floor === undefined ? '' : `, each ${times(floor)}`}: ${isMet ? 'met' : 'missed'}`;
      }),
    ],
  ]);
}
