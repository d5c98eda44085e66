import { type ErrorFacts, withFacts } from '../error-facts.ts';
import { SerializationError } from '../errors.ts';
import { mustHaveShape, type OptionRule, optionWith } from './rules.ts';

export function invalidOption(message: string, cause?: unknown): SerializationError {
  return new SerializationError('INVALID_OPTION', message, { cause });
}

/** For the error about a problem that `rule` found in `options`. */
export function optionFacts(problem: string, rule: OptionRule, options: unknown): ErrorFacts {
  const option = optionWith(problem, rule, options);
  const subject = `Option "${option}" `;
  return { option, reason: problem.startsWith(subject) ? problem.slice(subject.length) : undefined };
}

/** Throws `INVALID_OPTION` for the first unknown or wrong option. */
export function checkOptions(
  options: unknown,
  rules: Readonly<Record<string, OptionRule>>,
  required: readonly string[] = [],
): void {
  const rule = mustHaveShape(rules, required);
  const problem = rule(options, '');
  if (problem !== undefined) throw withFacts(invalidOption(problem), optionFacts(problem, rule, options));
}
