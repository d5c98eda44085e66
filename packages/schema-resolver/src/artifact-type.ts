import { type ArtifactType, isObject, SerializationError, tryParseSchemaText } from '@serdes-kit/core';

const ONLY_AVRO: readonly unknown[] = [
  'record',
  'error',
  'enum',
  'fixed',
  'map',
  'int',
  'long',
  'float',
  'double',
  'bytes',
];
const FORMAT_NAMES: Readonly<Record<string, string>> = { AVRO: 'an Avro schema', JSON: 'a JSON Schema' };

function formatOf(schema: unknown): ArtifactType | undefined {
  if (typeof schema === 'boolean') return 'JSON';
  if (typeof schema === 'string' || Array.isArray(schema)) return 'AVRO';
  if (!isObject(schema)) return undefined;
  const { type, items } = schema;
  if (ONLY_AVRO.includes(type)) return 'AVRO';
  if (type === undefined || type === 'object' || type === 'integer' || type === 'number') return 'JSON';
  if ('$schema' in schema || '$id' in schema || '$ref' in schema) return 'JSON';
  if (Array.isArray(type))
    return type.some((member) => ONLY_AVRO.includes(member) || isObject(member)) ? 'AVRO' : 'JSON';
  if (type !== 'array') return undefined;
  if (items === undefined) return 'JSON';
  return Array.isArray(items) ? items.map(formatOf).find(Boolean) : formatOf(items);
}

/** The format of a schema's text, which the registry does not give with an id. `{"type":"string"}` could be either. */
export function detectArtifactType(text: string): ArtifactType | undefined {
  return formatOf(tryParseSchemaText(text));
}

/** Refuses a schema of another format. */
export function checkArtifactType(subject: string, found: string | undefined, expected: ArtifactType): void {
  if (found === undefined || found === expected) return;
  throw new SerializationError(
    'WRONG_SCHEMA_FORMAT',
    `Expected ${FORMAT_NAMES[expected]}, but ${subject} is ${FORMAT_NAMES[found] ?? `of type ${found}`}.`,
  );
}
