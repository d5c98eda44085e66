import { isNotAvro } from '@serdes-kit/avro/internal/recognise';
import { type ArtifactType, tryParseSchemaText } from '@serdes-kit/core';
import { isNotJsonSchema } from '@serdes-kit/json-schema/internal/recognise';
import type { SchemaFormat } from './format.ts';

/** Loaded on demand: a command seldom needs both. */
export async function formatOf(artifactType: ArtifactType): Promise<SchemaFormat> {
  return artifactType === 'AVRO' ? (await import('./avro.ts')).avro : (await import('./json-schema.ts')).jsonSchema;
}

/** The format of a schema's text, which the registry does not give with an id. `{"type":"string"}` could be either. */
export function detectArtifactType(text: string): ArtifactType | undefined {
  const schema = tryParseSchemaText(text);
  if (isNotAvro(schema)) return 'JSON';
  return isNotJsonSchema(schema) ? 'AVRO' : undefined;
}
