import { mustBeListOf, mustBeString, mustBeText, mustHaveShape } from '@serdes-kit/core';
import { asVersion, json, objectWith, type Shape } from '../answers.ts';
import { checkArgument, checkCallOptions, listRules } from '../call-options.ts';
import { withJson } from '../http/request.ts';
import type { Transport } from '../http/transport.ts';
import { listing, readPages } from '../paging.ts';
import { artifactPath, checkGroupId, checkName } from '../paths.ts';
import type { ArtifactKey, Branch, BranchKey, CallOptions, Listing, ListOptions, Version } from '../types.ts';

export interface NewBranch {
  branchId: string;
  description?: string | undefined;
  /** The last is the tip. */
  versions?: readonly string[] | undefined;
}

export interface BranchesApi {
  list(artifact: ArtifactKey, options?: ListOptions): Listing<Branch>;
  create(artifact: ArtifactKey, body: NewBranch, options?: CallOptions): Promise<Branch>;
  get(branch: BranchKey, options?: CallOptions): Promise<Branch>;
  update(branch: BranchKey, body: { description?: string | undefined }, options?: CallOptions): Promise<void>;
  delete(branch: BranchKey, options?: CallOptions): Promise<void>;
  /** The tip comes first. */
  versions(branch: BranchKey, options?: ListOptions): Listing<Version>;
  /** Makes the version the tip. */
  addVersion(branch: BranchKey, version: string, options?: CallOptions): Promise<void>;
  /** The last becomes the tip. */
  replaceVersions(branch: BranchKey, versions: readonly string[], options?: CallOptions): Promise<void>;
}

const mustBeNewBranch = mustHaveShape({
  branchId: mustBeText,
  description: mustBeString,
  versions: mustBeListOf(mustBeText),
});

function branchPath(key: BranchKey): string {
  return `${artifactPath(key)}/branches/${encodeURIComponent(checkName(key.branchId, 'branchId'))}`;
}

/** The server leaves the artifact out of a listed branch. */
function asBranchOf({ groupId, artifactId }: ArtifactKey): Shape<Branch> {
  return (value) => {
    const branch = objectWith<Branch>('branchId')(value);
    return branch && { ...branch, groupId: checkGroupId(groupId), artifactId };
  };
}

export function branchesApi(transport: Transport): BranchesApi {
  return {
    list: (key, options = {}) =>
      listing(() => {
        checkCallOptions(options, listRules);
        const path = `${artifactPath(key)}/branches`;
        return readPages(transport, { method: 'GET', path, field: 'branches', item: asBranchOf(key) }, options);
      }),
    async create(key, body, options) {
      checkArgument(body, mustBeNewBranch, 'body');
      checkName(body.branchId, 'branchId');
      return transport.send(withJson('POST', `${artifactPath(key)}/branches`, body), json(asBranchOf(key)), options);
    },
    get: async (key, options) => transport.get(branchPath(key), json(asBranchOf(key)), options),
    update: async (key, body, options) => transport.change(withJson('PUT', branchPath(key), body), options),
    delete: async (key, options) => transport.delete(branchPath(key), options),
    versions: (key, options = {}) =>
      listing(() => {
        checkCallOptions(options, listRules);
        const path = `${branchPath(key)}/versions`;
        return readPages(transport, { method: 'GET', path, field: 'versions', item: asVersion }, options);
      }),
    async addVersion(key, version, options) {
      const body = { version: checkName(version, 'version') };
      return transport.change(withJson('POST', `${branchPath(key)}/versions`, body), options);
    },
    async replaceVersions(key, versions, options) {
      checkArgument(versions, mustBeListOf(mustBeText), 'versions');
      return transport.change(withJson('PUT', `${branchPath(key)}/versions`, { versions }), options);
    },
  };
}
