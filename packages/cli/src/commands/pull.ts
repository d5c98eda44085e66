import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type ArtifactType, SerializationError } from '@serdes-kit/core';
import type { RegistryClient, Version } from '@serdes-kit/registry-client';
import type { Arguments } from '../arguments.ts';
import { EXIT, type ExitCode, fileError, UsageError } from '../failure.ts';
import { type Fetched, fetchWithReferences } from '../folder/fetch.ts';
import { FileNames, sha256 } from '../folder/file-names.ts';
import { Manifest, type ManifestEntry } from '../folder/manifest.ts';
import { counted, type Output } from '../output.ts';
import { findVersion, isSupported, nameOf, orAbsent } from '../schemas/registered.ts';
import { Settings } from '../settings.ts';
import { versionKey } from './shared.ts';

/** For a version that is only there because another schema refers to it, beside the artifact's main one. */
const OTHER_VERSIONS = '_versions';

async function chooseVersions(client: RegistryClient, args: Arguments, output: Output): Promise<Version[]> {
  const ids = [...args.operands, ...args.all('artifact')];
  if (args.has('version') && ids.length !== 1) throw args.wrong('--version needs exactly one artifact.');
  const artifacts = ids.length > 0 ? [] : await client.search.artifacts({ groupId: args.get('group') }).toArray();
  const versions = await Promise.all([
    ...ids.map((id) => findVersion(client, versionKey(args, id))),
    ...artifacts.map(async (artifact) => {
      const latest = await client.versions.get(artifact).catch(orAbsent);
      if (latest === undefined) output.warn(`Skipped ${nameOf(artifact)}: it has no enabled version.`);
      return latest;
    }),
  ]);
  const usable = versions
    .filter((version) => version !== undefined)
    .filter((version) => {
      if (!isSupported(version.artifactType))
        output.warn(`Skipped ${nameOf(version)}: it is of type ${version.artifactType}.`);
      return isSupported(version.artifactType);
    });
  if (usable.length > 0) return usable;
  throw new SerializationError('SCHEMA_NOT_FOUND', 'The registry has no Avro or JSON schema to pull there.');
}

/** An artifact keeps the file that an earlier pull gave it. The versions that were asked for come first in `all`. */
function chooseFiles(all: readonly Fetched[], manifest: Manifest): Map<Fetched, string> {
  const names = new FileNames(manifest.entries.map(({ file }) => file));
  const hasMainFile = new Set<string>();
  const fileOf = ({ groupId, artifactId, version, artifactType }: Version): string => {
    const artifact = JSON.stringify([groupId, artifactId]);
    const isMain = !hasMainFile.has(artifact);
    hasMainFile.add(artifact);
    const earlier = manifest.entries.find(
      (entry) =>
        entry.groupId === groupId &&
        entry.artifactId === artifactId &&
        (entry.file.startsWith(`${OTHER_VERSIONS}/`) ? !isMain && entry.version === version : isMain),
    );
    const id = groupId === manifest.groupId ? artifactId : `${groupId}/${artifactId}`;
    return (
      earlier?.file ?? names.claim(isMain ? id : `${OTHER_VERSIONS}/${version}/${id}`, artifactType as ArtifactType)
    );
  };
  return new Map(all.map((fetched) => [fetched, fileOf(fetched.version)]));
}

function wouldLoseEdits(manifest: Manifest, file: string, text: string): boolean {
  const path = join(manifest.folder, file);
  if (!existsSync(path)) return false;
  const current = readFileSync(path, 'utf8');
  return current !== text && sha256(current) !== manifest.entries.find((entry) => entry.file === file)?.sha256;
}

function save(files: ReadonlyMap<Fetched, string>, manifest: Manifest): void {
  const entries: ManifestEntry[] = [];
  for (const [{ version: stored, text, references }, file] of [...files].sort(([a], [b]) =>
    Number(a.version.globalId - b.version.globalId),
  )) {
    const { groupId, artifactId, version } = stored;
    const path = join(manifest.folder, file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    const links = references.map(({ name, target }) => ({ name, file: files.get(target) as string }));
    entries.push({
      file,
      groupId,
      artifactId,
      version,
      artifactType: stored.artifactType as ArtifactType,
      sha256: sha256(text),
      references: links,
    });
  }
  const written = new Set(files.values());
  manifest.entries = [...manifest.entries.filter(({ file }) => !written.has(file)), ...entries];
  manifest.save();
}

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const client = await new Settings(args).connect();
  const folder = args.get('out') ?? '.';
  const manifest = new Manifest(resolve(folder));
  manifest.groupId ??= args.get('group') ?? 'default';
  const roots = await chooseVersions(client, args, output);
  const all = await fetchWithReferences(client, roots, (count) => output.progress(counted(count, 'schema')));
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
