// What a request's path names.
import type { Call } from '../http/call.ts';
import { Problem } from '../problem.ts';
import { checkName } from '../store/branches.ts';
import { type Artifact, describeArtifact, storedGroupId, type Version } from '../store/model.ts';
import type { Store } from '../store/store.ts';

const BRANCH_PREFIX = 'branch=';

export function groupIdOf(call: Call): string | undefined {
  return storedGroupId(call.path('groupId'));
}

export function findArtifact(call: Call, store: Store): Artifact | undefined {
  return store.findArtifact(groupIdOf(call), call.path('artifactId'));
}

export function artifactOf(call: Call, store: Store): Artifact {
  return store.artifact(groupIdOf(call), call.path('artifactId'));
}

export function versionNotFound(call: Call, version: string = call.path('versionExpression')): Problem {
  const owner = describeArtifact(groupIdOf(call), call.path('artifactId'));
  return new Problem(404, 'VersionNotFound', `There is no version '${version}' of the ${owner}.`);
}

/** Which version `branch=…` means: only reads of metadata and content pass over disabled ones. */
type Tip = 'any' | 'not disabled';

/** The name that the version expression stands for. Only a branch's tip is sure to exist. */
export function versionNameOf(call: Call, store: Store, tip: Tip = 'any'): string {
  const expression = call.path('versionExpression');
  if (!expression.startsWith(BRANCH_PREFIX)) return checkName('Version', expression);
  const branchId = checkName('Branch', expression.slice(BRANCH_PREFIX.length));
  const branch = findArtifact(call, store)?.branches.get(branchId);
  const version = branch?.versions.findLast(({ state }) => tip === 'any' || state !== 'DISABLED');
  if (version === undefined) throw versionNotFound(call);
  return version.version;
}

export function findVersion(call: Call, store: Store, tip?: Tip): Version | undefined {
  const name = versionNameOf(call, store, tip);
  return findArtifact(call, store)?.versions.get(name);
}

export function versionOf(call: Call, store: Store, tip?: Tip): Version {
  const version = findVersion(call, store, tip);
  if (version === undefined) throw versionNotFound(call);
  return version;
}
