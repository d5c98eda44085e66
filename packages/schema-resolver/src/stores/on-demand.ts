// The stores for registries. Each loads its code with its first look-up, so a page that has a bundle never does.
import type { Access } from '@serdes-kit/registry-client/internal';
import { confluent } from '../framing/confluent.ts';
import { translateError } from './registry-errors.ts';
import type { SchemaStore } from './store.ts';

type RegistryStore = SchemaStore & Required<Pick<SchemaStore, 'reread'>>;

function onDemand<Code, Store extends RegistryStore>(
  access: Access,
  loadCode: () => Promise<Code>,
  open: (code: Code) => Store,
): [store: SchemaStore, load: () => Promise<Store>] {
  let loaded: Store | undefined;

  async function load(): Promise<Store> {
    if (loaded !== undefined) return loaded;
    const code = await loadCode().catch((cause) => {
      throw translateError(cause, "load the code for the registry's API");
    });
    loaded ??= open(code);
    return loaded;
  }

  const store: SchemaStore = {
    content: async (id) => (await load()).content(id),
    reread: async (id, field) => (await load()).reread(id, field),
    targetOf: async (reference) => (await load()).targetOf(reference),
    version: async (artifact) => (await load()).version(artifact),
    versions: async (artifact) => (await load()).versions(artifact),
    findByText: async (artifact, query) => (await load()).findByText(artifact, query),
    register: async (submission) => (await load()).register(submission),
    explainRefusal: (error) => loaded?.explainRefusal(error),
    close: () => access.close(),
  };
  return [store, load];
}

export function apicurioOnDemand(access: Access): SchemaStore {
  const [store, load] = onDemand(
    access,
    () => import('./apicurio/index.ts'),
    ({ openApicurio }) => openApicurio(access),
  );
  return { ...store, lastChange: async () => (await load()).lastChange() };
}

export function confluentOnDemand(access: Access, normalize: boolean): SchemaStore {
  const [store] = onDemand(
    access,
    () => import('./confluent/index.ts'),
    ({ openConfluent }) => openConfluent(access, normalize).store,
  );
  return { ...store, framing: confluent(), searchesFirst: true };
}
