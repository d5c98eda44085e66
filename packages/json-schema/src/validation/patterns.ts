import { isStackOverflow } from '@serdes-kit/core';
import { translatePattern } from './foreign-patterns.ts';

/** A compiled regular expression. */
export interface Pattern {
  /** Whether it matches anywhere in the text. */
  test(text: string): boolean;
}

export interface PatternOptions {
  /**
   * Compiles each `pattern` and each key of `patternProperties`, as the schema has it. Give a linear-time engine, such as
   * re2js, for schemas that you do not trust. If it throws, the schema is `INVALID_SCHEMA`.
   * @default JavaScript's own `RegExp`, which backtracks.
   */
  patternEngine?: ((source: string) => Pattern) | undefined;
}

/** Without the `u` flag, an escape such as `\p{L}` or `\G` would silently become a plain letter. */
function needsUnicodeFlag(source: string): boolean {
  return /\\[^\W\dbBcdDfknrsStuvwWx]|\\u\{/.test(source.replaceAll('\\\\', ''));
}

function tryRegExp(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    return undefined;
  }
}

/** Compiles a schema's pattern: with the `u` flag as the specification asks, and else as other engines read it. */
export function compilePattern(source: string): RegExp {
  const standard = tryRegExp(source, 'u');
  if (standard !== undefined) return standard;
  const [, anchor = '', letters = '', rest = ''] = /^(?:(\^?)\(\?([imsu]+)\))?(.*)$/s.exec(source) ?? [];
  const flags = letters.replace('u', '');
  const translated = translatePattern(anchor + rest);
  const modern = tryRegExp(translated, `${flags}u`);
  return modern ?? new RegExp(translated, needsUnicodeFlag(translated) ? `${flags}u` : flags);
}
