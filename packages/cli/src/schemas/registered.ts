import { type ArtifactType, SerializationError, type StoredSchema } from '@serdes-kit/core';
import type { RegistryClient, Version, VersionKey } from '@serdes-kit/registry-client';
import { ApicurioStore, loadSchema } from '@serdes-kit/schema-resolver/internal';
import type { SchemaFormat } from './format.ts';
import { formatOf } from './formats.ts';

export interface RegisteredSchema {
  readonly version: Version;
  readonly artifactType: ArtifactType;
  readonly format: SchemaFormat;
  readonly schema: StoredSchema;
}

/** For `.catch()`: the registry's own "not found" becomes `undefined`. */
export function orAbsent(error: unknown): undefined {
  if ((error as { code?: unknown }).code === 'NOT_FOUND') return undefined;
  throw error;
}

export function nameOf({ groupId = 'default', artifactId, version }: VersionKey): string {
  const group = groupId === 'default' ? '' : ` in group ${groupId}`;
  return `${artifactId}${version === undefined ? '' : ` version ${version}`}${group}`;
}

export function isSupported(artifactType: string): artifactType is ArtifactType {
  return artifactType === 'AVRO' || artifactType === 'JSON';
}

export async function findVersion(client: RegistryClient, key: VersionKey): Promise<Version> {
  const version = await client.versions.get(key).catch(orAbsent);
  if (version !== undefined) return version;
  const advice = 'Check --artifact and --group, or register it with "serdes-kit push FILE --artifact ID".';
  throw new SerializationError('SCHEMA_NOT_FOUND', `The registry has no artifact ${nameOf(key)}. ${advice}`);
}

export async function loadRegistered(
  client: RegistryClient,
  key: VersionKey,
  expected?: ArtifactType,
): Promise<RegisteredSchema> {
  const version = await findVersion(client, key);
  const { artifactType } = version;
  if (!isSupported(artifactType) || artifactType !== (expected ?? artifactType)) {
    const problem = `The artifact ${nameOf(key)} is of type ${artifactType}, not ${expected ?? 'AVRO or JSON'}.`;
    throw new SerializationError('WRONG_SCHEMA_FORMAT', problem);
  }
  return {
    version,
    artifactType,
    format: await formatOf(artifactType),
    schema: await loadSchema(new ApicurioStore(client), version.contentId),
  };
}
