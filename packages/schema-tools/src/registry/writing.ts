import type { ArtifactType } from '@serdes-kit/core';
import { type SchemaSerializerOptions, topicId } from '@serdes-kit/schema-resolver';
import { chooseArtifact, isSameDocument, writesOwnSchema } from '@serdes-kit/schema-resolver/internal';
import { type LoadedSchema, type NamedSchema, schemaOptions } from '../load-schema.ts';
import type { Catalog } from './catalog.ts';
import { enabledVersions } from './history.ts';
import { findVersion, loadVersion } from './registered.ts';

/** The schema that a serializer with these options writes a topic with, and the options that hold it to that one. */
export async function chooseWriter(
  catalog: Catalog,
  choice: Parameters<typeof chooseArtifact>[0],
  topic: string,
  local: LoadedSchema | undefined,
  expected: ArtifactType | undefined = local?.format.artifactType,
): Promise<NamedSchema & { readonly options: SchemaSerializerOptions }> {
  const artifact = chooseArtifact(choice, topic, { record: local?.format.recordOf?.(local.schema) });
  const own = local !== undefined && writesOwnSchema(choice, artifact) ? local : undefined;
  if (own !== undefined && own.fault === undefined)
    return { ...own, options: { ...schemaOptions(own), artifact: choice.artifact, autoRegister: choice.autoRegister } };
  // A serializer refuses a pulled schema that has a fault, but writes with the version that it was pulled from.
  const versions =
    own === undefined ? [await findVersion(catalog, artifact)] : await enabledVersions(catalog, artifact);
  for (const version of versions.toReversed()) {
    const stored = await loadVersion(catalog, version, expected);
    if (own !== undefined && !isSameDocument(stored.schema, own.schema)) continue;
    // Pinned, so that a version added during a long run changes nothing.
    const pinned = { ...artifact, version: version.version };
    return { ...stored, options: { artifact: pinned, strategy: topicId(), autoRegister: false } };
  }
  throw own?.fault;
}
