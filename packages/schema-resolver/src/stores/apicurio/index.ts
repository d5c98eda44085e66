// An entry of its own, so that a page loads it only if it uses this API.
import type { Access } from '@serdes-kit/registry-client/internal';
import { schemaClient } from '@serdes-kit/registry-client/internal/apicurio';
import { ApicurioStore } from './apicurio-store.ts';

export { ruleSetting, takesIndirectReferences } from './rules.ts';
export { ApicurioStore };

export function openApicurio(access: Access): ApicurioStore {
  return new ApicurioStore(schemaClient(access));
}
