import { isObject, mustBeBoolean, mustBeOneOf, mustBeText, mustHaveShape } from '@serdes-kit/core';
import { asArtifact, asVersion, json } from '../answers.ts';
import { artifactSortRules, checkArgument, checkCallOptions } from '../call-options.ts';
import { hasCode, ignoreNotFound, invalidArgument } from '../errors.ts';
import { withJson } from '../http/request.ts';
import { backoff } from '../http/retry.ts';
import type { Transport } from '../http/transport.ts';
import { listing, readPages } from '../paging.ts';
import { artifactPath, checkId, groupPath } from '../paths.ts';
import type {
  Artifact,
  ArtifactKey,
  ArtifactSortField,
  CallOptions,
  Details,
  IfExists,
  Listing,
  NewArtifact,
  NewVersion,
  SortOptions,
  Version,
} from '../types.ts';
import { type DryRunOptions, detailRules, dryRunRules, mustBeNewVersion, versionBody } from './content.ts';
import type { VersionsApi } from './versions.ts';

export interface CreateArtifactOptions extends DryRunOptions {
  /** `FIND_OR_CREATE_VERSION` may give a disabled version: check its `state`. @default 'FAIL' */
  ifExists?: IfExists | undefined;
  /** Finds by canonical text, which for Avro ignores aliases and an enum's default. @default false */
  canonical?: boolean | undefined;
}

export interface ArtifactsApi {
  list(groupId?: string, options?: SortOptions<ArtifactSortField>): Listing<Artifact>;
  /** A missing group is created. */
  create(
    groupId: string | undefined,
    body: NewArtifact & { firstVersion: NewVersion },
    options?: CreateArtifactOptions,
  ): Promise<{ artifact: Artifact; version: Version }>;
  create(
    groupId: string | undefined,
    body: NewArtifact,
    options?: CreateArtifactOptions,
  ): Promise<{ artifact: Artifact; version?: Version }>;
  get(artifact: ArtifactKey, options?: CallOptions): Promise<Artifact>;
  /** Changes only the fields given. */
  update(artifact: ArtifactKey, body: Details & { owner?: string }, options?: CallOptions): Promise<void>;
  delete(artifact: ArtifactKey, options?: CallOptions): Promise<void>;
  /** Empties a group. */
  deleteAll(groupId: string, options?: CallOptions): Promise<void>;
}

interface Created {
  artifact: Artifact;
  version?: Version;
}

const RACE_TRIES = 6;
const RACE_BACKOFF_MS = 20;

const createRules = {
  ...dryRunRules,
  ifExists: mustBeOneOf('FAIL', 'CREATE_VERSION', 'FIND_OR_CREATE_VERSION'),
  canonical: mustBeBoolean,
};
const mustBeNewArtifact = mustHaveShape(
  { ...detailRules, artifactId: mustBeText, artifactType: mustBeText, firstVersion: mustBeNewVersion },
  ['artifactType'],
);

function asCreated(value: unknown, hasVersion: boolean): Created | undefined {
  if (!isObject(value)) return undefined;
  const artifact = asArtifact(value.artifact);
  if (!hasVersion) return artifact && { artifact };
  const version = asVersion(value.version);
  return artifact && version && { artifact, version };
}

/** The server takes no lock, so of two writers that both find nothing, one gets a conflict. Nothing was written. */
function lostRace(error: unknown, version: NewVersion): boolean {
  if (!hasCode(error, 'CONFLICT')) return false;
  if (error.exceptionName === 'VersionAlreadyExistsException') return version.version === undefined;
  return /^(Artifact|Group)AlreadyExistsException$/.test(error.exceptionName ?? '');
}

export function artifactsApi(transport: Transport, versions: VersionsApi): ArtifactsApi {
  const get: ArtifactsApi['get'] = async (key, options) => transport.get(artifactPath(key), json(asArtifact), options);

  function post(groupId: string | undefined, body: NewArtifact, options: CreateArtifactOptions): Promise<Created> {
    const { ifExists, canonical, dryRun, ...call } = options;
    const firstVersion = body.firstVersion && versionBody(body.firstVersion);
    const request = {
      ...withJson('POST', `${groupPath(groupId)}/artifacts`, { ...body, firstVersion }),
      query: { ifExists, canonical, dryRun },
      readsSchema: true,
      repeatable: dryRun === true || (ifExists === 'FIND_OR_CREATE_VERSION' && firstVersion !== undefined),
    };
    const read = json((value) => asCreated(value, firstVersion !== undefined));
    return transport.send(request, read, call);
  }

  async function create(
    groupId: string | undefined,
    body: NewArtifact,
    options: CreateArtifactOptions = {},
  ): Promise<Created> {
    checkCallOptions(options, createRules);
    checkArgument(body, mustBeNewArtifact, 'body');
    const key = { groupId, artifactId: checkId(body.artifactId, 'artifactId') };
    // The server would make up an id instead.
    if (key.artifactId.trim() === '') throw invalidArgument('The artifactId cannot be blank.');
    const { ifExists = 'FAIL', dryRun, signal, timeoutMs } = options;
    const { firstVersion } = body;
    const call = { signal, timeoutMs };
    if (ifExists === 'FAIL' || firstVersion === undefined) {
      return post(groupId, body, dryRun ? { ...call, dryRun } : options);
    }
    if (dryRun) {
      // Before Apicurio 3.1, `dryRun` beside `ifExists` really writes, so the two never travel together.
      const version = await versions.create(key, firstVersion, { ...call, dryRun }).catch(ignoreNotFound);
      return version ? { artifact: await get(key, call), version } : post(groupId, body, { ...call, dryRun });
    }
    for (let tries = 1; ; tries++) {
      try {
        return await post(groupId, body, options);
      } catch (error) {
        if (tries === RACE_TRIES || !lostRace(error, firstVersion)) throw error;
        await transport.wait(backoff(RACE_BACKOFF_MS, tries), call);
      }
    }
  }

  return {
    list: (groupId, options = {}) =>
      listing(() => {
        checkCallOptions(options, artifactSortRules);
        const query = { order: options.order, orderby: options.orderBy ?? 'artifactId' };
        const path = `${groupPath(groupId)}/artifacts`;
        const request = { method: 'GET', path, query, field: 'artifacts', item: asArtifact } as const;
        return readPages(transport, request, options, { groupId });
      }),
    create: create as ArtifactsApi['create'],
    get,
    update: async (key, body, options) => transport.change(withJson('PUT', artifactPath(key), body), options),
    delete: async (key, options) => transport.delete(artifactPath(key), options),
    deleteAll: async (groupId, options) =>
      transport.delete(`${groupPath(checkId(groupId, 'groupId'))}/artifacts`, options),
  };
}
