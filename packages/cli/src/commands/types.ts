import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { AvroTypes } from '@serdes-kit/avro/internal/typescript';
import type { ArtifactType, SchemaDocument } from '@serdes-kit/core';
import { Declarations } from '@serdes-kit/core/typescript';
import { JsonTypes } from '@serdes-kit/json-schema/internal/typescript';
import type { Arguments } from '../arguments.ts';
import { EXIT, type ExitCode, fileError } from '../failure.ts';
import { readLocalArtifacts } from '../folder/schema-files.ts';
import { counted, type Output } from '../output.ts';
import { loadRegistered } from '../schemas/registered.ts';
import { Settings } from '../settings.ts';
import { givenType, versionKey, warnIfNoSchema } from './shared.ts';

interface NamedSchema {
  readonly artifactId: string;
  readonly artifactType: ArtifactType;
  readonly schema: SchemaDocument;
}

async function readSchemas(args: Arguments): Promise<NamedSchema[]> {
  const ids = args.all('artifact');
  if (ids.length === 0) return readLocalArtifacts(args.sources(), givenType(args));
  const files = args.operands.length > 0 ? await readLocalArtifacts(args.operands, givenType(args)) : [];
  const client = await new Settings(args).connect();
  const load = async (artifactId: string): Promise<NamedSchema> => ({
    artifactId,
    ...(await loadRegistered(client, versionKey(args, artifactId), givenType(args))),
  });
  return [...files, ...(await Promise.all(ids.map(load)))];
}

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const anyNumber = args.has('safe-numbers') ? ['number'] : ['number', 'bigint'];
  const declarations = new Declarations();
  const generators = {
    AVRO: new AvroTypes(declarations, args.get('longs') === 'bigint' ? ['bigint'] : anyNumber),
    JSON: new JsonTypes(declarations, anyNumber),
  };
  const schemas = await readSchemas(args);
  for (const schema of schemas) await warnIfNoSchema(output, schema.artifactId, schema);
  // Every schema claims its own name before the types within them are named.
  const types = schemas.map(({ artifactId, artifactType, schema }) => ({
    artifactId,
    name: generators[artifactType].declare(schema, artifactId),
  }));
  const source = declarations.toSource();
  const file = args.get('out');
  if (file === undefined) {
    output.write(output.isJson ? `${JSON.stringify({ types, source })}\n` : source);
    return EXIT.fine;
  }
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, source);
  } catch (error) {
    throw fileError('write', file, error);
  }
  output.result({ types, file }, []);
  output.say(`Wrote the types of ${counted(types.length, 'schema')} to ${file}.`);
  return EXIT.fine;
}
