import { withFacts } from '../error-facts.ts';
import { SerializationError } from '../errors.ts';
import { mustHaveShape, type OptionRule, optionWith } from './rules.ts';

export function invalidOption(message: string, cause?: unknown): SerializationError {
  return new SerializationError('INVALID_OPTION', message, { cause });
}

/** Throws `INVALID_OPTION` for the first unknown or wrong option. */
export function checkOptions(
  options: unknown,
  rules: Readonly<Record<string, OptionRule>>,
  required: readonly string[] = [],
): void {
  const rule = mustHaveShape(rules, required);
  const problem = rule(options, '');
  if (problem !== undefined) throw withFacts(invalidOption(problem), { option: optionWith(problem, rule, options) });
}
