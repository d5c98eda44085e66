import { parseJson, resolveLimits } from '@serdes-kit/core';

const { maxDepth } = resolveLimits();

/** A number as it was written: one with more digits than a double keeps, or a bare `NaN` as Python writes it. */
export class Numeral {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

const MAY_HAVE_NUMERAL = /(?:^|[\s:,[])-?(?:[\d.]{17}|NaN|Infinity)/;
const STRING_OR_NUMERAL = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?[\d.]{17,}(?:[eE][+-]?\d+)?)|(NaN|-?Infinity)/g;

function merge(value: unknown, spelt: unknown): unknown {
  if (typeof value === 'number' && typeof spelt === 'string') return new Numeral(spelt);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item, index) => merge(item, (spelt as unknown[])[index]));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, merge(item, (spelt as Record<string, unknown>)[key])]),
  );
}

/** Parses a record with a `Numeral` wherever JSON's numbers fall short. Only a decimal needs the extra digits. */
export function parseWithNumerals(text: string, keepsDigits: boolean): unknown {
  if (!(keepsDigits ? MAY_HAVE_NUMERAL : /NaN|Infinity/).test(text)) return parseJson(text, maxDepth);
  const parse = (spell: (token: string, digits?: string, word?: string) => string): unknown =>
    parseJson(text.replace(STRING_OR_NUMERAL, spell), maxDepth);
  const value = parse((token, _digits, word) => (word === undefined ? token : ' 0'.padEnd(word.length)));
  return merge(
    value,
    parse((token, digits, word) => ((digits ?? word) === undefined ? token : `"${token}"`)),
  );
}
