import {
  type ArtifactType,
  type LocalSchema,
  mapParts,
  type SchemaDocument,
  SerializationError,
} from '@serdes-kit/core';
import type { VersionKey } from '@serdes-kit/registry-client';
import { isSameDocument, loadSchema } from '@serdes-kit/schema-resolver/internal';
import { ARTIFACT_TYPES, formatOf, isSupported } from '../formats.ts';
import type { LoadedSchema, NamedSchema } from '../load-schema.ts';
import type { Catalog, ListedVersion } from './catalog.ts';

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

export async function findVersion(catalog: Catalog, key: VersionKey): Promise<ListedVersion> {
  return (await catalog.version(key)) ?? missingVersion(key);
}

export function missingVersion(key: VersionKey): never {
  const advice = 'Check --artifact and --group, or register it with "serdes-kit push FILE --artifact ID".';
  throw new SerializationError('SCHEMA_NOT_FOUND', `The registry has no artifact ${nameOf(key)}. ${advice}`);
}

export async function loadVersion(
  catalog: Catalog,
  version: ListedVersion,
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
  return { name, format: await formatOf(artifactType), schema: await loadSchema(catalog.store, contentId) };
}

export async function loadRegistered(catalog: Catalog, key: VersionKey, expected?: ArtifactType): Promise<NamedSchema> {
  return loadVersion(catalog, await findVersion(catalog, key), expected);
}
