import { isObject } from '@serdes-kit/core';
import { json, listOf, type Shape } from './answers.ts';
import { RegistryError } from './errors.ts';
import type { Request } from './http/request.ts';
import type { Transport } from './http/transport.ts';
import type { ArtifactKey, CallOptions, Listing, ListOptions } from './types.ts';

const PAGE_SIZE = 100;
const PASSES = 3;

/** For each field that holds a page's items, what tells them apart. */
const IDENTITY = {
  groups: ['groupId'],
  artifacts: ['groupId', 'artifactId'],
  versions: ['groupId', 'artifactId', 'version'],
  branches: ['branchId'],
  roleMappings: ['principalId'],
} as const;

export interface PagedRequest<Item> extends Request {
  /** The field of a page that holds its items. */
  field: keyof typeof IDENTITY;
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

function readPage<Item>(
  transport: Transport,
  request: PagedRequest<Item>,
  range: { offset: number; limit: number },
  options: CallOptions,
): Promise<{ items: Item[]; count: number }> {
  const asPage = json((page) => {
    if (!isObject(page) || typeof page.count !== 'number') return undefined;
    const items = listOf(request.item)(page[request.field]);
    return items && { items: items.slice(0, range.limit), count: page.count };
  });
  return transport.send({ ...request, query: { ...request.query, ...range } }, asPage, options);
}

/**
 * Pages do not always fit together: the server orders equal sort keys anew for each, and the list may change between two.
 * An item that comes twice, or a count that moves, shows that. The list is then read again as one page, for what is missing.
 */
async function* readEachOnce<Item>(
  transport: Transport,
  request: PagedRequest<Item>,
  { offset = 0, limit = Number.POSITIVE_INFINITY, pageSize = PAGE_SIZE, signal, timeoutMs }: ListOptions,
): AsyncGenerator<Item> {
  const keyOf = (item: Item): string =>
    JSON.stringify(IDENTITY[request.field].map((name) => (item as Record<string, unknown>)[name]));
  const given = new Set<string>();
  const end = offset + limit;
  let size = pageSize;
  let total: number | undefined;
  for (let pass = 0; pass < PASSES; pass++) {
    const seen = new Set<string>();
    for (let next = offset; given.size < limit; ) {
      const range = { offset: next, limit: Math.min(size, end - next) };
      const { items, count } = await readPage(transport, request, range, { signal, timeoutMs });
      const hasChanged = next > offset && count !== total;
      total = count;
      next += items.length;
      for (const item of items) seen.add(keyOf(item));
      if (hasChanged || seen.size < next - offset || (items.length === 0 && next < count)) break;
      for (const item of items) {
        const key = keyOf(item);
        if (given.has(key) || given.size === limit) continue;
        given.add(key);
        yield item;
      }
      if (next >= Math.min(count, end)) return;
    }
    if (given.size === limit) return;
    size = (total as number) + pageSize;
  }
  const problem = `${request.method} ${transport.url}${request.path} counts ${total} ${request.field}, but its pages`;
  throw new RegistryError('UNEXPECTED_RESPONSE', `${problem} repeat or lack some, in each of ${PASSES} readings.`);
}

/** From Apicurio 3.3, a `*` in an id is a wildcard, so other artifacts' items come too, and count toward `offset`. */
async function* readExactMatches<Item>(
  transport: Transport,
  request: PagedRequest<Item>,
  { offset = 0, limit = Number.POSITIVE_INFINITY, ...options }: ListOptions,
  starred: readonly (readonly [name: string, id: unknown])[],
): AsyncGenerator<Item> {
  let found = 0;
  for await (const item of limit === 0 ? [] : readEachOnce(transport, request, options)) {
    if (starred.some(([name, id]) => (item as Record<string, unknown>)[name] !== id)) continue;
    if (++found > offset) yield item;
    if (found === offset + limit) return;
  }
}

/** Gives each item once, or fails. `within` has the ids that the request names. */
export function readPages<Item>(
  transport: Transport,
  request: PagedRequest<Item>,
  options: ListOptions,
  within: Partial<ArtifactKey> = {},
): AsyncGenerator<Item> {
  const ids = Object.entries({ groupId: within.groupId, artifactId: within.artifactId });
  const starred = ids.filter(([, id]) => id?.includes('*'));
  return starred.length === 0
    ? readEachOnce(transport, request, options)
    : readExactMatches(transport, request, options, starred);
}
