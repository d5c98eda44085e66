import { mustHaveShape, type OptionRules } from '@serdes-kit/core';
import type { RegistryClientOptions } from '@serdes-kit/registry-client';
import { registryOptionsRule } from '@serdes-kit/registry-client/internal';
import { type CacheOptions, cacheRules } from './cache/cache-settings.ts';

/** Where the registry is and how to reach it. */
export type RegistryOptions = RegistryClientOptions;

export interface SchemaResolverOptions {
  registry: RegistryOptions;
  cache?: CacheOptions | undefined;
}

export const resolverRules: OptionRules<SchemaResolverOptions> = {
  registry: registryOptionsRule,
  cache: mustHaveShape(cacheRules),
};
