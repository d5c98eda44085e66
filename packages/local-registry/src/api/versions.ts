import type { Handlers } from '../http/call.ts';
import { json, NO_CONTENT } from '../http/reply.ts';
import { badRequest, Problem } from '../problem.ts';
import { applyRules } from '../rules/apply.ts';
import { appendToBranch, DRAFTS, LATEST, removeFromBranch } from '../store/branches.ts';
import { type Artifact, touch, VERSION_STATES, type Version } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import { readVersion, updateDetails, type VersionRequest } from './bodies.ts';
import { inboundReferences, isInbound, versionContent } from './content.ts';
import { orderOf, sortedPage, VERSIONS } from './paging.ts';
import { artifactOf, findVersion, groupIdOf, versionNameOf, versionNotFound, versionOf } from './targets.ts';
import { versionView } from './views.ts';

export function createVersion(
  store: Store,
  artifact: Artifact,
  request: VersionRequest,
  user: string,
  dryRun: boolean,
): Version {
  if (!request.isDraft) applyRules(store, artifact, request.content);
  const content = store.contents.ensure(request.content, artifact.artifactType, request.isDraft === true);
  return store.addVersion(artifact, content, request, user, dryRun);
}

export const versionHandlers: Handlers = {
  // The real server swaps an explicit `asc` and `desc` on this one operation.
  listArtifactVersions: (call, store) =>
    sortedPage(call, [...artifactOf(call, store).versions.values()], VERSIONS, orderOf(call) === 'asc'),

  createArtifactVersion(call, store) {
    const request = readVersion(call.json());
    return json(versionView(createVersion(store, artifactOf(call, store), request, call.user, call.flag('dryRun'))));
  },

  getArtifactVersionMetaData: (call, store) => json(versionView(versionOf(call, store, 'not disabled'))),

  updateArtifactVersionMetaData(call, store) {
    updateDetails(versionOf(call, store, 'not disabled'), call.json(), call.user);
    return NO_CONTENT;
  },

  deleteArtifactVersion(call, store) {
    store.deleteVersion(versionOf(call, store));
    return NO_CONTENT;
  },

  getArtifactVersionContent(call, store) {
    const version = versionOf(call, store, 'not disabled');
    if (version.state === 'DISABLED') throw versionNotFound(call);
    return versionContent(call, store, version, {
      groupId: call.path('groupId'),
      version: call.path('versionExpression'),
    });
  },

  // A real server refuses this too, unless it is set to let drafts change.
  updateArtifactVersionContent() {
    throw new Problem(405, 'NotAllowed', 'Changing the content of a version is switched off.');
  },

  getArtifactVersionReferences(call, store) {
    const target = {
      groupId: groupIdOf(call),
      artifactId: call.path('artifactId'),
      version: versionNameOf(call, store),
    };
    if (isInbound(call)) return inboundReferences(store, target);
    const version = findVersion(call, store);
    if (version === undefined) throw new Problem(404, 'ArtifactNotFound', versionNotFound(call).title);
    return json(version.content.references);
  },

  getArtifactVersionState: (call, store) => json({ state: versionOf(call, store).state }),

  updateArtifactVersionState(call, store) {
    const state = call.json().requiredChoice('state', VERSION_STATES);
    if (state === 'DRAFT') throw badRequest('A version cannot be made a draft.');
    const version = versionOf(call, store);
    if (version.state === 'DRAFT') applyRules(store, version.artifact, version.content);
    if (state === version.state || call.flag('dryRun')) return NO_CONTENT;
    if (version.state === 'DRAFT') {
      removeFromBranch(version, version.artifact.branches.get(DRAFTS));
      appendToBranch(version, LATEST, call.user);
    }
    version.state = state;
    touch(version, call.user);
    return NO_CONTENT;
  },
};
