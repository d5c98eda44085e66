import { tagOf } from './kinds.ts';

const MAX_QUOTE_LENGTH = 60;

/** Quotes text for an error message, cut short so that a payload is never echoed whole. */
export function quote(text: string, longest: number = MAX_QUOTE_LENGTH): string {
  return JSON.stringify(shorten(text, longest));
}

/** A short phrase for what came, to follow "but got". */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (typeof value === 'number') return `the number ${value}`;
  if (typeof value === 'bigint') return BigInt.asIntN(200, value) === value ? `the bigint ${value}` : 'a huge bigint';
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (value instanceof Uint8Array) return value.length === 1 ? '1 byte' : `${value.length} bytes`;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : 'a Date';
  const tag = tagOf(value);
  return tag === 'Object' ? 'an object' : `an instance of ${tag}`;
}

/** The JSON Pointer (RFC 6901) through these keys and indexes. */
export function jsonPointer(segments: readonly (string | number)[]): string {
  return segments.map((segment) => `/${String(segment).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

export function shorten(text: string, longest = 200): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

/** A JSON Pointer for a message: short, and with no control character from a key. */
export function showPath(path: string): string {
  return JSON.stringify(shorten(path)).slice(1, -1);
}
