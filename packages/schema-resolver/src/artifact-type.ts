import {
  type ArtifactType,
  describeId,
  SerializationError,
  type StoredSchema,
  tryParseSchemaText,
} from '@serdes-kit/core';

/** For the wording of errors only. */
const FORMAT_NAMES: Readonly<Record<string, string>> = { AVRO: 'an Avro schema', JSON: 'a JSON Schema' };

/** For a text that is not JSON. Kafka's registries hold many of these. */
export function protobufType(text: string): 'PROTOBUF' | undefined {
  return /\bmessage\s+\w+\s*\{/.test(text) ? 'PROTOBUF' : undefined;
}

/** A stored schema as JSON, if it is that. */
export function parseStored({ id, text }: StoredSchema, expected: ArtifactType): unknown {
  const json = tryParseSchemaText(text);
  if (json === undefined) checkArtifactType(`the schema with ${describeId(id)}`, protobufType(text), expected);
  return json;
}

/** Refuses a schema of another format. */
export function checkArtifactType(subject: string, found: string | undefined, expected: ArtifactType): void {
  if (found === undefined || found === expected) return;
  throw new SerializationError(
    'WRONG_SCHEMA_FORMAT',
    `Expected ${FORMAT_NAMES[expected]}, but ${subject} is ${FORMAT_NAMES[found] ?? `of type ${found}`}.`,
  );
}
