import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type ArtifactType, decodeTextFile, type LocalSchema, referredTo, SerializationError } from '@serdes-kit/core';
import type { SchemaSerializerOptions } from '@serdes-kit/schema-resolver/internal';
import { findManifest } from '../folder/manifest.ts';
import { readBytes, type Source, sourceName } from '../records/text-stream.ts';
import type { SchemaFormat } from './format.ts';
import { detectArtifactType, formatOf } from './formats.ts';

export interface LoadedSchema {
  readonly artifactType: ArtifactType;
  readonly format: SchemaFormat;
  /** Checked, and complete with what it refers to. */
  readonly schema: LocalSchema;
  /** Set when the file and its neighbours are all that it takes, as for a serializer's `schemaLocation`. */
  readonly path?: string | undefined;
}

/** The value of `--format`, as the registry names it. */
export function artifactTypeNamed(format: string | undefined): ArtifactType | undefined {
  if (format === undefined) return undefined;
  return format === 'avro' ? 'AVRO' : 'JSON';
}

/** By the extension `.avsc`, else by the text. `undefined` for a schema such as `{"type":"string"}`, which is both. */
function detectFormat(path: string, text: string): ArtifactType | undefined {
  return /\.avsc$/i.test(path) ? 'AVRO' : detectArtifactType(text);
}

function naming(name: string, error: unknown): unknown {
  if (!(error instanceof SerializationError) || error.message.includes(name)) return error;
  return new SerializationError(error.code, `${name}: ${error.message}`, { cause: error });
}

function isComplete(format: SchemaFormat, schema: LocalSchema): boolean {
  try {
    format.check(schema);
    return true;
  } catch (error) {
    if (error instanceof SerializationError && error.code === 'MISSING_REFERENCE') return false;
    throw error;
  }
}

/** Reads a schema of either format, with the files that it refers to. `fallback` is for one that could be either. */
export async function loadSchemaFile(
  source: Source,
  given?: ArtifactType,
  fallback: ArtifactType = 'JSON',
): Promise<LoadedSchema> {
  const name = sourceName(source);
  // Read once: it may be a pipe, as in `--against <(git show main:user.avsc)`.
  const text = decodeTextFile(await buffer(readBytes(source)), name, 'INVALID_SCHEMA');
  const path = source !== '-' && statSync(source).isFile() ? resolve(source) : undefined;
  const pulled = path === undefined ? undefined : findManifest(path)?.schemaAt(path);
  const artifactType = given ?? pulled?.artifactType ?? detectFormat(source, text) ?? fallback;
  const format = await formatOf(artifactType);
  try {
    // A pulled file keeps the references that it had in the registry, unless it has gained one since.
    if (pulled !== undefined && isComplete(format, pulled)) return { artifactType, format, schema: pulled };
    const schema = format.link({ text, references: new Map(), ...(path === undefined ? {} : { path }) });
    format.check(schema);
    return { artifactType, format, schema, path };
  } catch (error) {
    throw naming(name, error);
  }
}

/** The options that give a serializer this schema. */
export function schemaOptions({
  schema,
  path,
}: LoadedSchema): Pick<SchemaSerializerOptions, 'schema' | 'schemaLocation' | 'references'> {
  if (path !== undefined) return { schemaLocation: path };
  const references = [schema, ...referredTo(schema)].flatMap((part) => part.references);
  const byName = new Map(references.reverse().map(({ name, schema: part }) => [name, { name, schema: part.text }]));
  return { schema: schema.text, references: [...byName.values()] };
}
