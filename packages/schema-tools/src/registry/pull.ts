import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type ArtifactType, SerializationError } from '@serdes-kit/core';
import { sha256 } from '@serdes-kit/core/platform';
import type { RegistryClient, Version, VersionKey } from '@serdes-kit/registry-client';
import { ignoreNotFound } from '@serdes-kit/registry-client/internal';
import { FileNames } from '../folder/file-names.ts';
import type { Manifest, ManifestEntry } from '../folder/manifest.ts';
import { ARTIFACT_TYPES, FORMATS, isSupported } from '../formats.ts';
import type { Fetched } from './fetch.ts';
import { missingVersion, nameOf } from './registered.ts';

/** For a version that is only there because another schema refers to it, beside the artifact's main one. */
const OTHER_VERSIONS = '_versions';

/** The named versions, or else the latest of each artifact in the group, or in the registry. */
export async function chooseVersions(
  client: RegistryClient,
  named: readonly VersionKey[],
  groupId: string | undefined,
  warn: (message: string) => void,
): Promise<Version[]> {
  const artifacts = named.length > 0 ? [] : await client.search.artifacts({ groupId }).toArray();
  const versions = await Promise.all([
    ...named.map(async (key) => (await client.versions.get(key).catch(ignoreNotFound)) ?? missingVersion(key)),
    ...artifacts.map(async (artifact) => {
      const latest = await client.versions.get(artifact).catch(ignoreNotFound);
      if (latest === undefined) warn(`Skipped ${nameOf(artifact)}: it has no enabled version.`);
      return latest;
    }),
  ]);
  const usable = versions
    .filter((version) => version !== undefined)
    .filter((version) => {
      if (!isSupported(version.artifactType))
        warn(`Skipped ${nameOf(version)}: it is of type ${version.artifactType}.`);
      return isSupported(version.artifactType);
    });
  if (usable.length > 0) return usable;
  const formats = ARTIFACT_TYPES.map((type) => FORMATS[type].title).join(' or ');
  throw new SerializationError('SCHEMA_NOT_FOUND', `The registry has no artifact of ${formats} to pull there.`);
}

/** An artifact keeps the file that an earlier pull gave it. The versions that were asked for come first in `all`. */
export function chooseFiles(all: readonly Fetched[], manifest: Manifest): Map<Fetched, string> {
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

export function wouldLoseEdits(manifest: Manifest, file: string, text: string): boolean {
  const path = join(manifest.folder, file);
  if (!existsSync(path)) return false;
  const current = readFileSync(path, 'utf8');
  return current !== text && sha256(current) !== manifest.entries.find((entry) => entry.file === file)?.sha256;
}

export function save(files: ReadonlyMap<Fetched, string>, manifest: Manifest): void {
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
