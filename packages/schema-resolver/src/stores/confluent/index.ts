// An entry of its own, so that a page loads it only if it uses this API.

import type { Access } from '@serdes-kit/registry-client/internal';
import { ConfluentClient } from '@serdes-kit/registry-client/internal/confluent';
import { ConfluentStore } from './confluent-store.ts';

export { contextOf } from './contexts.ts';

export function openConfluent(access: Access, normalize = false): { client: ConfluentClient; store: ConfluentStore } {
  const client = new ConfluentClient(access);
  return { client, store: new ConfluentStore(client, normalize) };
}
