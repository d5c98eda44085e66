import { jsonPointer } from '../describe.ts';

/** Something to say about one place in the data. */
export interface Finding {
  /** A JSON Pointer into the data, with `*` for any item of an array or any value of a map. `''` is the whole value. */
  readonly path: string;
  readonly explanation: string;
}

/** What a format has to say of one schema reading what another wrote. */
export interface Findings {
  readonly breaks: readonly Finding[];
  readonly warnings?: readonly Finding[];
}

/** What an explanation calls the schema that reads and the one that wrote. */
export interface Sides {
  readonly reader: 'new' | 'old';
  readonly writer: 'new' | 'old';
}

export const BACKWARD: Sides = { reader: 'new', writer: 'old' };
export const FORWARD: Sides = { reader: 'old', writer: 'new' };

export function finding(explanation: string): Finding[] {
  return [{ path: '', explanation }];
}

/** The findings of a field, as its parent sees them. */
export function within<T extends Finding>(field: string | number, findings: readonly T[]): T[] {
  return findings.map((found) => ({ ...found, path: jsonPointer([field]) + found.path }));
}

export function distinct<T extends Finding>(findings: readonly T[]): T[] {
  return [...new Map(findings.map((found) => [`${found.path}\n${found.explanation}`, found])).values()];
}
