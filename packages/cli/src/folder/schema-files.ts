import { readdirSync, statSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { type ArtifactType, readTextFile } from '@serdes-kit/core';
import { readSchemaFiles, type SchemaFile } from '@serdes-kit/local-registry/internal';
import { fileError, UsageError } from '../failure.ts';
import { loadSchemaFile } from '../schemas/schema-file.ts';
import { findManifest, type Manifest } from './manifest.ts';

export interface LocalArtifact extends SchemaFile {
  /** Where a pulled file came from. */
  readonly origin?: { readonly groupId: string; readonly version: string; readonly homeGroupId: string } | undefined;
}

const SCHEMA_SIGN =
  /"(\$ref|properties)"\s*:|"type"\s*:\s*"(object|array|string|number|integer|record|enum|fixed|map)"/;

/** For a file that was added to a pulled folder, where a package.json or sample records may lie too. */
function isSchemaFile(path: string): boolean {
  if (/\.(avsc|schema\.json)$/i.test(path)) return true;
  return /\.json$/i.test(path) && SCHEMA_SIGN.test(readTextFile(path, 'INVALID_SCHEMA'));
}

function filesIn(path: string): string[] {
  return readdirSync(path, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => (entry.isDirectory() ? filesIn(join(path, entry.name)) : [join(path, entry.name)]));
}

/** In the registry's order, so that an old version that is only there as a reference does not become the latest. */
async function readPulled(
  location: string,
  manifest: Manifest,
  given: ArtifactType | undefined,
): Promise<LocalArtifact[]> {
  const entries = new Map(manifest.entries.map((entry) => [join(manifest.folder, entry.file), entry]));
  const isFolder = statSync(location).isDirectory();
  const present = new Set(isFolder ? filesIn(location).sort() : [location]);
  const paths = [...new Set([...entries.keys(), ...present])].filter((path) => present.has(path));
  const artifacts: LocalArtifact[] = [];
  for (const path of paths.filter((found) => entries.has(found) || isSchemaFile(found))) {
    const entry = entries.get(path);
    const { artifactType, schema } = await loadSchemaFile(path, given);
    const name = (isFolder ? relative(location, path) : basename(path)).replaceAll(sep, '/');
    const artifactId = entry?.artifactId ?? name.replace(/(\.schema)?\.json$|\.avsc$/i, '');
    const homeGroupId = manifest.groupId as string;
    artifacts.push({
      path,
      artifactId,
      artifactType,
      schema,
      origin: { groupId: entry?.groupId ?? homeGroupId, version: entry?.version ?? 'latest', homeGroupId },
    });
  }
  return artifacts;
}

/** The manifest, if `path` is a pulled file or a folder that holds some. */
export function manifestFor(path: string): Manifest | undefined {
  const manifest = statSync(path, { throwIfNoEntry: false }) && findManifest(path);
  const holds = (file: string): boolean => `${join(manifest?.folder ?? '', file)}${sep}`.startsWith(path + sep);
  return manifest?.entries.some(({ file }) => holds(file)) ? manifest : undefined;
}

export function checkExists(location: string): void {
  try {
    statSync(location);
  } catch (error) {
    throw fileError('read', location, error);
  }
}

/** The schemas in these files and folders, each checked and with its artifact id. */
export async function readLocalArtifacts(locations: readonly string[], given?: ArtifactType): Promise<LocalArtifact[]> {
  const artifacts: LocalArtifact[] = [];
  const plain: string[] = [];
  for (const location of locations) {
    if (location !== '-') checkExists(location);
    const manifest = location === '-' ? undefined : manifestFor(resolve(location));
    if (location === '-')
      artifacts.push({ ...(await loadSchemaFile(location, given)), path: location, artifactId: 'schema' });
    else if (manifest === undefined) plain.push(location);
    else artifacts.push(...(await readPulled(resolve(location), manifest, given)));
  }
  artifacts.push(...readSchemaFiles(plain, given));
  if (artifacts.length === 0) throw new UsageError(`Found no .avsc or .json schema in ${locations.join(', ')}.`);
  return artifacts;
}
