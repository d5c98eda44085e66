import { basename } from 'node:path';
import {
  type ArtifactType,
  COMPATIBILITY_MODES,
  type CompatibilityMode,
  checkOptions,
  invalidOption,
  mustBeBoolean,
  mustBeListOf,
  mustBeOneOf,
  mustBeText,
  mustHaveShape,
  type OptionRules,
} from '@serdes-kit/core';
import type { SchemaSerializerOptions } from '@serdes-kit/schema-resolver';
import { readSchemaSource, serializerRules } from '@serdes-kit/schema-resolver/internal';
import { type CompatibilityReport, compareSchemas } from './check.ts';
import { artifactIdOf } from './folder/find-files.ts';
import { readSchemaFiles } from './folder/read-folder.ts';
import { artifactTypeNamed, FORMAT_NAMES } from './formats.ts';
import { type LoadedSchema, loadText, refuseIfFaulty } from './load-schema.ts';
import { declareTypes } from './types.ts';

/** A schema as a serializer takes it: `schema` (an object or its text) or `schemaLocation`, with any `references`. */
export interface GivenSchema extends Pick<SchemaSerializerOptions, 'schema' | 'schemaLocation' | 'references'> {
  /** @default What the file's extension or the text shows. `{"type":"string"}` is taken for a JSON Schema. */
  format?: 'avro' | 'json-schema' | undefined;
  /**
   * What errors call the schema, and the name of its type if it has none of its own.
   * @default The file's.
   */
  name?: string | undefined;
}

export interface CompatibilityOptions {
  /**
   * `BACKWARD`: the new schema reads old data. `FORWARD`: old schemas read its data. `FULL`: both. A transitive mode
   * compares with every earlier schema, and the others with the last.
   * @default 'BACKWARD'
   */
  mode?: CompatibilityMode | undefined;
}

export interface GenerateTypesOptions {
  /**
   * As the Avro deserializer's option.
   * @default 'auto'
   */
  longs?: 'auto' | 'bigint' | undefined;
  /**
   * Leaves out `bigint`, if you know that no long or JSON number passes 2^53.
   * @default false
   */
  safeNumbers?: boolean | undefined;
}

const schemaRules: OptionRules<GivenSchema> = {
  schema: serializerRules.schema,
  schemaLocation: serializerRules.schemaLocation,
  references: serializerRules.references,
  format: mustBeOneOf(...FORMAT_NAMES),
  name: mustBeText,
};
const mustBeSchema = mustHaveShape(schemaRules);

async function load(given: GivenSchema, argument: string, fallback?: ArtifactType): Promise<LoadedSchema> {
  const source = readSchemaSource(given);
  if (source === undefined) throw invalidOption(`Option "${argument}" needs "schema" or "schemaLocation".`);
  const path = source.file?.path;
  return loadText({ ...source, path, name: given.name ?? path ?? argument }, artifactTypeNamed(given.format), fallback);
}

/**
 * Whether `proposed` may follow the `earlier` versions, which are oldest first. It calls nothing compatible that it cannot
 * show to be. It rejects with `INVALID_SCHEMA`, `MISSING_REFERENCE` or `WRONG_SCHEMA_FORMAT` if it cannot compare them.
 */
export async function checkCompatibility(
  proposed: GivenSchema,
  earlier: readonly GivenSchema[],
  options: CompatibilityOptions = {},
): Promise<CompatibilityReport> {
  const rules = { proposed: mustBeSchema, earlier: mustBeListOf(mustBeSchema) };
  checkOptions({ proposed, earlier }, rules, Object.keys(rules));
  checkOptions(options, { mode: mustBeOneOf(...COMPATIBILITY_MODES) });
  const next = await load(proposed, 'proposed');
  refuseIfFaulty(next);
  const old = await Promise.all(
    earlier.map((given, index) => load(given, `earlier[${index}]`, next.format.artifactType)),
  );
  return compareSchemas(options.mode ?? 'BACKWARD', next, old);
}

/**
 * The source of a TypeScript module with the types of what the deserializers return. A string or a URL is the location of
 * a file, or of a folder, whose sample records are passed over.
 */
export async function generateTypes(
  schemas: readonly (GivenSchema | string | URL)[],
  options: GenerateTypesOptions = {},
): Promise<string> {
  const isLocation = (value: unknown): value is string | URL => typeof value === 'string' || value instanceof URL;
  const mustBeList = mustBeListOf((value, name) =>
    (isLocation(value) ? schemaRules.schemaLocation : mustBeSchema)(value, name),
  );
  checkOptions({ schemas }, { schemas: mustBeList }, ['schemas']);
  checkOptions(options, { longs: mustBeOneOf('auto', 'bigint'), safeNumbers: mustBeBoolean });
  const { files } = await readSchemaFiles(schemas.filter(isLocation));
  for (const [index, given] of schemas.entries()) {
    if (isLocation(given)) continue;
    const loaded = await load(given, `schemas[${index}]`);
    refuseIfFaulty(loaded);
    const fileName = loaded.path && artifactIdOf(basename(loaded.path));
    files.push({ ...loaded, artifactId: given.name ?? fileName ?? 'schema' });
  }
  if (files.length === 0) throw invalidOption('Option "schemas" names no schema.');
  return declareTypes(files, options).source;
}
