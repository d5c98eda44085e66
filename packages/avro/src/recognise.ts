import { type ArtifactType, isObject } from '@serdes-kit/core';

const SHARED_SCALARS: readonly unknown[] = ['null', 'boolean', 'string'];
const JSON_SCHEMA_ONLY: readonly unknown[] = ['object', 'integer', 'number'];

const isJsonType = (name: unknown): boolean =>
  name === 'array' || SHARED_SCALARS.includes(name) || JSON_SCHEMA_ONLY.includes(name);

/** Whether a parsed schema is surely not Avro, but JSON Schema. False for `{"type":"string"}`, which is both. */
export function isNotAvro(schema: unknown): boolean {
  if (!isObject(schema)) return typeof schema === 'boolean';
  const { type, items } = schema;
  if (type === undefined || JSON_SCHEMA_ONLY.includes(type)) return true;
  if (![type].flat().every(isJsonType)) return false;
  if (Array.isArray(type) || '$schema' in schema || '$id' in schema || '$ref' in schema) return true;
  if (type !== 'array') return false;
  if (!Array.isArray(items)) return items === undefined || isNotAvro(items);
  // A union or a tuple: the first member that can tell decides.
  return isNotAvro(items.find((item) => isNotAvro(item) || !(isObject(item) && isJsonType(item.type))));
}

export function foreignType(schema: unknown): ArtifactType | undefined {
  return isNotAvro(schema) ? 'JSON' : undefined;
}
