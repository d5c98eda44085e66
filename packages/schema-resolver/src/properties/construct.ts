import { factsOf, invalidOption, isObject } from '@serdes-kit/core';
import type { PropertyKey } from './keys.ts';

/** What `fromProperties` takes as overrides: any options, and parts of `registry`. */
export type Overrides<Options> = {
  [Name in keyof Options]?: Name extends 'registry' ? Partial<NonNullable<Options[Name]>> : Options[Name];
};

type KeysByOption = Readonly<Record<string, PropertyKey>>;

/** The property behind each option that a constructor may refuse. */
export const PROPERTY_OF_OPTION: KeysByOption = {
  'registry.url': 'solace.registry.url',
  'registry.auth.username': 'solace.registry.auth.username',
  'registry.auth.password': 'solace.registry.auth.password',
  'registry.attempts': 'solace.registry.request.attempts',
  'registry.backoffMs': 'solace.registry.request.attempt-backoff-ms',
  'cache.ttlMs': 'solace.registry.cache.artifact-ttl-ms',
  autoRegister: 'solace.registry.auto-register-artifact',
  schemaLocation: 'solace.registry.schema-location',
};

const MERGED_GROUPS: readonly string[] = ['registry', 'cache', 'artifact', 'limits'];

/** Groups merge key by key; what an override replaces is dropped. */
function applyOverrides(read: object, overrides: Record<string, unknown>): Record<string, unknown> {
  const options: Record<string, unknown> = { ...read };
  const given = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
  if ('resolver' in given) Object.assign(options, { registry: undefined, cache: undefined });
  if ('bundle' in given && !('registry' in given) && Object(options.registry).url === undefined) {
    options.registry = undefined;
  }
  if ('schema' in given && 'schemaLocation' in options) options.schemaLocation = undefined;
  for (const [name, value] of Object.entries(given)) {
    const base = options[name];
    options[name] = MERGED_GROUPS.includes(name) && isObject(base) && isObject(value) ? { ...base, ...value } : value;
  }
  if (isObject(options.registry) && options.registry.url === undefined) {
    throw invalidOption('Property "solace.registry.url" is missing.');
  }
  return options;
}

function isOverridden(option: string, overrides: Record<string, unknown>): boolean {
  const [name = '', member] = option.split('.');
  return (member === undefined ? overrides[name] : Object(overrides[name])[member]) !== undefined;
}

/** Lays `overrides` over the options read from properties, and constructs. A bad option is reported where it was given. */
export function constructFrom<Options extends object, Made>(
  read: Overrides<Options>,
  overrides: Overrides<Options> | undefined,
  construct: (options: Options) => Made,
  keys: KeysByOption = PROPERTY_OF_OPTION,
): Made {
  const given: unknown = overrides === undefined ? {} : overrides;
  if (!isObject(given)) throw invalidOption('The overrides must be an object.');
  try {
    return construct(applyOverrides(read, given) as Options);
  } catch (error) {
    const { option = '', reason } = factsOf(error);
    if (!Object.hasOwn(keys, option) || reason === undefined || isOverridden(option, given)) throw error;
    throw invalidOption(`Property "${keys[option]}" ${reason}`, (error as Error).cause);
  }
}
