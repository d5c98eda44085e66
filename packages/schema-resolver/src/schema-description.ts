import { type ArtifactType, isObject, plainId, type StoredSchema } from '@serdes-kit/core';
import { parseStored } from './artifact-type.ts';
import type { FormatBinding } from './binding.ts';

/** The schema that a message was written with. */
export interface SchemaDescription {
  /** The id that the message carries: the registry's `contentId`, unless it is a `globalId` or a GUID's 128 bits. */
  readonly id: bigint;
  readonly format: 'avro' | 'json-schema';
  /** Avro's full name, or a JSON Schema's `title`, else its `$id`. */
  readonly name: string | undefined;
  /** As the registry holds it, without the schemas that it refers to. */
  readonly text: string;
}

const textOf = (value: unknown): string | undefined => (typeof value === 'string' && value !== '' ? value : undefined);

function avroName(json: unknown, { references }: StoredSchema): string | undefined {
  const { type, name, namespace } = isObject(json) ? json : { type: json, name: undefined, namespace: undefined };
  // The whole schema may be the name of a type that a reference defines.
  if (references.some((reference) => reference.name === type)) return type as string;
  if (!['record', 'error', 'enum', 'fixed'].includes(type as string) || typeof name !== 'string') return undefined;
  return name.includes('.') || !textOf(namespace) ? name.replace(/^\./, '') : `${namespace}.${name}`;
}

function jsonSchemaName(json: unknown): string | undefined {
  // Draft 4 spells it `id`.
  return isObject(json) ? (textOf(json.title) ?? textOf(json.$id) ?? textOf(json.id)) : undefined;
}

/** Here and not in the formats' packages, since a program must be able to name a schema of a format that it has not loaded. */
const NAMING = {
  AVRO: { format: 'avro', nameOf: avroName },
  JSON: { format: 'json-schema', nameOf: jsonSchemaName },
} as const satisfies Record<ArtifactType, unknown>;

/** An id does not tell the format. The text mostly does; else a header that only Avro has, else `reader`'s own is taken. */
export function describeSchema(
  schema: StoredSchema,
  reader: FormatBinding,
  hasEncodingHeader: boolean,
): SchemaDescription {
  const { id, text } = schema;
  const json = parseStored(schema, reader.artifactType);
  const isAvro = hasEncodingHeader || avroName(json, schema) !== undefined;
  const { format, nameOf } = NAMING[reader.foreignType(json) ?? (isAvro ? 'AVRO' : reader.artifactType)];
  return { id: plainId(id), format, name: nameOf(json, schema), text };
}
