import { invalidOption, messageOf } from '@serdes-kit/core';
import { Access } from '@serdes-kit/registry-client/internal';
import type { RegistryOptions } from '../resolver-options.ts';
import { apicurioOnDemand, confluentOnDemand } from './on-demand.ts';
import type { SchemaStore } from './store.ts';

/** The store that checked options name. Its requests do not keep the process alive: a caller's wait for them does. */
export function openStore({ api, normalize = false, ...registry }: RegistryOptions): SchemaStore {
  try {
    const access = new Access(registry, true);
    return api === 'confluent' ? confluentOnDemand(access, normalize) : apicurioOnDemand(access);
  } catch (cause) {
    throw invalidOption(messageOf(cause), cause);
  }
}
