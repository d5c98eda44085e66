import { join, resolve } from 'node:path';
import {
  chooseFiles,
  chooseVersions,
  fetchWithReferences,
  Manifest,
  nameOf,
  outermostSchemas,
  save,
  wouldLoseEdits,
} from '@serdes-kit/schema-tools/internal';
import type { Arguments } from '../arguments.ts';
import { EXIT, type ExitCode, fileError, UsageError } from '../failure.ts';
import { counted, type Output } from '../output.ts';
import { warnAbout } from '../schemas.ts';
import { Settings } from '../settings.ts';
import { versionKey } from './shared.ts';

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const { client } = await new Settings(args).connect();
  if (client === undefined)
    throw args.wrong('pull cannot work on Confluent\'s API. To save its schemas, use "bundle".');
  const folder = args.get('out') ?? '.';
  const manifest = new Manifest(resolve(folder));
  manifest.groupId ??= args.get('group') ?? 'default';
  const named = [...args.operands, ...args.all('artifact')].map((id) => versionKey(args, id));
  if (args.has('version') && named.length !== 1) throw args.wrong('--version needs exactly one artifact.');
  const roots = await chooseVersions(client, named, args.get('group'), (message) => output.warn(message));
  const all = await fetchWithReferences(client, roots, (count) => output.progress(counted(count, 'schema')));
  await warnAbout(await outermostSchemas(all), output);
  const files = chooseFiles(all, manifest);
  try {
    const edited = args.has('force')
      ? []
      : [...files].filter(([{ text }, file]) => wouldLoseEdits(manifest, file, text));
    if (edited.length > 0) {
      const list = edited.map(([, file]) => join(folder, file)).join(', ');
      throw new UsageError(
        `Nothing was written, as these files have changes that would be lost: ${list}. Use --force.`,
      );
    }
    save(files, manifest);
  } catch (error) {
    throw error instanceof UsageError ? error : fileError('write', (error as { path?: string }).path ?? folder, error);
  }
  const artifacts = [...files].map(([{ version: stored }, file]) => {
    const { groupId, artifactId, version, artifactType, contentId } = stored;
    return { file: join(folder, file), groupId, artifactId, version, artifactType, contentId };
  });
  output.result(
    { artifacts },
    artifacts.map((artifact) => `${artifact.file} from ${nameOf(artifact)}`),
  );
  return EXIT.fine;
}
