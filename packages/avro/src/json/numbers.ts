import { writeAscii, writeJsonNumber } from '@serdes-kit/core/codec';

const MIN_NORMAL_FLOAT = 2 ** -126;
const MIN_NORMAL_DOUBLE = 2 ** -1022;

function digitsOf(exponential: string): string {
  return exponential.replace(/e.*|\D/g, '').padEnd(101, '0');
}

/** The float nearest to the decimal text that `value` was parsed from, which as a double may have landed on a tie. */
export function nearestFloat(value: number): number {
  // On a tie, `fround` takes the even neighbour, and the odd one lies as far on the other side.
  const even = Math.fround(value);
  const odd = 2 * value - even;
  const isTie = even !== value && Number.isFinite(even) && Math.fround(odd) === odd;
  if (!isTie) return even;
  const [written, exact] = [digitsOf(value.toExponential()), digitsOf(value.toExponential(100))];
  if (written === exact) return even;
  const [smaller, larger] = Math.abs(odd) < Math.abs(even) ? [odd, even] : [even, odd];
  return written > exact ? larger : smaller;
}

/** As Java's `Double.toString`, with the numbers that JSON lacks in quotes. */
export function writeJavaDouble(position: number, value: number): number {
  const magnitude = Math.abs(value);
  if (!(magnitude >= 1e-3 && magnitude < 1e7)) return writeAscii(position, formatExtreme(value));
  const end = writeJsonNumber(position, value);
  return Number.isInteger(value) ? writeAscii(end, '.0') : end;
}

function formatExtreme(value: number): string {
  if (!Number.isFinite(value)) return `"${value}"`;
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const shortest = value.toExponential();
  // Java writes at least two digits, and the nearest two: 4.9E-324.
  const needsTwo = !shortest.includes('.');
  const padded = Math.abs(value) < MIN_NORMAL_DOUBLE ? value.toExponential(1) : shortest.replace('e', '.0e');
  return (needsTwo ? padded : shortest).replace(/e\+?/, 'E');
}

/** The number that Java's `Float.toString` spells: the fewest digits that tell this float from its neighbours. */
export function shortestFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  for (let digits = Math.abs(value) < MIN_NORMAL_FLOAT ? 2 : 6; ; digits++) {
    const short = Number(value.toPrecision(digits));
    if (nearestFloat(short) === value) return short;
  }
}
