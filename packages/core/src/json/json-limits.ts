import { withFacts } from '../error-facts.ts';
import { SerializationError } from '../errors.ts';

/** Turning digits into a bigint is not linear, so one number cannot be allowed to fill a payload. */
export const MAX_INTEGER_DIGITS = 10_000;

export function tooDeep(maxDepth: number): SerializationError {
  const problem = `The JSON nests deeper than limits.maxDepth (${maxDepth}).`;
  return withFacts(new SerializationError('LIMIT_EXCEEDED', problem), { limit: 'maxDepth' });
}

export function stackExhausted(cause: unknown): SerializationError {
  return new SerializationError('LIMIT_EXCEEDED', 'The JSON nests deeper than the call stack allows.', { cause });
}
