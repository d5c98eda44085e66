import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { invalidOption, messageOf, readTextFile, resolveLimits, stringifyJson } from '@serdes-kit/core';
import type { SchemaInput, SchemaSerializerOptions } from './options.ts';

/** The application's schema, as the options give it. */
export interface SchemaSource {
  readonly text: string;
  /** The absolute path of `schemaLocation`. */
  readonly path?: string;
  /** The `references` option, from name to text. */
  readonly references: Map<string, string>;
}

/** Text stays as it is written, as the registry's id for a schema follows from its exact text. */
export function schemaText(schema: SchemaInput): string {
  if (typeof schema === 'string') return schema.replace(/^\uFEFF/, '');
  try {
    return stringifyJson(schema, resolveLimits().maxDepth);
  } catch (cause) {
    throw invalidOption(`The schema cannot be written as JSON: ${messageOf(cause)}`, cause);
  }
}

function toPath(location: string | URL): string {
  if (typeof location === 'string' && !/^(file:|https?:\/\/)/i.test(location)) return resolve(location);
  try {
    return fileURLToPath(location);
  } catch {
    throw invalidOption(
      'Option "schemaLocation" must be a path or a file URL: schemas are never fetched from the network.',
    );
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
    const path = toPath(schemaLocation);
    return { text: readTextFile(path, 'INVALID_OPTION'), path, references };
  }
  if (schema !== undefined) return { text: schemaText(schema), references };
  if (references.size > 0) throw invalidOption('Option "references" needs "schema" or "schemaLocation".');
  return undefined;
}
