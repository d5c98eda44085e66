// Questions about single values, answered by the validator so that they get the answers that messages do.

import { sortedJson } from '@serdes-kit/core';
import { compileValidator } from '../validation/validator.ts';

export type JsonNumber = number | bigint;

export function isNumber(value: unknown): value is JsonNumber {
  return typeof value === 'number' || typeof value === 'bigint';
}

function testOf(schema: object): (value: unknown) => boolean {
  const validate = compileValidator({ text: sortedJson(schema), references: [] });
  return (value) => validate(value) === undefined;
}

export function isMultipleOf(value: JsonNumber, step: JsonNumber): boolean {
  return step !== 0 && testOf({ multipleOf: step < 0 ? -step : step })(value);
}

export function patternTest(pattern: string): (text: string) => boolean {
  return testOf({ pattern });
}
