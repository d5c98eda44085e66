// The content and references of a version, whether named by global id or by coordinates.
import { rulesOf } from '../formats/artifact-types.ts';
import type { Call } from '../http/call.ts';
import { json, type Reply, text } from '../http/reply.ts';
import { Problem } from '../problem.ts';
import { documentOf } from '../store/documents.ts';
import type { Artifact, Content, Reference, Version } from '../store/model.ts';
import type { Store } from '../store/store.ts';

function textWithReferences(call: Call, store: Store, { artifactType }: Artifact, content: Content): string {
  const handling = call.choice('references', ['PRESERVE', 'DEREFERENCE', 'REWRITE']) ?? 'PRESERVE';
  if (handling === 'PRESERVE' || content.references.length === 0) return content.text;
  const withReferences = rulesOf(artifactType)?.withReferences;
  if (withReferences === undefined) {
    throw new Problem(
      501,
      'NotImplemented',
      `The local registry does not implement references=${handling} for ${artifactType}.`,
    );
  }
  return withReferences(documentOf(store, content), handling);
}

/** `named` is what the headers of a deprecated version call it. */
export function versionContent(
  call: Call,
  store: Store,
  { artifact, content, state }: Version,
  named: { groupId?: string; version: string },
): Reply {
  return text(textWithReferences(call, store, artifact, content), {
    'content-type': content.contentType,
    'x-registry-artifacttype': call.flag('returnArtifactType') ? artifact.artifactType : undefined,
    ...(state === 'DEPRECATED' && {
      'x-registry-deprecated': 'true',
      'x-registry-groupid': named.groupId,
      'x-registry-artifactid': artifact.artifactId,
      'x-registry-version': named.version,
    }),
  });
}

export function isInbound(call: Call): boolean {
  return call.choice('refType', ['OUTBOUND', 'INBOUND']) === 'INBOUND';
}

/** The versions that refer to these coordinates, whether or not anything is there. */
export function inboundReferences(store: Store, target: Omit<Reference, 'name'>): Reply {
  const isTarget = ({ groupId, artifactId, version }: Reference): boolean =>
    groupId === target.groupId && artifactId === target.artifactId && version === target.version;
  return json(
    store
      .allVersions()
      .flatMap(({ artifact: { groupId, artifactId }, version, content }) =>
        content.references.filter(isTarget).map(({ name }) => ({ groupId, artifactId, version, name })),
      ),
  );
}
