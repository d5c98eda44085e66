import type { Call } from '../http/call.ts';
import { json, type Reply } from '../http/reply.ts';
import { badRequest } from '../problem.ts';
import type { Artifact, Details, Group, History, Version } from '../store/model.ts';
import { artifactView, groupView, versionView } from './views.ts';

/** How one kind of item is listed. */
export interface Listing<T> {
  /** The response field that holds the items. */
  readonly field: string;
  readonly view: (item: T) => object;
  /** What `orderby` may name; the first is the default. */
  readonly sortKeys: Readonly<Record<string, (item: T) => string | number>>;
}

const byDate = { createdOn: (item: History) => item.createdOn, modifiedOn: (item: History) => item.modifiedOn };

export const GROUPS: Listing<Group> = {
  field: 'groups',
  view: groupView,
  sortKeys: { groupId: (group) => group.groupId, ...byDate },
};

export const ARTIFACTS: Listing<Artifact> = {
  field: 'artifacts',
  view: artifactView,
  sortKeys: {
    name: (artifact) => artifact.name ?? artifact.artifactId,
    groupId: (artifact) => artifact.groupId ?? '',
    artifactId: (artifact) => artifact.artifactId,
    artifactType: (artifact) => artifact.artifactType,
    ...byDate,
  },
};

export const VERSIONS: Listing<Version> = {
  field: 'versions',
  view: versionView,
  sortKeys: {
    globalId: (version) => version.globalId,
    groupId: (version) => version.artifact.groupId ?? '',
    artifactId: (version) => version.artifact.artifactId,
    version: (version) => version.version,
    name: (version) => version.name ?? version.version,
    ...byDate,
  },
};

export function orderOf(call: Call): 'asc' | 'desc' | undefined {
  return call.choice('order', ['asc', 'desc']);
}

/** Lists leave out the labels that come after this many characters of them. */
const LISTED_LABEL_CHARACTERS = 512;

function withFewLabels<T extends object>(item: T): T {
  let used = 0;
  const kept = Object.entries((item as Details).labels ?? {}).filter(([key, value]) => {
    const fits = used < LISTED_LABEL_CHARACTERS;
    used += key.length + value.length;
    return fits;
  });
  return { ...item, labels: Object.fromEntries(kept) };
}

/** The part of `items` that `offset` and `limit` ask for, with the count of all. */
export function page<T extends object>(
  call: Call,
  items: readonly T[],
  { field, view }: Omit<Listing<T>, 'sortKeys'>,
): Reply {
  const offset = call.integer('offset') ?? 0;
  const limit = call.integer('limit') ?? 20;
  if (offset < 0 || limit < 0) throw badRequest("'offset' and 'limit' cannot be negative.");
  return json({
    count: items.length,
    [field]: items
      .slice(offset, offset + limit)
      .map(withFewLabels)
      .map(view),
  });
}

export function sortedPage<T extends object>(
  call: Call,
  items: readonly T[],
  listing: Listing<T>,
  descending: boolean = orderOf(call) === 'desc',
): Reply {
  const names = Object.keys(listing.sortKeys);
  const key = listing.sortKeys[call.choice('orderby', names) ?? (names[0] as string)] as (item: T) => string | number;
  // The real server gives equal keys in no fixed order. Here every other page has them reversed.
  const isOddPage = Math.floor((call.integer('offset') ?? 0) / (call.integer('limit') ?? 20)) % 2 === 1;
  const sorted = (isOddPage ? items.toReversed() : items).toSorted(
    (a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)),
  );
  return page(call, descending ? sorted.reverse() : sorted, listing);
}
