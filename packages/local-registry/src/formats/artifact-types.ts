import { parseAvroSchema } from '@serdes-kit/avro/internal';
import { isObject, parseSchemaText } from '@serdes-kit/core';
import { Problem } from '../problem.ts';

export const ARTIFACT_TYPES: readonly string[] = [
  'PROTOBUF',
  'OPENAPI',
  'ASYNCAPI',
  'JSON',
  'AVRO',
  'GRAPHQL',
  'KCONNECT',
  'WSDL',
  'XSD',
  'XML',
];

export function checkArtifactType(artifactType: string): string {
  if (ARTIFACT_TYPES.includes(artifactType)) return artifactType;
  throw new Problem(400, 'InvalidArtifactType', `Invalid or unknown artifact type: ${artifactType}`);
}

/** For a request that names no type. Like the real server's, this guess needs a `$schema` or `properties` for JSON. */
export function guessArtifactType(text: string): string {
  try {
    const json = parseSchemaText(text);
    if (isObject(json) && (String(json.$schema).includes('json-schema.org') || 'properties' in json)) return 'JSON';
    parseAvroSchema({ text, references: [] });
    return 'AVRO';
  } catch {
    throw new Problem(
      400,
      'InvalidArtifactType',
      "Cannot tell the artifact type from the content; send 'artifactType'.",
    );
  }
}
