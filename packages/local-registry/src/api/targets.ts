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

export function artifactOf(call: Call, store: Store): Artifact {
  return store.artifact(groupIdOf(call), call.path('artifactId'));
}

export function versionNotFound(call: Call, version: string = call.path('versionExpression')): Problem {
  const owner = describeArtifact(groupIdOf(call), call.path('artifactId'));
  return new Problem(404, 'VersionNotFound', `There is no version '${version}' of the ${owner}.`);
}

/** `tip` says which version `branch=…` means: only reads of metadata and content pass over disabled ones. */
export function versionOf(call: Call, store: Store, tip: 'any' | 'not disabled' = 'any'): Version {
  const expression = call.path('versionExpression');
  const artifact = store.findArtifact(groupIdOf(call), call.path('artifactId'));
  let version: Version | undefined;
  if (expression.startsWith(BRANCH_PREFIX)) {
    const branchId = checkName('Branch', expression.slice(BRANCH_PREFIX.length));
    version = artifact?.branches.get(branchId)?.versions.findLast(({ state }) => tip === 'any' || state !== 'DISABLED');
  } else {
    checkName('Version', expression);
    version = artifact?.versions.get(expression);
  }
  if (version === undefined) throw versionNotFound(call);
  return version;
}
