import { type ArtifactType, isObject } from '@serdes-kit/core';

const AVRO_ONLY = /^(record|error|enum|fixed|map|int|long|float|double|bytes)$/;

const isAvroType = (name: unknown): boolean => typeof name === 'string' && AVRO_ONLY.test(name);

/** Whether a parsed schema is surely not JSON Schema, but Avro. False for `{"type":"string"}`, which is both. */
export function isNotJsonSchema(schema: unknown): boolean {
  if (!isObject(schema)) return typeof schema === 'string' || Array.isArray(schema);
  const { type, items } = schema;
  if (isAvroType(type)) return true;
  if ('$schema' in schema || '$id' in schema || '$ref' in schema) return false;
  if (Array.isArray(type)) return type.some((member) => isAvroType(member) || isObject(member));
  return type === 'array' && [items].flat().some(isNotJsonSchema);
}

export function foreignType(schema: unknown): ArtifactType | undefined {
  return isNotJsonSchema(schema) ? 'AVRO' : undefined;
}
