import { type ArtifactType, SerializationError } from '@serdes-kit/core';

/** For the wording of errors only. */
const FORMAT_NAMES: Readonly<Record<string, string>> = { AVRO: 'an Avro schema', JSON: 'a JSON Schema' };

/** Refuses a schema of another format. */
export function checkArtifactType(subject: string, found: string | undefined, expected: ArtifactType): void {
  if (found === undefined || found === expected) return;
  throw new SerializationError(
    'WRONG_SCHEMA_FORMAT',
    `Expected ${FORMAT_NAMES[expected]}, but ${subject} is ${FORMAT_NAMES[found] ?? `of type ${found}`}.`,
  );
}
