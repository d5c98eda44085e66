import { randomUUID } from 'node:crypto';
import { checkArtifactType } from '../formats/artifact-types.ts';
import type { Call, Handlers } from '../http/call.ts';
import { json, NO_CONTENT, type Reply } from '../http/reply.ts';
import { Problem } from '../problem.ts';
import { contentHash } from '../store/contents.ts';
import { type Artifact, describeArtifact, newHistory, type Version } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import { readDetails, readVersion, updateDetails, type VersionRequest } from './bodies.ts';
import { ARTIFACTS, sortedPage } from './paging.ts';
import { artifactOf, groupIdOf } from './targets.ts';
import { createVersion } from './versions.ts';
import { artifactView, versionView } from './views.ts';

function checkId(kind: 'Group' | 'Artifact', id: string): string {
  if (/^[^%\u0080-\uffff]{1,512}$/.test(id)) return id;
  throw new Problem(400, `Invalid${kind}Id`, `${kind} IDs have 1 to 512 ASCII characters, and no %.`);
}

function findVersion(artifact: Artifact, { content }: VersionRequest, canonical: boolean): Version | undefined {
  const hash = contentHash(content.text, content.references, canonical ? artifact.artifactType : undefined);
  return [...artifact.versions.values()].findLast(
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
    artifactType: checkArtifactType(body.requiredText('artifactType')),
    versions: new Map(),
    branches: new Map(),
    rules: new Map(),
    ...readDetails(body),
    ...newHistory(call.user),
  };
  const { groupId, artifactId, artifactType } = artifact;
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
  const found = ifExists === 'CREATE_VERSION' ? undefined : findVersion(existing, request, call.flag('canonical'));
  // The real server forgets `dryRun` here and writes. A client that relies on it should find out in its tests.
  return created(existing, found ?? createVersion(store, existing, request, call.user, false));
}

export const artifactHandlers: Handlers = {
  createArtifact,
  listArtifactsInGroup: (call, store) => sortedPage(call, store.artifactsIn(groupIdOf(call)), ARTIFACTS),
  getArtifactMetaData: (call, store) => json(artifactView(artifactOf(call, store))),

  updateArtifactMetaData(call, store) {
    const body = call.json();
    const artifact = artifactOf(call, store);
    const owner = body.text('owner') ?? artifact.owner;
    updateDetails(artifact, body, call.user);
    artifact.owner = owner;
    return NO_CONTENT;
  },

  deleteArtifact(call, store) {
    store.deleteArtifacts([artifactOf(call, store)]);
    return NO_CONTENT;
  },

  deleteArtifactsInGroup(call, store) {
    store.deleteArtifacts(store.artifactsIn(groupIdOf(call)));
    return NO_CONTENT;
  },
};
