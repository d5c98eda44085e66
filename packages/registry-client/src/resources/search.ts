import { mustBeBoolean, mustBeListOf, mustBeText } from '@serdes-kit/core';
import { asArtifact, asGroup, asVersion, type Shape } from '../answers.ts';
import {
  artifactSortRules,
  checkArgument,
  checkCallOptions,
  groupSortRules,
  mustBeState,
  type Rules,
  versionSortRules,
} from '../call-options.ts';
import { invalidArgument } from '../errors.ts';
import type { Request } from '../http/request.ts';
import type { Transport } from '../http/transport.ts';
import { listing, readPages } from '../paging.ts';
import { checkGroupId, checkId, checkInt64 } from '../paths.ts';
import type {
  Artifact,
  ArtifactSortField,
  Group,
  GroupSortField,
  Int64,
  Listing,
  RegistryArtifactType,
  SortOptions,
  Version,
  VersionSortField,
  VersionState,
} from '../types.ts';

interface GroupFilter {
  /** Matches exactly. Without it, every group is searched; the default group is `default`. */
  groupId?: string | undefined;
  /** Matches any part. */
  description?: string | undefined;
  /** Each is `key` or `key:value`. */
  labels?: readonly string[] | undefined;
}

interface ArtifactFilter extends GroupFilter {
  artifactId?: string | undefined;
  artifactType?: RegistryArtifactType | undefined;
  /** Matches any part. Apicurio 3.3 matches the whole, with `*` as a wildcard. */
  name?: string | undefined;
  globalId?: Int64 | undefined;
  contentId?: Int64 | undefined;
}

interface ContentFilter extends Pick<GroupFilter, 'groupId'> {
  /** Ignores white space and key order. Needs `artifactType`. @default false */
  canonical?: boolean | undefined;
  /** Picks the canonical form; it does not filter. */
  artifactType?: RegistryArtifactType | undefined;
}

export interface GroupSearch extends GroupFilter, SortOptions<GroupSortField> {}
export interface ArtifactSearch extends ArtifactFilter, SortOptions<ArtifactSortField> {}
export interface VersionSearch extends ArtifactFilter, SortOptions<VersionSortField> {
  version?: string | undefined;
  state?: VersionState | undefined;
}
export interface ArtifactContentSearch extends ContentFilter, SortOptions<ArtifactSortField> {}
export interface VersionContentSearch extends ContentFilter, SortOptions<VersionSortField> {
  artifactId?: string | undefined;
  /** @default 'desc', so that the newest match comes first. */
  order?: 'asc' | 'desc' | undefined;
}

/** A search by content never matches a version that has references, and does match a disabled one. */
export interface SearchApi {
  groups(search?: GroupSearch): Listing<Group>;
  artifacts(search?: ArtifactSearch): Listing<Artifact>;
  artifactsByContent(text: string, search?: ArtifactContentSearch): Listing<Artifact>;
  versions(search?: VersionSearch): Listing<Version>;
  versionsByContent(text: string, search?: VersionContentSearch): Listing<Version>;
}

/** Ids have checks of their own, in `queryOf`. */
const isId = (): undefined => undefined;
const groupFilterRules = { groupId: isId, description: mustBeText, labels: mustBeListOf(mustBeText) };
const artifactFilterRules = {
  ...groupFilterRules,
  artifactId: isId,
  artifactType: mustBeText,
  name: mustBeText,
  globalId: isId,
  contentId: isId,
};
const contentFilterRules = { groupId: isId, canonical: mustBeBoolean, artifactType: mustBeText };
const versionSearchRules = { ...versionSortRules, ...artifactFilterRules, version: mustBeText, state: mustBeState };

type AnySearch = ArtifactFilter & ContentFilter & SortOptions<string>;

interface Target<Item> {
  field: 'groups' | 'artifacts' | 'versions';
  item: Shape<Item>;
  orderBy: string;
}

const GROUPS: Target<Group> = { field: 'groups', item: asGroup, orderBy: 'groupId' };
const ARTIFACTS: Target<Artifact> = { field: 'artifacts', item: asArtifact, orderBy: 'artifactId' };
const VERSIONS: Target<Version> = { field: 'versions', item: asVersion, orderBy: 'globalId' };

function queryOf(search: AnySearch, defaultOrderBy: string): NonNullable<Request['query']> {
  const { signal: _signal, timeoutMs: _timeoutMs, pageSize: _pageSize, orderBy, ...filter } = search;
  const { groupId, artifactId, globalId, contentId } = filter;
  return {
    ...filter,
    orderby: orderBy ?? defaultOrderBy,
    groupId: groupId === undefined ? undefined : checkGroupId(groupId),
    artifactId: artifactId === undefined ? undefined : checkId(artifactId, 'artifactId'),
    globalId: globalId === undefined ? undefined : checkInt64(globalId, 'globalId'),
    contentId: contentId === undefined ? undefined : checkInt64(contentId, 'contentId'),
  };
}

export function searchApi(transport: Transport): SearchApi {
  function find<Item>(target: Target<Item>, search: AnySearch, request: Partial<Request> = {}): AsyncIterable<Item> {
    const query = { ...queryOf(search, target.orderBy), ...(search.order ? {} : request.query) };
    return readPages(
      transport,
      { method: 'GET', path: `/search/${target.field}`, ...target, ...request, query },
      search,
      search,
    );
  }

  function byFilter<Item>(target: Target<Item>, rules: Rules, search: AnySearch): Listing<Item> {
    return listing(() => {
      checkCallOptions(search, rules);
      return find(target, search);
    });
  }

  function byContent<Item>(target: Target<Item>, rules: Rules, text: string, search: AnySearch): Listing<Item> {
    return listing(() => {
      checkCallOptions(search, { ...contentFilterRules, ...rules });
      checkArgument(text, mustBeText, 'text');
      if (search.canonical && search.artifactType === undefined) {
        throw invalidArgument('A canonical search needs an "artifactType".');
      }
      const headers = { 'content-type': /^\s*</.test(text) ? 'application/xml' : 'application/json' };
      const query = target.field === 'versions' ? { order: 'desc' } : {};
      return find(target, search, { method: 'POST', body: text, headers, query, repeatable: true });
    });
  }

  /** On PostgreSQL the server fails to search versions by id, but can search artifacts by it. */
  async function* versionsById(search: VersionSearch): AsyncGenerator<Version> {
    const { globalId, contentId, offset = 0, limit = Number.POSITIVE_INFINITY, ...filter } = search;
    const { groupId, artifactId, signal, timeoutMs } = filter;
    const matches: Version[] = [];
    for await (const owner of find(ARTIFACTS, { groupId, artifactId, globalId, contentId, signal, timeoutMs })) {
      for await (const version of find(VERSIONS, { ...filter, groupId: owner.groupId, artifactId: owner.artifactId })) {
        const isMatch =
          version.globalId === BigInt(globalId ?? version.globalId) &&
          version.contentId === BigInt(contentId ?? version.contentId);
        if (isMatch) matches.push(version);
      }
    }
    const key = (version: Version): string | bigint => version[search.orderBy ?? 'globalId'] ?? '';
    matches.sort((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)));
    yield* (search.order === 'desc' ? matches.reverse() : matches).slice(offset, offset + limit);
  }

  return {
    groups: (search = {}) => byFilter(GROUPS, { ...groupSortRules, ...groupFilterRules }, search),
    artifacts: (search = {}) => byFilter(ARTIFACTS, { ...artifactSortRules, ...artifactFilterRules }, search),
    artifactsByContent: (text, search = {}) => byContent(ARTIFACTS, artifactSortRules, text, search),
    versions: (search = {}) =>
      listing(() => {
        checkCallOptions(search, versionSearchRules);
        return (search.globalId ?? search.contentId) === undefined ? find(VERSIONS, search) : versionsById(search);
      }),
    versionsByContent: (text, search = {}) =>
      byContent(VERSIONS, { ...versionSortRules, artifactId: isId }, text, search),
  };
}
