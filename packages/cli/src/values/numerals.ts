import { parseJson, resolveLimits } from '@serdes-kit/schema-resolver/contract/internal';

/** A JSON fraction with more digits than a double keeps. A decimal field needs them all. */
export class Numeral {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

const MAY_HAVE_LONG_NUMBER = /(?:^|[\s:,[])-?[\d.]{17}/;
const STRING_OR_LONG_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?[\d.]{17,}(?:[eE][+-]?\d+)?)/g;

function merge(value: unknown, spelt: unknown): unknown {
  if (typeof value === 'number' && typeof spelt === 'string') return new Numeral(spelt);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item, index) => merge(item, (spelt as unknown[])[index]));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, merge(item, (spelt as Record<string, unknown>)[key])]),
  );
}

/** `value`, which was parsed from `text`, with a `Numeral` wherever parsing may have rounded. */
export function withNumerals(value: unknown, text: string): unknown {
  if (!MAY_HAVE_LONG_NUMBER.test(text)) return value;
  const quoted = text.replace(STRING_OR_LONG_NUMBER, (token, number) => (number === undefined ? token : `"${number}"`));
  return merge(value, parseJson(quoted, resolveLimits().maxDepth));
}
