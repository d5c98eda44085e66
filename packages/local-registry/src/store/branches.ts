import { Problem } from '../problem.ts';
import { type Artifact, type Branch, newHistory, type Version } from './model.ts';

export const LATEST = 'latest';
export const DRAFTS = 'drafts';

/** Versions and branches are named alike. */
export function checkName(kind: 'Version' | 'Branch', name: string): string {
  if (/^[a-zA-Z0-9._+-]{1,256}$/.test(name)) return name;
  throw new Problem(400, 'Validation', `${kind} ID '${name}' is invalid: use 1 to 256 letters, digits or '._-+'.`);
}

export function addBranch(artifact: Artifact, branchId: string, user: string, systemDefined: boolean): Branch {
  const branch = { branchId, systemDefined, description: undefined, versions: [], ...newHistory(user) };
  artifact.branches.set(branchId, branch);
  return branch;
}

/** Makes the version the tip of a branch, which is created if need be. */
export function appendToBranch(version: Version, branchId: string, user: string): void {
  const { artifact } = version;
  const isSystem = branchId === LATEST || branchId === DRAFTS;
  const branch = artifact.branches.get(branchId) ?? addBranch(artifact, branchId, user, isSystem);
  if (!branch.versions.includes(version)) branch.versions.push(version);
}

export function removeFromBranch(version: Version, branch: Branch | undefined): void {
  if (branch) branch.versions = branch.versions.filter((other) => other !== version);
}
