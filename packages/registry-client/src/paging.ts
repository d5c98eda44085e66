import { isObject } from '@serdes-kit/core';
import { json, listOf, type Shape } from './answers.ts';
import type { Request } from './http/request.ts';
import type { Transport } from './http/transport.ts';
import type { Listing, ListOptions } from './types.ts';

const PAGE_SIZE = 100;

export interface PagedRequest<Item> extends Request {
  /** The field of a page that holds its items. */
  field: string;
  item: Shape<Item>;
}

/** `open` runs at the first read, so that a bad argument rejects like any other failure. */
export function listing<Item>(open: () => AsyncIterable<Item>): Listing<Item> {
  const items = (async function* () {
    yield* open();
  })();
  return Object.assign(items, {
    async toArray(): Promise<Item[]> {
      const all: Item[] = [];
      for await (const item of items) all.push(item);
      return all;
    },
  });
}

export async function* readPages<Item>(
  transport: Transport,
  request: PagedRequest<Item>,
  { offset = 0, limit = Number.POSITIVE_INFINITY, pageSize = PAGE_SIZE, signal, timeoutMs }: ListOptions,
): AsyncGenerator<Item> {
  const asPage = json((page) => {
    if (!isObject(page) || typeof page.count !== 'number') return undefined;
    const items = listOf(request.item)(page[request.field]);
    return items && { items, count: page.count };
  });
  const end = offset + limit;
  for (let next = offset; next < end; ) {
    const query = { ...request.query, offset: next, limit: Math.min(pageSize, end - next) };
    const { items, count } = await transport.send({ ...request, query }, asPage, { signal, timeoutMs });
    yield* items.slice(0, end - next);
    next += items.length;
    if (items.length === 0 || next >= count) return;
  }
}
