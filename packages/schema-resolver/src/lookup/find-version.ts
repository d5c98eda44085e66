import { type ArtifactType, GLOBAL_IDS, inSpace, SerializationError, wrongOption } from '@serdes-kit/core';
import { type Artifact, describeArtifact } from '../artifact.ts';
import { checkArtifactType } from '../artifact-type.ts';
import type { SchemaStore, StoredVersion } from '../stores/store.ts';

/** Whether messages may be written with this version. A deprecated one still serves. */
export function isUsable({ state }: StoredVersion): boolean {
  return state !== 'DISABLED' && state !== 'DRAFT';
}

export function unusableVersion(artifact: Artifact, { version, state }: StoredVersion): SerializationError {
  const name = describeArtifact({ ...artifact, version });
  return new SerializationError(
    'SCHEMA_DISABLED',
    `Cannot write with ${name}: it is ${state}. Enable it, or use another version.`,
  );
}

function notFound(artifact: Artifact): SerializationError {
  return new SerializationError(
    'SCHEMA_NOT_FOUND',
    `The registry has no ${artifact.version === undefined ? 'enabled version of ' : ''}${describeArtifact(artifact)}. ` +
      'Register it, set "autoRegister" with a schema, or name another with "strategy" or "artifact".',
  );
}

/** The named or the latest version, to write with. */
export async function findVersion(store: SchemaStore, artifact: Artifact): Promise<StoredVersion> {
  const found = await store.version(artifact);
  if (found === undefined) throw notFound(artifact);
  if (!isUsable(found)) throw unusableVersion(artifact, found);
  return found;
}

/** How a version that we found earlier stands now. */
export async function confirmVersion(
  store: SchemaStore,
  artifact: Artifact,
  known: StoredVersion,
): Promise<'usable' | 'disabled' | 'gone'> {
  const current = await store.version({ ...artifact, version: known.version });
  if (current?.contentId !== known.contentId || current.globalId !== known.globalId) return 'gone';
  return isUsable(current) ? 'usable' : 'disabled';
}

/** The id by which messages name this version. */
export function idOfVersion(version: StoredVersion, idSpace: number): bigint {
  if (idSpace !== GLOBAL_IDS) return version.contentId;
  if (version.globalId !== undefined) return inSpace(GLOBAL_IDS, version.globalId);
  throw wrongOption('framing', "asks for a globalId, which only Apicurio's own API and its bundles give.");
}

/** The ids of the named version, or of all. Disabled versions count: messages written with them may still be queued. */
export async function listSchemaIds(
  store: SchemaStore,
  artifact: Artifact,
  type: ArtifactType | undefined,
  idSpace: number,
): Promise<bigint[]> {
  const versions = artifact.version === undefined ? await store.versions(artifact) : [await store.version(artifact)];
  const ids = new Set<bigint>();
  for (const version of versions) {
    if (version === undefined) continue;
    if (type !== undefined) checkArtifactType(describeArtifact(artifact), version.artifactType, type);
    ids.add(idOfVersion(version, idSpace));
  }
  if (ids.size > 0) return [...ids];
  throw new SerializationError('SCHEMA_NOT_FOUND', `The registry has no ${describeArtifact(artifact)}.`);
}
