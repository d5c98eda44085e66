import { type ArtifactType, SerializationError } from '@serdes-kit/core';
import type { RegistryClient } from '@serdes-kit/registry-client';
import { type Artifact, describeArtifact } from '../artifact.ts';
import { checkArtifactType } from '../artifact-type.ts';
import { isAbsent, translateError } from './registry-errors.ts';

/** What we need of a version's metadata. */
export interface FoundVersion {
  readonly version: string;
  readonly contentId: bigint;
  readonly globalId: bigint;
  readonly artifactType: string;
  readonly state?: string | undefined;
}

/** Whether messages may be written with this version. A deprecated one still serves. */
export function isUsable({ state }: FoundVersion): boolean {
  return state !== 'DISABLED' && state !== 'DRAFT';
}

export function unusableVersion(artifact: Artifact, { version, state }: FoundVersion): SerializationError {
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

/** The named version in any state, or the latest. `undefined` when the registry says that there is none. */
export async function getVersion(client: RegistryClient, artifact: Artifact): Promise<FoundVersion | undefined> {
  try {
    return await client.versions.get(artifact);
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw translateError(error, `look up ${describeArtifact(artifact)}`);
  }
}

/** The named or the latest version, to write with. */
export async function findVersion(client: RegistryClient, artifact: Artifact): Promise<FoundVersion> {
  const found = await getVersion(client, artifact);
  if (found === undefined) throw notFound(artifact);
  if (!isUsable(found)) throw unusableVersion(artifact, found);
  return found;
}

/** How a version that we found earlier stands now. */
export async function confirmVersion(
  client: RegistryClient,
  artifact: Artifact,
  known: FoundVersion,
): Promise<'usable' | 'disabled' | 'gone'> {
  const current = await getVersion(client, { ...artifact, version: known.version });
  if (current?.contentId !== known.contentId) return 'gone';
  return isUsable(current) ? 'usable' : 'disabled';
}

/** The versions of a listing, newest first and without drafts, whose content cannot be had by id. */
export async function newestFirst(artifact: Artifact, listing: AsyncIterable<FoundVersion>): Promise<FoundVersion[]> {
  const versions: FoundVersion[] = [];
  try {
    for await (const version of listing) if (version.state !== 'DRAFT') versions.push(version);
  } catch (error) {
    if (!isAbsent(error)) throw translateError(error, `list the versions of ${describeArtifact(artifact)}`);
  }
  return versions.sort((a, b) => Number(b.globalId - a.globalId));
}

export function listVersions(client: RegistryClient, artifact: Artifact): Promise<FoundVersion[]> {
  return newestFirst(artifact, client.versions.list({ groupId: artifact.groupId, artifactId: artifact.artifactId }));
}

/** The ids of the named version, or of all. Disabled versions count: messages written with them may still be queued. */
export async function listSchemaIds(client: RegistryClient, artifact: Artifact, type: ArtifactType): Promise<bigint[]> {
  const versions =
    artifact.version === undefined ? await listVersions(client, artifact) : [await getVersion(client, artifact)];
  const ids = new Set<bigint>();
  for (const version of versions) {
    if (version === undefined) continue;
    checkArtifactType(describeArtifact(artifact), version.artifactType, type);
    ids.add(version.contentId);
  }
  if (ids.size > 0) return [...ids];
  throw new SerializationError('SCHEMA_NOT_FOUND', `The registry has no ${describeArtifact(artifact)}.`);
}
