import { invalidArgument } from './errors.ts';
import { hasShape, isIntegerFrom, isMillisecondsFrom, isOneOf, type OptionRule, optionRule } from './option-rules.ts';

export type Rules = Readonly<Record<string, OptionRule>>;

const callRules: Rules = {
  signal: optionRule('an AbortSignal', (value) => typeof (value as AbortSignal | null)?.aborted === 'boolean'),
  timeoutMs: isMillisecondsFrom(1),
};

export const listRules: Rules = { offset: isIntegerFrom(0), limit: isIntegerFrom(0), pageSize: isIntegerFrom(1) };

function sortRules(...fields: string[]): Rules {
  return {
    ...listRules,
    order: isOneOf('asc', 'desc'),
    orderBy: isOneOf('groupId', 'createdOn', 'modifiedOn', ...fields),
  };
}

export const groupSortRules: Rules = sortRules();
export const artifactSortRules: Rules = sortRules('artifactId', 'artifactType', 'name');
export const versionSortRules: Rules = sortRules('artifactId', 'version', 'name', 'globalId');
export const isState: OptionRule = isOneOf('ENABLED', 'DISABLED', 'DEPRECATED', 'DRAFT');

export function checkArgument(value: unknown, rule: OptionRule, name: string): void {
  const problem = rule(value, name);
  if (problem !== undefined) throw invalidArgument(problem);
}

/** A misspelt `dryRun` would write, and a misspelt filter would match everything, so unknown names are refused. */
export function checkCallOptions(options: unknown, rules: Rules = {}): void {
  if (options !== undefined) checkArgument(options, hasShape({ ...callRules, ...rules }), '');
}
