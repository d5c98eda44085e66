import type { Call, Handlers } from '../http/call.ts';
import { json, NO_CONTENT, type Reply } from '../http/reply.ts';
import { Problem, required } from '../problem.ts';
import { addBranch, checkName } from '../store/branches.ts';
import { type Branch, touch, type Version } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import { page, VERSIONS } from './paging.ts';
import { artifactOf, findArtifact, groupIdOf, versionNotFound } from './targets.ts';
import { historyView } from './views.ts';

function branchView(branch: Branch): object {
  const { branchId, description, systemDefined } = branch;
  return { branchId, description, systemDefined, ...historyView(branch) };
}

function metadata(call: Call, branch: Branch): Reply {
  return json({ groupId: groupIdOf(call), artifactId: call.path('artifactId'), ...branchView(branch) });
}

function branchOf(call: Call, store: Store): Branch {
  const branchId = checkName('Branch', call.path('branchId'));
  const branch = findArtifact(call, store)?.branches.get(branchId);
  if (branch === undefined) throw new Problem(404, 'BranchNotFound', `There is no branch '${branchId}' here.`);
  return branch;
}

function editableBranch(call: Call, store: Store): Branch {
  const branch = branchOf(call, store);
  if (branch.systemDefined)
    throw new Problem(409, 'NotAllowed', `The system branch '${branch.branchId}' cannot be changed.`);
  return branch;
}

function versionsNamed(call: Call, store: Store, names: readonly string[]): Version[] {
  const { versions } = artifactOf(call, store);
  return names.map((name, index) => {
    const version = versions.get(checkName('Version', name));
    if (version === undefined) throw versionNotFound(call, name);
    if (names.indexOf(name) === index) return version;
    throw new Problem(409, 'VersionAlreadyExistsOnBranch', `Version '${name}' is already on the branch.`);
  });
}

function setVersions(call: Call, store: Store, names: (current: string[]) => string[]): Reply {
  const branch = editableBranch(call, store);
  branch.versions = versionsNamed(call, store, names(branch.versions.map(({ version }) => version)));
  touch(branch, call.user);
  return NO_CONTENT;
}

export const branchHandlers: Handlers = {
  getBranchMetaData: (call, store) => metadata(call, branchOf(call, store)),
  listBranchVersions: (call, store) => page(call, branchOf(call, store).versions.toReversed(), VERSIONS),

  listBranches(call, store) {
    const branches = [...artifactOf(call, store).branches.values()].sort((a, b) => (a.branchId < b.branchId ? -1 : 1));
    return page(call, branches, { field: 'branches', view: branchView });
  },

  createBranch(call, store) {
    const body = call.json();
    const branchId = checkName('Branch', body.requiredText('branchId'));
    const artifact = artifactOf(call, store);
    if (artifact.branches.has(branchId))
      throw new Problem(409, 'BranchAlreadyExists', `Branch '${branchId}' already exists.`);
    const details = {
      description: body.text('description'),
      versions: versionsNamed(call, store, body.texts('versions') ?? []),
    };
    return metadata(call, Object.assign(addBranch(artifact, branchId, call.user, false), details));
  },

  updateBranchMetaData(call, store) {
    const description = call.json().text('description');
    touch(Object.assign(editableBranch(call, store), { description }), call.user);
    return NO_CONTENT;
  },

  deleteBranch(call, store) {
    const { branchId } = editableBranch(call, store);
    artifactOf(call, store).branches.delete(branchId);
    return NO_CONTENT;
  },

  addVersionToBranch(call, store) {
    const name = call.json().requiredText('version');
    return setVersions(call, store, (current) => [...current, name]);
  },

  replaceBranchVersions(call, store) {
    const names = required('body.versions', call.json().texts('versions'));
    return setVersions(call, store, () => names);
  },
};
