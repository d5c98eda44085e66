import { didYouMean, nearestName } from '../hints.ts';
import { isBytes, isPromise, tagOf } from '../kinds.ts';

/** What is wrong with an option. It never quotes text, which may be a secret. */
export interface OptionProblem {
  readonly message: string;
  /** The option's path, such as `registry.url`; empty for the options as a whole. */
  readonly option: string;
  /** The message without its subject, such as "must be a function.", for a caller that knows the option by another name. */
  readonly reason?: string | undefined;
}

/** Says what is wrong with the option called `name`, or nothing when it is fine. */
export type OptionRule = (value: unknown, name: string) => OptionProblem | undefined;

export function optionProblem(option: string, reason: string): OptionProblem {
  return { message: `Option "${option}" ${reason}`, option, reason };
}

/** One rule for each option of `T`. */
export type OptionRules<T> = { readonly [Name in keyof T]-?: OptionRule };

function kindOf(value: unknown): string {
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (value === undefined) return 'missing';
  if (value === '') return 'an empty string';
  if (Array.isArray(value)) return 'an array';
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (isPromise(value)) return 'a promise';
  if (isBytes(value)) return value.constructor.name === 'Buffer' ? 'a Buffer' : 'a Uint8Array';
  return tagOf(value) === 'Object' ? 'an object' : `an instance of ${tagOf(value)}`;
}

export function hasMethod(value: unknown, method: string): boolean {
  return typeof (value as Record<string, unknown> | null | undefined)?.[method] === 'function';
}

export function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A rule from a test; `expected` completes "must be …". */
export function optionRule(expected: string, accepts: (value: unknown) => boolean): OptionRule {
  return (value, name) =>
    accepts(value) ? undefined : optionProblem(name, `must be ${expected}, but is ${kindOf(value)}.`);
}

export const mustBeBoolean: OptionRule = optionRule('true or false', (value) => typeof value === 'boolean');
export const mustBeText: OptionRule = optionRule(
  'a non-empty string',
  (value) => typeof value === 'string' && value !== '',
);
export const mustBeString: OptionRule = optionRule('a string', (value) => typeof value === 'string');

export const mustBeSerializer: OptionRule = optionRule('a serializer', (value) => hasMethod(value, 'serialize'));

export const mustBeDeserializer: OptionRule = optionRule('a deserializer', (value) => hasMethod(value, 'deserialize'));

export const mustBeFunction: OptionRule = optionRule('a function', (value) => typeof value === 'function');

export function mustBeIntegerFrom(least: number, most: number = Number.MAX_SAFE_INTEGER): OptionRule {
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
  return optionRule(
    `a whole number ${range}`,
    (value) => typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most,
  );
}

/** A duration that a timer can hold: Node fires longer ones at once. */
export function mustBeMillisecondsFrom(least: number): OptionRule {
  return mustBeIntegerFrom(least, MAX_TIMER_MS);
}

export function mustBeOneOf(...choices: readonly string[]): OptionRule {
  return (value, name) => {
    if (choices.includes(value as string)) return undefined;
    const hint = typeof value === 'string' ? didYouMean(value, choices) : '';
    return optionProblem(name, `must be one of ${choices.map((choice) => `"${choice}"`).join(', ')}.${hint}`);
  };
}

type Rules = Readonly<Record<string, OptionRule>>;

/** The rules within each rule for an object. */
const fieldsOf = new WeakMap<OptionRule, Rules>();

/** The path of the option with this very name, at this level or the nearest below it. */
function pathTo(name: string, rules: Rules): string | undefined {
  const options = Object.entries(rules).map(([key, rule]) => ({ key, rule, path: key }));
  for (const { key, rule, path } of options) {
    if (key.toLowerCase() === name.toLowerCase()) return path;
    for (const [inner, innerRule] of Object.entries(fieldsOf.get(rule) ?? {})) {
      options.push({ key: inner, rule: innerRule, path: `${path}.${inner}` });
    }
  }
  return undefined;
}

/**
 * An object with only these keys. `undefined` counts as absent. With the name `''` it checks a whole options argument.
 * `whole` then checks what concerns several keys at once.
 */
export function mustHaveShape(rules: Rules, required: readonly string[] = [], whole?: OptionRule): OptionRule {
  const shape: OptionRule = (value, name) => {
    if (!isObject(value)) {
      return name === ''
        ? { message: `The options must be an object, but are ${kindOf(value)}.`, option: name }
        : optionProblem(name, `must be an object, but is ${kindOf(value)}.`);
    }
    const prefix = name === '' ? '' : `${name}.`;
    for (const key of Object.keys(value)) {
      if (Object.hasOwn(rules, key)) continue;
      const nearest = pathTo(key, rules) ?? nearestName(key, Object.keys(rules));
      const hint = nearest === undefined ? '' : ` Did you mean "${prefix}${nearest}"?`;
      return { message: `Unknown option "${prefix}${key}".${hint}`, option: prefix + key };
    }
    for (const [key, rule] of Object.entries(rules)) {
      if (value[key] === undefined && !required.includes(key)) continue;
      const problem = rule(value[key], prefix + key);
      if (problem !== undefined) return problem;
    }
    return whole?.(value, name);
  };
  fieldsOf.set(shape, rules);
  return shape;
}

export function mustBeListOf(rule: OptionRule): OptionRule {
  const mustBeArray = optionRule('an array', Array.isArray);
  return (value, name) =>
    mustBeArray(value, name) ??
    Array.from(value as unknown[], (item, index) => rule(item, `${name}[${index}]`)).find(Boolean);
}

/** An object with any keys, whose values all keep the rule. */
export function mustBeRecordOf(rule: OptionRule): OptionRule {
  const mustBePlain = optionRule('a plain object', (value) => isObject(value) && !(value instanceof Map));
  return (value, name) =>
    mustBePlain(value, name) ??
    Object.entries(value as object)
      .map(([key, item]) => rule(item, `${name}.${key}`))
      .find(Boolean);
}

/** A timer that is set for longer fires at once. */
export const MAX_TIMER_MS: number = 2 ** 31 - 1;
