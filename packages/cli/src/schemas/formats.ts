import type { ArtifactType } from '@serdes-kit/core';
import type { SchemaFormat } from './format.ts';

/** Loaded on demand: a command seldom needs both. */
export async function formatOf(artifactType: ArtifactType): Promise<SchemaFormat> {
  return artifactType === 'AVRO' ? (await import('./avro.ts')).avro : (await import('./json-schema.ts')).jsonSchema;
}
