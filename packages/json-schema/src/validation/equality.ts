import { createHash } from 'node:crypto';
import { exactly, isNumeric } from './numbers.ts';

/** V8 hashes a longer string by its length alone, which would make a set of them quadratic. */
const LONGEST_HASHED_STRING = 16_000;

/** A text that two JSON values share exactly when they are equal. */
export function canonicalText(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (isNumeric(value)) return String(exactly(value));
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(canonicalText).join(',')}]`;
  const members = Object.keys(value)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${canonicalText((value as Record<string, unknown>)[key])}`);
  return `{${members.join(',')}}`;
}

/** A set of JSON values, by JSON's equality. */
export class JsonSet {
  readonly #scalars = new Set<unknown>();
  #texts: Set<string> | undefined;

  /** False when an equal value was already there. */
  add(value: unknown): boolean {
    if (isShortScalar(value)) return this.#scalars.size < this.#scalars.add(value).size;
    this.#texts ??= new Set();
    return this.#texts.size < this.#texts.add(textKey(value)).size;
  }

  has(value: unknown): boolean {
    return isShortScalar(value) ? this.#scalars.has(value) : (this.#texts?.has(textKey(value)) ?? false);
  }
}

/** A bigint is not one: V8 hashes it by its lowest 64 bits. */
function isShortScalar(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= LONGEST_HASHED_STRING;
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return typeof value === 'boolean' || value === null;
}

function textKey(value: unknown): string {
  const text = canonicalText(value);
  return text.length > LONGEST_HASHED_STRING ? `#${createHash('sha256').update(text).digest('hex')}` : text;
}

/** The index of the first item that repeats an earlier one, or -1. Linear, where comparing pairs is quadratic. */
export function firstRepeat(items: readonly unknown[]): number {
  if (items.length < 2) return -1;
  if (items.length <= 8 && items.every(isShortScalar)) return items.findIndex((item, at) => items.indexOf(item) < at);
  const seen = new JsonSet();
  return items.findIndex((item) => !seen.add(item));
}
