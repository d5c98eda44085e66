import {
  mustBeIntegerFrom,
  mustBeMillisecondsFrom,
  mustBeOneOf,
  mustHaveShape,
  type OptionRule,
  optionRule,
} from '@serdes-kit/core';
import { invalidArgument } from './errors.ts';

export type Rules = Readonly<Record<string, OptionRule>>;

const callRules: Rules = {
  signal: optionRule('an AbortSignal', (value) => typeof (value as AbortSignal | null)?.aborted === 'boolean'),
  timeoutMs: mustBeMillisecondsFrom(1),
};

export const listRules: Rules = {
  offset: mustBeIntegerFrom(0),
  limit: mustBeIntegerFrom(0),
  pageSize: mustBeIntegerFrom(1),
};

function sortRules(...fields: string[]): Rules {
  return {
    ...listRules,
    order: mustBeOneOf('asc', 'desc'),
    orderBy: mustBeOneOf('groupId', 'createdOn', 'modifiedOn', ...fields),
  };
}

export const groupSortRules: Rules = sortRules();
export const artifactSortRules: Rules = sortRules('artifactId', 'artifactType', 'name');
export const versionSortRules: Rules = sortRules('artifactId', 'version', 'name', 'globalId');
export const mustBeState: OptionRule = mustBeOneOf('ENABLED', 'DISABLED', 'DEPRECATED', 'DRAFT', 'SUNSET');

export function checkArgument(value: unknown, rule: OptionRule, name: string): void {
  const problem = rule(value, name);
  if (problem !== undefined) throw invalidArgument(problem.message);
}

/** A misspelt `dryRun` would write, and a misspelt filter would match everything, so unknown names are refused. */
export function checkCallOptions(options: unknown, rules: Rules = {}): void {
  if (options !== undefined) checkArgument(options, mustHaveShape({ ...callRules, ...rules }), '');
}
