import { withFacts } from '../error-facts.ts';
import { SerializationError } from '../errors.ts';
import { mustHaveShape, type OptionProblem, type OptionRule, optionProblem } from './rules.ts';

export function invalidOption(message: string, cause?: unknown): SerializationError {
  return new SerializationError('INVALID_OPTION', message, { cause });
}

/** The error for a rule's problem, which carries the option and the reason as facts. */
export function optionError(problem: OptionProblem): SerializationError {
  return withFacts(invalidOption(problem.message), problem);
}

/** `reason` completes a sentence that starts with the option's name. */
export function wrongOption(option: string, reason: string): SerializationError {
  return optionError(optionProblem(option, reason));
}

/** Throws `INVALID_OPTION` for the first unknown or wrong option. */
export function checkOptions(
  options: unknown,
  rules: Readonly<Record<string, OptionRule>>,
  required: readonly string[] = [],
): void {
  const problem = mustHaveShape(rules, required)(options, '');
  if (problem !== undefined) throw optionError(problem);
}
