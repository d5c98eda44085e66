import { randomUUID } from 'node:crypto';
import { checkArtifactType, guessArtifactType } from '../formats/artifact-types.ts';
import type { Call, Handlers } from '../http/call.ts';
import type { Fields } from '../http/fields.ts';
import { json, NO_CONTENT, type Reply } from '../http/reply.ts';
import { Problem, required } from '../problem.ts';
import { applyRules } from '../rules/apply.ts';
import { contentHash } from '../store/contents.ts';
import { type Artifact, describeArtifact, emptyArtifact, type NewContent, type Version } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import { readDetails, readVersion, updateDetails, type VersionRequest } from './bodies.ts';
import { ARTIFACTS, sortedPage } from './paging.ts';
import { artifactOf, groupIdOf } from './targets.ts';
import { createVersion } from './versions.ts';
import { artifactView, versionView } from './views.ts';

export function checkId(kind: 'Group' | 'Artifact', id: string): string {
  if (/^[^%\n\r\u0080-\uffff]{1,512}$/.test(id)) return id;
  throw new Problem(400, `Invalid${kind}Id`, `${kind} IDs have 1 to 512 ASCII characters, and no % or line break.`);
}

function artifactTypeOf(body: Fields, request: VersionRequest | undefined): string {
  if (request !== undefined && !body.text('artifactType')) return guessArtifactType(request.content.text);
  return checkArtifactType(body.requiredText('artifactType'));
}

/** Oldest first. */
export function versionsWithContent(artifact: Artifact, content: NewContent, canonical: boolean): Version[] {
  const hash = contentHash(content.text, content.references, canonical ? artifact.artifactType : undefined);
  return [...artifact.versions.values()].filter(
    (version) => (canonical ? version.content.canonicalHash : version.content.hash) === hash,
  );
}

function created(artifact: Artifact, version: Version | undefined): Reply {
  return json({ artifact: artifactView(artifact), version: version && versionView(version) });
}

function createArtifact(call: Call, store: Store): Reply {
  const ifExists = call.choice('ifExists', ['FAIL', 'CREATE_VERSION', 'FIND_OR_CREATE_VERSION']) ?? 'FAIL';
  const body = call.json();
  const firstVersion = body.object('firstVersion');
  const request = firstVersion && readVersion(firstVersion);
  checkId('Group', call.path('groupId'));
  const requestedId = body.text('artifactId');
  const artifact: Artifact = {
    groupId: groupIdOf(call),
    artifactId: requestedId?.trim() ? checkId('Artifact', requestedId) : randomUUID(),
    artifactType: artifactTypeOf(body, request),
    ...readDetails(body),
    ...emptyArtifact(call.user),
  };
  const { groupId, artifactId, artifactType } = artifact;
  // As if the artifact were new: its own rules, which might switch these off, are not consulted yet.
  if (request && !request.isDraft) applyRules(store, artifact, request.content);
  if (groupId !== undefined) store.ensureGroup(groupId, call.user);
  const content = request && store.contents.ensure(request.content, artifactType, request.isDraft === true);

  const existing = store.findArtifact(groupId, artifactId);
  if (existing === undefined) {
    const dryRun = call.flag('dryRun');
    const version = request && content && store.addVersion(artifact, content, request, call.user, dryRun);
    if (!dryRun) store.addArtifact(artifact);
    return created(artifact, version);
  }
  if (ifExists === 'FAIL' || request === undefined) {
    throw new Problem(409, 'ArtifactAlreadyExists', `The ${describeArtifact(groupId, artifactId)} already exists.`);
  }
  const found =
    ifExists === 'CREATE_VERSION'
      ? undefined
      : versionsWithContent(existing, request.content, call.flag('canonical')).at(-1);
  // The real server forgets `dryRun` here and writes. A client that relies on it should find out in its tests.
  return created(existing, found ?? createVersion(store, existing, request, call.user, false));
}

export const artifactHandlers: Handlers = {
  createArtifact,
  listArtifactsInGroup: (call, store) => sortedPage(call, store.artifactsIn(groupIdOf(call)), ARTIFACTS),
  getArtifactMetaData: (call, store) => json(artifactView(artifactOf(call, store))),

  updateArtifactMetaData(call, store) {
    const body = call.json();
    const owner = body.text('owner');
    if (owner !== undefined) required('body.owner', owner.trim() || undefined);
    const artifact = artifactOf(call, store);
    updateDetails(artifact, body, call.user);
    artifact.owner = owner ?? artifact.owner;
    return NO_CONTENT;
  },

  deleteArtifact(call, store) {
    store.deleteArtifacts([artifactOf(call, store)]);
    return NO_CONTENT;
  },

  deleteArtifactsInGroup(call, store) {
    const artifacts = store.artifactsIn(groupIdOf(call));
    if (artifacts.length === 0)
      throw new Problem(404, 'ArtifactNotFound', `Group '${call.path('groupId')}' has no artifacts.`);
    store.deleteArtifacts(artifacts);
    return NO_CONTENT;
  },
};
