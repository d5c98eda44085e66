import type { Transport } from '@serdes-kit/registry-client/internal';
import { confluent } from '../../framing/confluent.ts';
import { translateError } from '../registry-errors.ts';
import type { SchemaStore } from '../store.ts';
import type { ConfluentStore } from './confluent-store.ts';

/** The store for Confluent's API, whose code is loaded with its first look-up. */
export function confluentOnDemand(transport: Transport, normalize: boolean): SchemaStore {
  let store: ConfluentStore | undefined;

  async function load(): Promise<ConfluentStore> {
    const { openConfluent } = await import('./index.ts').catch((cause) => {
      throw translateError(cause, "load the code for Confluent's API");
    });
    store ??= openConfluent(transport, normalize).store;
    return store;
  }

  return {
    framing: confluent(),
    searchesFirst: true,
    content: async (id) => (await load()).content(id),
    reread: async (id) => (await load()).reread(id),
    targetOf: async (reference) => (await load()).targetOf(reference),
    version: async (artifact) => (await load()).version(artifact),
    versions: async (artifact) => (await load()).versions(artifact),
    findByText: async (artifact, query) => (await load()).findByText(artifact, query),
    register: async (submission) => (await load()).register(submission),
    explainRefusal: (error) => store?.explainRefusal(error),
    close: () => transport.close(),
  };
}
