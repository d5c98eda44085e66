import { resolve } from 'node:path';
import {
  type ArtifactType,
  documentsOf,
  type LocalSchema,
  type SchemaDocument,
  type SchemaFiles,
  type SchemaSource,
  SerializationError,
} from '@serdes-kit/core';
import type { SchemaFormat } from '@serdes-kit/core/format';
import { diskFiles, type SchemaSerializerOptions } from '@serdes-kit/schema-resolver/internal';
import { byNearness, foldersAround, searchableFilesIn } from './folder/find-files.ts';
import { findManifest, isPulled, isUnedited, type PulledSchema } from './folder/manifest.ts';
import { detectType } from './folder/sniff.ts';
import { DEFAULT_TYPE, FORMATS, formatOf } from './formats.ts';

export interface NamedSchema {
  /** What messages call it. */
  readonly name: string;
  readonly format: SchemaFormat;
  readonly schema: SchemaDocument;
}

export interface LoadedSchema extends NamedSchema {
  /** Complete with what it refers to. */
  readonly schema: LocalSchema;
  /** Of the file that it is from. */
  readonly path?: string | undefined;
  /** Why it would be refused as a new schema. Only a file that is as it was pulled is let through with one. */
  readonly fault?: SerializationError | undefined;
}

/** Runs a step on one schema, so that whatever fails names it. */
export function naming<T>(name: string, step: () => T): T {
  try {
    return step();
  } catch (cause) {
    if (!(cause instanceof SerializationError) || cause.message.includes(name)) throw cause;
    throw new SerializationError(cause.code, `${name}: ${cause.message}`, { cause });
  }
}

function faultOf(name: string, step: () => void): SerializationError | undefined {
  try {
    naming(name, step);
    return undefined;
  } catch (error) {
    if (error instanceof SerializationError) return error;
    throw error;
  }
}

/** A name is looked for among the `known` files, and then, with `looksAround`, in the folders around the one that uses it. */
export function searching(known: readonly string[], looksAround: boolean): SchemaFiles {
  const walked = new Map<string, string[]>();
  return diskFiles(function* (path) {
    yield* byNearness(path, known);
    for (const folder of looksAround ? foldersAround(path) : []) {
      if (!walked.has(folder)) walked.set(folder, searchableFilesIn(folder));
      yield (walked.get(folder) as string[]).filter((other) => other !== path);
    }
  });
}

/** A pulled file keeps the references that it had in the registry, unless it has gained one since. */
export function link(name: string, format: SchemaFormat, source: SchemaSource, pulled?: PulledSchema): LoadedSchema {
  const faultIn = (schema: LocalSchema): SerializationError | undefined => faultOf(name, () => format.check(schema));
  const path = source.file?.path;
  if (pulled !== undefined) {
    const fault = faultIn(pulled);
    if (fault?.code !== 'MISSING_REFERENCE') return { name, path, format, schema: pulled, fault };
  }
  const schema = naming(name, () => format.link(source));
  const fault = faultIn(schema);
  return { name, path, format, schema: fault === undefined ? schema : (pulled ?? schema), fault };
}

/** What a registry already holds is what it is, even if older tools let a fault through. */
export function refuseIfFaulty({ schema, fault }: LoadedSchema): void {
  if (fault !== undefined && !documentsOf(schema).every(isUnedited)) throw fault;
}

export interface SchemaText {
  readonly name: string;
  readonly text: string;
  /** Of the regular file that the text is from. */
  readonly path?: string | undefined;
  readonly references?: SchemaSource['references'];
}

/** One schema of any format, with the files that it refers to. `fallback` is for a text that fits several formats. */
export async function loadText(
  { name, text, path: location, references = new Map() }: SchemaText,
  given?: ArtifactType,
  fallback: ArtifactType = DEFAULT_TYPE,
): Promise<LoadedSchema> {
  const path = location === undefined ? undefined : resolve(location);
  const file = path === undefined ? undefined : { path, among: searching([], true) };
  const pulled = file && findManifest(file.path)?.schemaAt(file.path);
  const format = await formatOf(given ?? pulled?.artifactType ?? (await detectType(text, path)) ?? fallback);
  return link(name, format, { text, references, file }, pulled);
}

/** The options that give a serializer this schema. It finds the files beside its own, but no others. */
export function schemaOptions({
  format,
  schema,
  path,
}: LoadedSchema): Pick<SchemaSerializerOptions, 'schema' | 'schemaLocation' | 'references'> {
  const { text } = schema;
  const file = path === undefined ? undefined : { path, among: diskFiles() };
  const findsAll = (): void => format.check(format.link({ text, references: new Map(), file }));
  if (file !== undefined && !isPulled(schema) && !faultOf('', findsAll)) return { schemaLocation: file.path };
  const references = documentsOf(schema).flatMap((part) => part.references);
  const byName = new Map(references.reverse().map(({ name, schema: part }) => [name, { name, schema: part.text }]));
  return { schema: text, references: [...byName.values()] };
}

/** Sentences about what is valid but most likely a mistake. With `peers`, also about what other clients would refuse. */
export async function warningsOf(
  { name, format, schema }: NamedSchema,
  { peers }: { peers?: boolean } = {},
): Promise<string[]> {
  const found: string[] = [];
  // A schema that cannot be read has no warnings: whatever needs to read it says why.
  faultOf(name, () => found.push(...format.warnings(schema)));
  if (peers) found.push(...((await FORMATS[format.artifactType].peerWarnings?.(schema)) ?? []));
  return found.map((warning) => `${name} ${warning}`);
}
