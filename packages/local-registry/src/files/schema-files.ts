import { linkSchema, parseAvroSchema, parseSchemaJson } from '@serdes-kit/avro/internal';
import {
  type ArtifactType,
  invalidOption,
  type LocalSchema,
  readTextFile,
  referredTo,
  SerializationError,
  tryParseSchemaText,
} from '@serdes-kit/core';
import { checkSchema, SchemaSet, toLocalSchema } from '@serdes-kit/json-schema/internal';
import { isNotJsonSchema } from '@serdes-kit/json-schema/internal/recognise';
import { isSameDocument } from '@serdes-kit/schema-resolver/internal';
import { type FoundFile, findFiles } from './find-files.ts';
import { looksLikeSchema } from './looks-like-schema.ts';

export interface SchemaFile {
  /** Absolute. */
  readonly path: string;
  /** The path within the folder that was named, or the name of a file that was, without the extension. */
  readonly artifactId: string;
  readonly artifactType: ArtifactType;
  /** Checked and complete. A part that is one of the files has that file's `artifactId`. */
  readonly schema: LocalSchema;
}

interface SchemaText extends Omit<SchemaFile, 'schema'> {
  readonly text: string;
}

/** Runs a step on one file, so that whatever fails names the file. */
function inFile<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (cause) {
    if (!(cause instanceof SerializationError) || cause.message.includes(path)) throw cause;
    throw new SerializationError(cause.code, `${path}: ${cause.message}`, { cause });
  }
}

function readText({ path, artifactId, isNamed }: FoundFile, format: ArtifactType | undefined): SchemaText[] {
  const text = readTextFile(path, 'INVALID_SCHEMA');
  if (/\.avsc$/i.test(path)) return [{ path, artifactId, text, artifactType: format ?? 'AVRO' }];
  if (!isNamed && !/\.schema\.json$/i.test(path) && !looksLikeSchema(text)) return [];
  return [
    { path, artifactId, text, artifactType: format ?? (isNotJsonSchema(tryParseSchemaText(text)) ? 'AVRO' : 'JSON') },
  ];
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

function lacksType(schema: LocalSchema): boolean {
  try {
    parseAvroSchema(schema);
    return false;
  } catch (error) {
    return error instanceof SerializationError && error.code === 'MISSING_REFERENCE';
  }
}

/** Avro names a type, not a file. One that no file beside this one defines is taken from the nearest that does. */
function linkAvro({ text, path }: SchemaText, all: readonly SchemaText[]): LocalSchema {
  const schema = linkSchema({ text, path, references: new Map() });
  if (!lacksType(schema)) return schema;
  const others = all.filter((other) => other.artifactType === 'AVRO' && other.path !== path);
  others.sort((a, b) => sharedLength(b.path, path) - sharedLength(a.path, path));
  return linkSchema({ text, path, references: new Map(others.map((other) => [other.path, other.text])) });
}

function checkDistinct(files: readonly SchemaText[]): void {
  const paths = new Map<string, string>();
  for (const { artifactId, path } of files) {
    const rival = paths.get(artifactId);
    if (rival !== undefined)
      throw invalidOption(`Both ${rival} and ${path} would be the artifact "${artifactId}". Rename or move one.`);
    paths.set(artifactId, path);
  }
}

function nameParts(root: LocalSchema, files: readonly SchemaFile[]): void {
  const byText = (part: LocalSchema): SchemaFile[] => files.filter(({ schema }) => schema.text === part.text);
  for (const reference of [root, ...referredTo(root)].flatMap((part) => part.references)) {
    const file = byText(reference.schema).find(({ schema }) => isSameDocument(schema, reference.schema));
    if (file !== undefined) Object.assign(reference, { artifactId: file.artifactId });
  }
}

/**
 * Reads schema files, and the schemas in and below folders, as one artifact each. `format` overrides what each file
 * seems to be. Every error names its file.
 */
export function readSchemaFiles(locations: readonly (string | URL)[], format?: ArtifactType): SchemaFile[] {
  const found = new Map(locations.flatMap(findFiles).map((file) => [file.path, file]));
  const texts = [...found.values()].flatMap((file) => readText(file, format));
  checkDistinct(texts);
  // Each file is read alone, and later checked before those that refer to it, so that a fault is blamed on its own file.
  for (const { path, text, artifactType } of texts) {
    inFile(path, () => (artifactType === 'AVRO' ? parseSchemaJson(text) : new SchemaSet({ text, references: [] })));
  }
  const files = texts.map((file) => {
    const { path, artifactId, artifactType, text } = file;
    const link = () =>
      artifactType === 'AVRO' ? linkAvro(file, texts) : toLocalSchema({ text, path, references: new Map() });
    return { path, artifactId, artifactType, schema: inFile(path, link) };
  });
  for (const { path, artifactType, schema } of files.toSorted(
    (a, b) => referredTo(a.schema).size - referredTo(b.schema).size,
  )) {
    inFile(path, () => (artifactType === 'AVRO' ? parseAvroSchema(schema) : checkSchema(schema)));
    nameParts(schema, files);
  }
  return files;
}
