// Schemas as the command line names them.
import { statSync } from 'node:fs';
import { relative } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type ArtifactType, decodeTextFile } from '@serdes-kit/core';
import {
  type LoadedSchema,
  loadText,
  type NamedSchema,
  readSchemaFiles,
  refuseIfFaulty,
  type SchemaFile,
  warningsOf,
} from '@serdes-kit/schema-tools/internal';
import { fileError, UsageError } from './failure.ts';
import type { Output } from './output.ts';
import { readBytes, type Source, sourceName } from './records/text-stream.ts';

/** Lets a fault through, as an earlier version may have one. `fallback` is for a text that fits several formats. */
export async function readSchemaFile(
  source: Source,
  given?: ArtifactType,
  fallback?: ArtifactType,
): Promise<LoadedSchema> {
  const name = sourceName(source);
  // Read once: it may be a pipe, as in `--against <(git show main:user.avsc)`.
  const text = decodeTextFile(await buffer(readBytes(source)), name, 'INVALID_SCHEMA');
  return loadText(
    { name, text, path: source !== '-' && statSync(source).isFile() ? source : undefined },
    given,
    fallback,
  );
}

export async function loadSchemaFile(source: Source, given?: ArtifactType): Promise<LoadedSchema> {
  const loaded = await readSchemaFile(source, given);
  refuseIfFaulty(loaded);
  return loaded;
}

export function checkExists(location: string): void {
  try {
    statSync(location);
  } catch (error) {
    throw fileError('read', location, error);
  }
}

export function sayPassedOver(paths: readonly string[], output: Output): void {
  for (const path of paths) output.warn(`Passed over ${relative('', path)}: it does not look like a schema.`);
}

/** The schemas in these files and folders, each checked and with its artifact id. */
export async function loadSchemaFiles(
  sources: readonly Source[],
  given: ArtifactType | undefined,
  output: Output,
): Promise<SchemaFile[]> {
  const locations = sources.filter((source) => source !== '-');
  locations.forEach(checkExists);
  const { files, passedOver } = await readSchemaFiles(locations, given);
  sayPassedOver(passedOver, output);
  if (sources.includes('-')) files.unshift({ ...(await loadSchemaFile('-', given)), artifactId: 'schema' });
  if (files.length === 0) throw new UsageError(`Found no schema in ${sources.join(', ')}.`);
  return files;
}

export async function warnAbout(
  schemas: readonly NamedSchema[],
  output: Output,
  options?: { peers: boolean },
): Promise<void> {
  for (const schema of schemas) for (const warning of await warningsOf(schema, options)) output.warn(warning);
}
