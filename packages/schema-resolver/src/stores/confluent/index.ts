// An entry of its own, so that a page which does not use this API does not load it.

import type { Transport } from '@serdes-kit/registry-client/internal';
import { ConfluentClient } from '@serdes-kit/registry-client/internal/confluent';
import { ConfluentStore } from './confluent-store.ts';

export { contextOf } from './contexts.ts';

export function openConfluent(
  transport: Transport,
  normalize = false,
): { client: ConfluentClient; store: ConfluentStore } {
  const client = new ConfluentClient(transport);
  return { client, store: new ConfluentStore(client, normalize) };
}
