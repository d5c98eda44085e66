// The rules for the options with which any of our HTTP clients signs in.
import { readLatin1 } from '@serdes-kit/core/platform';
import { isBytes } from '../kinds.ts';
import { mustBeString, type OptionRule, type OptionRules, optionRule } from '../options/rules.ts';

export const BARE_TOKEN = 'the bare token (no "Bearer", no spaces)';

/** Whether a bearer token can stand in a header. */
export function isTokenText(value: unknown): value is string {
  return typeof value === 'string' && /^[!-~]+$/.test(value.trim());
}

export const tokenRules: OptionRules<{ token: unknown }> = {
  token: optionRule(`a function, or ${BARE_TOKEN}`, (value) => typeof value === 'function' || isTokenText(value)),
};

export const basicRules: OptionRules<{ username: string; password: string }> = {
  username: optionRule('a non-empty string with no ":"', (value) => typeof value === 'string' && /^[^:]+$/.test(value)),
  password: mustBeString,
};

export const mustBePem: OptionRule = optionRule('PEM text ("-----BEGIN …") or its bytes, not a path', (value) => {
  const text = isBytes(value) ? readLatin1(value, 0, value.length) : value;
  return typeof text === 'string' && text.includes('-----BEGIN ');
});

/** One, or a list. */
export const mustBePems: OptionRule = (value, name) =>
  [value]
    .flat()
    .map((item) => mustBePem(item, name))
    .find(Boolean);
