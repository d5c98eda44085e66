import { asReferences, asVersion, json, objectWith, schemaText } from '../answers.ts';
import { checkArgument, checkCallOptions, mustBeState, versionSortRules } from '../call-options.ts';
import { withJson } from '../http/request.ts';
import type { Transport } from '../http/transport.ts';
import { listing, readPages } from '../paging.ts';
import { artifactPath, checkGroupId } from '../paths.ts';
import type {
  ArtifactKey,
  CallOptions,
  Details,
  Listing,
  NamedVersionKey,
  NewContent,
  NewVersion,
  Reference,
  SortOptions,
  Version,
  VersionKey,
  VersionSortField,
  VersionState,
} from '../types.ts';
import {
  type ContentOptions,
  contentBody,
  contentRequest,
  contentRules,
  type DryRunOptions,
  dryRunRules,
  type ReferencesOptions,
  referencesRules,
  versionBody,
} from './content.ts';
import { exactPath, getVersion, namedPath } from './version-lookup.ts';

export interface VersionsApi {
  /** Every version in any state, oldest first. */
  list(artifact: ArtifactKey, options?: SortOptions<VersionSortField>): Listing<Version>;
  /** Always adds a version, even for a text that the artifact has. */
  create(artifact: ArtifactKey, body: NewVersion, options?: DryRunOptions): Promise<Version>;
  /** A named version in any state. The latest is the last one added that is neither disabled nor a draft. */
  get(version: VersionKey, options?: CallOptions): Promise<Version>;
  /** Changes only the fields given. */
  update(version: NamedVersionKey, body: Details, options?: CallOptions): Promise<void>;
  delete(version: NamedVersionKey, options?: CallOptions): Promise<void>;
  /** A disabled version is not found; `ids.getContentById` still has its text. */
  getContent(version: VersionKey, options?: ContentOptions): Promise<string>;
  /** Only a draft's text can be replaced. */
  updateContent(version: NamedVersionKey, content: NewContent, options?: CallOptions): Promise<void>;
  references(version: VersionKey, options?: ReferencesOptions): Promise<Reference[]>;
  getState(version: VersionKey, options?: CallOptions): Promise<VersionState>;
  setState(version: NamedVersionKey, state: VersionState, options?: DryRunOptions): Promise<void>;
}

const asState = json(objectWith<{ state: VersionState }>('state'));

async function* listVersions(
  transport: Transport,
  key: ArtifactKey,
  options: SortOptions<VersionSortField>,
): AsyncGenerator<Version> {
  checkCallOptions(options, versionSortRules);
  const query = { orderby: options.orderBy ?? 'globalId' };
  const path = `${artifactPath(key)}/versions`;
  const request = { method: 'GET', path, query, field: 'versions', item: asVersion } as const;
  if (options.order !== 'desc') return yield* readPages(transport, request, options, key);
  // Before Apicurio 3.2 this list swaps `asc` and `desc`, and a search does not.
  const filter = { ...query, order: 'desc', groupId: checkGroupId(key.groupId), artifactId: key.artifactId };
  let isEmpty = true;
  for await (const version of readPages(
    transport,
    { ...request, path: '/search/versions', query: filter },
    options,
    key,
  )) {
    isEmpty = false;
    yield version;
  }
  // A search cannot tell an empty artifact from a missing one.
  if (isEmpty) await readPages(transport, request, { ...options, offset: 0, limit: 1 }).next();
}

export function versionsApi(transport: Transport): VersionsApi {
  return {
    list: (key, options = {}) => listing(() => listVersions(transport, key, options)),
    async create(key, body, options = {}) {
      checkCallOptions(options, dryRunRules);
      const { dryRun, ...call } = options;
      const request = withJson('POST', `${artifactPath(key)}/versions`, versionBody(body));
      return transport.send(
        { ...request, query: { dryRun }, repeatable: dryRun === true, readsSchema: true },
        json(asVersion),
        call,
      );
    },
    get: (key, options) => getVersion(transport, key, options),
    update: async (key, body, options) =>
      transport.change(withJson('PUT', await namedPath(transport, key, options), body), options),
    delete: async (key, options) => transport.delete(await namedPath(transport, key, options), options),
    async getContent(key, options = {}) {
      checkCallOptions(options, contentRules);
      const { references, ...call } = options;
      const path = `${await exactPath(transport, key, call)}/content`;
      return transport.send(contentRequest(path, references), schemaText, call);
    },
    async updateContent(key, content, options) {
      const body = contentBody(content);
      const request = withJson('PUT', `${await namedPath(transport, key, options)}/content`, body);
      return transport.change({ ...request, readsSchema: true }, options);
    },
    async references(key, options = {}) {
      checkCallOptions(options, referencesRules);
      const { refType, ...call } = options;
      const path = `${await exactPath(transport, key, call)}/references`;
      return transport.send({ method: 'GET', path, query: { refType } }, json(asReferences), call);
    },
    getState: async (key, options) =>
      (await transport.get(`${await exactPath(transport, key, options)}/state`, asState, options)).state,
    async setState(key, state, options = {}) {
      checkCallOptions(options, dryRunRules);
      checkArgument(state, mustBeState, 'state');
      const { dryRun, ...call } = options;
      const request = withJson('PUT', `${await namedPath(transport, key, call)}/state`, { state });
      return transport.change({ ...request, query: { dryRun }, readsSchema: true }, call);
    },
  };
}
