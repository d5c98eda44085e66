import { describeValue, isObject, isStackOverflow, messageOf, quote, SerializationError } from '@serdes-kit/core';
import type { Dialect } from '../schema/dialects.ts';
import type { Location } from '../schema/indexed-document.ts';
import { isNumeric, type Numeric } from './numbers.ts';
import { compilePattern, type Pattern, type PatternOptions } from './patterns.ts';

export function placeOf({ resource, pointer }: Location): string {
  return `${resource.document.label}${pointer === '' ? '' : ` at #${pointer}`}`;
}

/** Reads one schema's keywords. Each getter gives `undefined` for one that is absent or not of the dialect. */
export class Keywords {
  readonly location: Location;
  readonly dialect: Dialect;
  readonly #schema: Record<string, unknown>;
  readonly #patternEngine: PatternOptions['patternEngine'];

  constructor(location: Location, schema: Record<string, unknown>, { patternEngine }: PatternOptions) {
    this.#patternEngine = patternEngine;
    this.location = location;
    this.dialect = location.resource.dialect;
    this.#schema = schema;
  }

  /** OpenAPI's keyword. It is in no draft, but other validators honour it in all. */
  get isNullable(): boolean {
    return this.#schema.nullable === true;
  }

  invalid(problem: string): SerializationError {
    return new SerializationError('INVALID_SCHEMA', `${placeOf(this.location)} is invalid: ${problem}`);
  }

  raw(keyword: string): unknown {
    return this.dialect.keywords.has(keyword) ? this.#schema[keyword] : undefined;
  }

  /** A keyword that says something of the value without being validated, in whichever draft. */
  annotation(keyword: string): unknown {
    return this.#schema[keyword];
  }

  typed<T>(keyword: string, expected: string, accepts: (value: unknown) => value is T): T | undefined {
    const value = this.raw(keyword);
    if (value === undefined || accepts(value)) return value;
    throw this.invalid(`"${keyword}" must be ${expected}, but is ${describeValue(value)}.`);
  }

  text(keyword: string): string | undefined {
    return this.typed(keyword, 'a string', (value) => typeof value === 'string');
  }

  number(keyword: string): Numeric | undefined {
    return this.typed(keyword, 'a number', isNumeric);
  }

  count(keyword: string): number | undefined {
    const isCount = (value: unknown): value is Numeric => isNumeric(value) && value >= 0 && Number(value) % 1 === 0;
    const count = this.typed(keyword, 'a whole number of 0 or more', isCount);
    return count === undefined ? undefined : Number(count);
  }

  list(keyword: string): unknown[] | undefined {
    return this.typed(keyword, 'an array', Array.isArray);
  }

  entries(keyword: string): [string, unknown][] {
    return Object.entries(this.typed(keyword, 'an object', isObject) ?? {});
  }

  pattern(source: string): Pattern {
    const engine = this.#patternEngine;
    let pattern: Pattern;
    try {
      pattern = (engine ?? compilePattern)(source);
    } catch (error) {
      if (isStackOverflow(error)) throw error;
      const problem = engine
        ? `is refused by "patternEngine" (${messageOf(error)})`
        : `is not a regular expression (${messageOf(error).split(': ').at(-1)})`;
      throw this.invalid(`the pattern ${quote(source, 200)} ${problem}.`);
    }
    // With `g` or `y` a pattern would carry its position from one message to the next.
    const { global, sticky } = Object(pattern) as RegExp;
    if (typeof pattern?.test === 'function' && !global && !sticky) return pattern;
    const problem = 'Option "patternEngine" must return an object with a "test" method, and no "g" or "y" flag.';
    // Not the schema's fault, nor the message's.
    throw new SerializationError('INVALID_OPTION', problem, { retryable: true });
  }
}
