const MIN_NORMAL_FLOAT = 2 ** -126;
const MIN_NORMAL_DOUBLE = 2 ** -1022;

function digitsOf(exponential: string): string {
  return exponential.replace(/e.*|\D/g, '').padEnd(101, '0');
}

/** The float nearest to the decimal text that `value` was parsed from, which as a double may have landed on a tie. */
export function nearestFloat(value: number): number {
  const even = Math.fround(value);
  const odd = 2 * value - even;
  if (even === value || !Number.isFinite(even) || Math.fround(odd) !== odd) return even;
  const [written, exact] = [digitsOf(value.toExponential()), digitsOf(value.toExponential(100))];
  return written !== exact && written > exact === Math.abs(odd) > Math.abs(even) ? odd : even;
}

/** As Java's `Double.toString`, with the numbers that JSON lacks in quotes. */
export function spellDouble(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-3 && magnitude < 1e7) return Number.isInteger(value) ? `${value}.0` : `${value}`;
  if (!Number.isFinite(value)) return `"${value}"`;
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const shortest = value.toExponential();
  // Java writes at least two digits, and the nearest two: 4.9E-324.
  const needsTwo = !shortest.includes('.');
  const padded = magnitude < MIN_NORMAL_DOUBLE ? value.toExponential(1) : shortest.replace('e', '.0e');
  return (needsTwo ? padded : shortest).replace(/e\+?/, 'E');
}

/** As Java's `Float.toString`: the fewest digits that tell this float from its neighbours. */
export function spellFloat(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return spellDouble(value);
  for (let digits = Math.abs(value) < MIN_NORMAL_FLOAT ? 2 : 6; ; digits++) {
    const short = Number(value.toPrecision(digits));
    if (nearestFloat(short) === value) return spellDouble(short);
  }
}
