import { invalidOption, messageOf } from '@serdes-kit/core';
import { RegistryClient } from '@serdes-kit/registry-client';
import { confluentTransport, IN_BACKGROUND } from '@serdes-kit/registry-client/internal';
import type { RegistryOptions } from '../resolver-options.ts';
import { ApicurioStore } from './apicurio/apicurio-store.ts';
import { confluentOnDemand } from './confluent/on-demand.ts';
import type { SchemaStore } from './store.ts';

/** The store that the options name. In the background, its requests do not keep the process alive. */
export function openStore(
  { api, normalize = false, ...registry }: RegistryOptions,
  use?: { inBackground: boolean },
): SchemaStore {
  const options = use?.inBackground ? { ...registry, [IN_BACKGROUND]: true } : registry;
  try {
    if (api === 'confluent') return confluentOnDemand(confluentTransport(options), normalize);
    return new ApicurioStore(new RegistryClient(options));
  } catch (cause) {
    throw invalidOption(messageOf(cause), cause);
  }
}
