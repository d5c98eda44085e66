import { declareTypes, loadRegistered, type NamedSchema } from '@serdes-kit/schema-tools/internal';
import type { Arguments } from '../arguments.ts';
import { EXIT, type ExitCode } from '../failure.ts';
import { counted, type Output } from '../output.ts';
import { loadSchemaFiles, warnAbout } from '../schemas.ts';
import { Settings } from '../settings.ts';
import { writeResult } from '../write-result.ts';
import { givenType, versionKey } from './shared.ts';

type Artifact = NamedSchema & { readonly artifactId: string };

async function readSchemas(args: Arguments, output: Output): Promise<Artifact[]> {
  const ids = args.all('artifact');
  if (ids.length === 0) return loadSchemaFiles(args.sources(), givenType(args), output);
  const files = args.operands.length > 0 ? await loadSchemaFiles(args.operands, givenType(args), output) : [];
  const catalog = await new Settings(args).connect();
  const load = async (artifactId: string): Promise<Artifact> => ({
    artifactId,
    ...(await loadRegistered(catalog, versionKey(args, artifactId), givenType(args))),
  });
  return [...files, ...(await Promise.all(ids.map(load)))];
}

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const schemas = await readSchemas(args, output);
  await warnAbout(schemas, output);
  const { types, source } = declareTypes(schemas, { longs: args.get('longs'), safeNumbers: args.has('safe-numbers') });
  const file = args.get('out');
  if (file === undefined) {
    output.write(output.isJson ? `${JSON.stringify({ types, source })}\n` : source);
    return EXIT.fine;
  }
  writeResult(file, source);
  output.result({ types, file }, []);
  output.say(`Wrote the types of ${counted(types.length, 'schema')} to ${file}.`);
  return EXIT.fine;
}
