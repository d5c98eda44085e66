import { checkId, versionsWithContent } from '../api/artifacts.ts';
import { createVersion } from '../api/versions.ts';
import type { Call, Handlers } from '../http/call.ts';
import { json, type Reply, text } from '../http/reply.ts';
import { Problem } from '../problem.ts';
import { type Artifact, emptyArtifact, type NewContent, type Version } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import { checkSyntax, isLive, readSchema, subjectOf, versionOf, versionsOf, versionView } from './model.ts';

function findWith(call: Call, artifact: Artifact, content: NewContent): Version | undefined {
  const found = versionsWithContent(artifact, content, call.flag('normalize'));
  return found.findLast((version) => isLive(version) || call.flag('deleted'));
}

function register(call: Call, store: Store): Reply {
  const artifactId = checkId('Artifact', call.path('subject'));
  const { content, artifactType } = readSchema(call, store);
  checkSyntax(store, content, artifactType);
  const artifact = store.findArtifact(undefined, artifactId) ?? {
    groupId: undefined,
    artifactId,
    artifactType,
    ...emptyArtifact(call.user),
  };
  const version = findWith(call, artifact, content) ?? createVersion(store, artifact, { content }, call.user, false);
  store.addArtifact(artifact);
  return json({ id: version.content.id });
}

/** A delete first disables versions. `permanent=true` then removes them. */
function remove(call: Call, store: Store, versions: readonly Version[], kind: 'Subject' | 'Schema'): void {
  const isTarget = (referrer: Version): boolean =>
    referrer.content.references.some((reference) => versions.includes(store.referredTo(reference) as Version));
  if (store.allVersions().filter(isLive).some(isTarget)) {
    throw new Problem(422, 'ReferenceExists', 'Another schema refers to it.');
  }
  if (call.flag('permanent') && versions.some(isLive)) {
    throw new Problem(404, `${kind}NotSoftDeleted`, "Delete it without 'permanent' first.");
  }
  for (const version of versions) {
    if (call.flag('permanent')) store.deleteVersion(version);
    else version.state = 'DISABLED';
  }
}

/** As on the real server, `deleted=true` finds nothing once the whole subject is deleted. */
function namedVersion(call: Call, store: Store): Version {
  return versionOf(call, subjectOf(call, store), call.flag('deleted'));
}

export const subjectHandlers: Handlers = {
  register,
  getVersion: (call, store) => json(versionView(store, namedVersion(call, store))),
  listVersions: (call, store) =>
    json(versionsOf(subjectOf(call, store), call.flag('deleted')).map(({ position }) => position)),

  listSubjects(call, store) {
    const subjects = store.artifactsIn(undefined).filter((each) => versionsOf(each, call.flag('deleted')).length > 0);
    return json(
      subjects.map(({ artifactId }) => artifactId).filter((id) => id.startsWith(call.query('subjectPrefix') ?? '')),
    );
  },

  getVersionText(call, store) {
    const { content } = namedVersion(call, store);
    return text(content.text, { 'content-type': content.contentType });
  },

  findVersion(call, store) {
    const found = findWith(call, subjectOf(call, store), readSchema(call, store).content);
    if (found === undefined) throw new Problem(404, 'ContentNotFound', 'No version of the subject has this schema.');
    return json(versionView(store, found));
  },

  deleteSubject(call, store) {
    const artifact = subjectOf(call, store, call.flag('permanent'));
    const versions = versionsOf(artifact, call.flag('permanent'));
    remove(call, store, versions, 'Subject');
    if (call.flag('permanent')) store.deleteArtifacts([artifact]);
    return json(versions.map(({ position }) => position));
  },

  deleteVersion(call, store) {
    const isPermanent = call.flag('permanent');
    const version = versionOf(call, subjectOf(call, store, isPermanent), isPermanent);
    remove(call, store, [version], 'Schema');
    return json(version.position);
  },
};
