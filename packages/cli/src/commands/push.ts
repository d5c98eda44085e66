import { relative } from 'node:path';
import { plainId } from '@serdes-kit/core';
import { checkDistinct, nameOf, Registrar } from '@serdes-kit/schema-tools/internal';
import type { Arguments } from '../arguments.ts';
import { EXIT, type ExitCode } from '../failure.ts';
import { counted, type Output, printable } from '../output.ts';
import { loadSchemaFiles, warnAbout } from '../schemas.ts';
import { Settings } from '../settings.ts';
import { givenType } from './shared.ts';

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  if (args.operands.length === 0) throw args.wrong('Name a schema file or a folder.');
  if (args.operands.includes('-') && !args.has('artifact'))
    throw args.wrong('A schema from standard input needs --artifact.');
  const catalog = await new Settings(args).connect();
  // Every file is read and checked before the first is sent.
  const files = await loadSchemaFiles(args.operands, givenType(args), output);
  checkDistinct(files);
  if (args.has('artifact') && files.length > 1)
    throw args.wrong(`--artifact names one schema, but there are ${files.length}.`);
  await warnAbout(files, output, { peers: true });
  const artifacts: object[] = [];
  const asked = { artifactId: args.get('artifact'), version: args.get('version') };
  try {
    await new Registrar(catalog, args.get('group')).registerAll(
      files,
      asked,
      async ({ path }, { version: stored, status }) => {
        const { groupId, artifactId, version, artifactType } = stored;
        const contentId = plainId(stored.contentId);
        const file = path === undefined ? '-' : relative('', path);
        artifacts.push({ file, groupId, artifactId, version, artifactType, contentId, status });
        if (!output.isJson)
          output.line(printable(`${status.padEnd(9)} ${nameOf(stored)} (id ${contentId}) from ${file}`));
        if (status === 'older')
          output.warn(`${file} is already version ${version} of ${artifactId}; a later version stays the latest.`);
        else if (asked.version !== undefined && asked.version !== version)
          output.warn(`Version ${asked.version} was not made, as version ${version} already has this schema.`);
        await output.flush();
        output.progress(`${artifacts.length} of ${counted(files.length, 'schema')}`);
      },
    );
  } finally {
    // After a failure too, so that it is known what was registered.
    if (artifacts.length > 0) output.result({ artifacts }, []);
  }
  return EXIT.fine;
}
