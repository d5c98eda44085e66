import {
  type ArtifactType,
  type LocalSchema,
  mapParts,
  type SchemaDocument,
  SerializationError,
} from '@serdes-kit/core';
import type { RegistryClient, Version, VersionKey } from '@serdes-kit/registry-client';
import { ApicurioStore, isSameDocument, loadSchema } from '@serdes-kit/schema-resolver/internal';
import { ARTIFACT_TYPES, formatOf, isSupported } from '../formats.ts';
import type { LoadedSchema, NamedSchema } from '../load-schema.ts';

/** For `.catch()`: the registry's own "not found" becomes `undefined`. */
export function orAbsent(error: unknown): undefined {
  if ((error as { code?: unknown }).code === 'NOT_FOUND') return undefined;
  throw error;
}

export function nameOf({ groupId = 'default', artifactId, version }: VersionKey): string {
  const group = groupId === 'default' ? '' : ` in group ${groupId}`;
  return `${artifactId}${version === undefined ? '' : ` version ${version}`}${group}`;
}

/** Whether `stored` is this schema, as it was written or as it is registered. */
export function isStoredAs(
  { format, schema }: Pick<LoadedSchema, 'format' | 'schema'>,
  stored: SchemaDocument,
): boolean {
  if (isSameDocument(stored, schema)) return true;
  const arranged = format.arrange(schema);
  return isSameDocument(stored, arranged) || isSameDocument(stored, withoutIndirectReferences(arranged));
}

export function withoutIndirectReferences(schema: LocalSchema): LocalSchema {
  return mapParts(schema, (part) => ({ ...part, references: part.references.filter((to) => !to.isIndirect) }));
}

export async function findVersion(client: RegistryClient, key: VersionKey): Promise<Version> {
  const version = await client.versions.get(key).catch(orAbsent);
  if (version !== undefined) return version;
  const advice = 'Check --artifact and --group, or register it with "serdes-kit push FILE --artifact ID".';
  throw new SerializationError('SCHEMA_NOT_FOUND', `The registry has no artifact ${nameOf(key)}. ${advice}`);
}

export async function loadVersion(
  client: RegistryClient,
  version: Version,
  expected?: ArtifactType,
): Promise<NamedSchema> {
  const { artifactType, contentId } = version;
  const name = nameOf(version);
  if (!isSupported(artifactType) || artifactType !== (expected ?? artifactType)) {
    const wanted = expected ?? ARTIFACT_TYPES.toSorted().join(' or ');
    throw new SerializationError(
      'WRONG_SCHEMA_FORMAT',
      `The artifact ${name} is of type ${artifactType}, not ${wanted}.`,
    );
  }
  return { name, format: await formatOf(artifactType), schema: await loadSchema(new ApicurioStore(client), contentId) };
}

export async function loadRegistered(
  client: RegistryClient,
  key: VersionKey,
  expected?: ArtifactType,
): Promise<NamedSchema> {
  return loadVersion(client, await findVersion(client, key), expected);
}
