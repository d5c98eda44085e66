import {
  isObject,
  mustBeBoolean,
  mustBeOneOf,
  mustHaveShape,
  type OptionRule,
  type OptionRules,
  optionProblem,
  optionRule,
} from '@serdes-kit/core';
import type { RegistryClientOptions } from '@serdes-kit/registry-client';
import { clientRules, mustGoTogether } from '@serdes-kit/registry-client/internal';
import { type CacheOptions, cacheRules } from './cache/cache-settings.ts';

/** Where the registry is and how to reach it. */
export interface RegistryOptions extends RegistryClientOptions {
  /**
   * The REST API that the registry speaks. Solace's is Apicurio's.
   * @default 'apicurio'
   */
  api?: 'apicurio' | 'confluent' | undefined;
  /**
   * With Confluent's API: has the registry normalize a schema before it registers it.
   * @default false
   */
  normalize?: boolean | undefined;
}

const registryRules: OptionRules<RegistryOptions> = {
  ...clientRules,
  api: mustBeOneOf('apicurio', 'confluent'),
  normalize: mustBeBoolean,
};

const mustBeRegistry: OptionRule = mustHaveShape(registryRules, ['url'], (value, name) => {
  const { api, normalize } = value as RegistryOptions;
  if (normalize && api !== 'confluent')
    return optionProblem(`${name}.normalize`, `needs "${name}.api" to be "confluent".`);
  return mustGoTogether(value, name);
});

export interface SchemaResolverOptions {
  registry: RegistryOptions;
  /**
   * The JSON that `serdes-kit bundle` wrote, or its text. Alone, it stands in for the registry. Beside `registry`, the
   * caches start with it.
   */
  bundle?: object | string | undefined;
  cache?: CacheOptions | undefined;
}

/** With a bundle, a resolver needs no registry. */
export interface BundleResolverOptions extends Omit<SchemaResolverOptions, 'registry'> {
  bundle: object | string;
  registry?: RegistryOptions | undefined;
}

export const resolverRules: OptionRules<SchemaResolverOptions> = {
  registry: mustBeRegistry,
  bundle: optionRule(
    'the JSON that "serdes-kit bundle" wrote',
    (value) => isObject(value) || typeof value === 'string',
  ),
  cache: mustHaveShape(cacheRules),
};
