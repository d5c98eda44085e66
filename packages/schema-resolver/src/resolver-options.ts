import { isObject, mustHaveShape, type OptionRules, optionRule } from '@serdes-kit/core';
import type { RegistryClientOptions } from '@serdes-kit/registry-client';
import { registryOptionsRule } from '@serdes-kit/registry-client/internal';
import { type CacheOptions, cacheRules } from './cache/cache-settings.ts';

/** Where the registry is and how to reach it. */
export type RegistryOptions = RegistryClientOptions;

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
  registry: registryOptionsRule,
  bundle: optionRule(
    'the JSON that "serdes-kit bundle" wrote',
    (value) => isObject(value) || typeof value === 'string',
  ),
  cache: mustHaveShape(cacheRules),
};
