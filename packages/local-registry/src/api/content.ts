// The content and references of a version, whether named by global id or by coordinates.
import type { Call } from '../http/call.ts';
import { json, type Reply, text } from '../http/reply.ts';
import { Problem } from '../problem.ts';
import type { Version } from '../store/model.ts';
import type { Store } from '../store/store.ts';

export function versionContent(call: Call, { artifact, version, content, state }: Version): Reply {
  const handling = call.choice('references', ['PRESERVE', 'DEREFERENCE', 'REWRITE']) ?? 'PRESERVE';
  if (handling !== 'PRESERVE' && content.references.length > 0) {
    throw new Problem(501, 'NotImplemented', `The local registry does not implement references=${handling}.`);
  }
  return text(content.text, {
    'content-type': content.contentType,
    'x-registry-artifacttype': call.flag('returnArtifactType') ? artifact.artifactType : undefined,
    ...(state === 'DEPRECATED' && {
      'x-registry-deprecated': 'true',
      'x-registry-groupid': artifact.groupId,
      'x-registry-artifactid': artifact.artifactId,
      'x-registry-version': version,
    }),
  });
}

export function versionReferences(call: Call, store: Store, target: Version): Reply {
  if (call.choice('refType', ['OUTBOUND', 'INBOUND']) !== 'INBOUND') return json(target.content.references);
  const inbound = store.allVersions().flatMap(({ artifact: { groupId, artifactId }, version, content }) => {
    const references = content.references.filter((reference) => store.referredTo(reference) === target);
    return references.map(({ name }) => ({ groupId, artifactId, version, name }));
  });
  return json(inbound);
}
