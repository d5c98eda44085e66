import { invalidOption, messageOf, resolveLimits, type SchemaSource, stringifyJson } from '@serdes-kit/core';
import { readSchemaLocation } from './node/files.ts';
import type { SchemaInput, SchemaSerializerOptions } from './options.ts';

export type { SchemaSource };

/** Text stays as it is written, as the registry's id for a schema follows from its exact text. */
export function schemaText(schema: SchemaInput): string {
  if (typeof schema === 'string') return schema.replace(/^\uFEFF/, '');
  try {
    return stringifyJson(schema, resolveLimits().maxDepth);
  } catch (cause) {
    throw invalidOption(`The schema cannot be written as JSON: ${messageOf(cause)}`, cause);
  }
}

export function readSchemaSource(
  options: Pick<SchemaSerializerOptions, 'schema' | 'schemaLocation' | 'references'>,
): SchemaSource | undefined {
  const { schema, schemaLocation } = options;
  const references = new Map(options.references?.map(({ name, schema }) => [name, schemaText(schema)]));
  if (references.size < (options.references?.length ?? 0)) throw invalidOption('Option "references" has a name twice.');
  if (schemaLocation !== undefined) {
    if (schema !== undefined) throw invalidOption('Give "schema" or "schemaLocation", not both.');
    return { ...readSchemaLocation(schemaLocation), references };
  }
  if (schema !== undefined) return { text: schemaText(schema), references };
  if (references.size > 0) throw invalidOption('Option "references" needs "schema" or "schemaLocation".');
  return undefined;
}
