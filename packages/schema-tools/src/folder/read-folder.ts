// The one way to read files and folders, pulled or plain. A manifest only overrides what the files would say.
import { join } from 'node:path';
import { type ArtifactType, documentsOf, invalidOption, type LocalSchema, readTextFile } from '@serdes-kit/core';
import type { SchemaFormat } from '@serdes-kit/core/format';
import { isSameDocument, toPath } from '@serdes-kit/schema-resolver/internal';
import { DEFAULT_TYPE, formatOf } from '../formats.ts';
import { type LoadedSchema, link, naming, refuseIfFaulty, searching } from '../load-schema.ts';
import { type FoundFile, findFiles, isWithin } from './find-files.ts';
import { findManifest, isPulled, type ManifestEntry, type PulledSchema } from './manifest.ts';
import { detectType, isSchemaFile } from './sniff.ts';

/** Its `name` is its absolute path. A part that is one of the files has that file's `artifactId`. */
export interface SchemaFile extends LoadedSchema {
  /** The manifest's, else the path within the folder that was named, or the name of a file that was. */
  readonly artifactId: string;
  /** In a pulled folder, the group whose artifacts lie at its top. */
  readonly homeGroupId?: string | undefined;
  /** Where a pulled file came from. */
  readonly origin?: Pick<ManifestEntry, 'groupId' | 'version'> | undefined;
}

interface Candidate extends FoundFile {
  readonly homeGroupId?: string | undefined;
  readonly pulled?: PulledSchema | undefined;
}

/** Pulled files come in the registry's order, so that an old version that is only a reference does not become the latest. */
function candidatesIn(location: string): Candidate[] {
  const found = findFiles(location);
  const manifest = findManifest(location);
  const order = new Map(manifest?.entries.map(({ file }, index) => [join(manifest.folder, file), index]));
  if (manifest === undefined || ![...order.keys()].some((path) => isWithin(path, location))) return found;
  const rank = ({ path }: FoundFile): number => order.get(path) ?? order.size;
  return found
    .sort((a, b) => rank(a) - rank(b))
    .map((file) => ({ ...file, homeGroupId: manifest.groupId, pulled: manifest.schemaAt(file.path) }));
}

function nameParts(root: LocalSchema, files: readonly SchemaFile[]): void {
  for (const reference of documentsOf(root).flatMap((part) => (isPulled(part) ? [] : part.references))) {
    const part = reference.schema;
    const file = files.find(({ schema }) => schema.text === part.text && isSameDocument(schema, part));
    // A pulled schema knows its group.
    if (file)
      Object.assign(reference, { artifactId: file.artifactId }, isPulled(file.schema) && { schema: file.schema });
  }
}

/**
 * Reads schema files, and the schemas in and below folders, as one artifact each. `given` overrides the format that each
 * seems to have. `passedOver` has the paths of those in folders that are no schemas. Every error names its file.
 */
export async function readSchemaFiles(
  locations: readonly (string | URL)[],
  given?: ArtifactType,
): Promise<{ files: SchemaFile[]; passedOver: string[] }> {
  const candidates = new Map(locations.flatMap((at) => candidatesIn(toPath(at))).map((file) => [file.path, file]));
  const texts: (Candidate & { text: string; format: SchemaFormat })[] = [];
  const passedOver: string[] = [];
  for (const candidate of candidates.values()) {
    const { path, isNamed, pulled } = candidate;
    const text = pulled?.text ?? readTextFile(path, 'INVALID_SCHEMA');
    if (pulled !== undefined || isNamed || (await isSchemaFile(text, path))) {
      const format = await formatOf(given ?? pulled?.artifactType ?? (await detectType(text, path)) ?? DEFAULT_TYPE);
      // Each file is read alone, and later checked before those that refer to it, so that a fault is blamed on its own.
      if (pulled === undefined) naming(path, () => format.checkText(text));
      texts.push({ ...candidate, text, format });
    } else passedOver.push(path);
  }
  const paths = texts.map(({ path }) => path);
  const [inFolder, alone] = [searching(paths, false), searching(paths, true)];
  const files = texts.map(({ path, text, format, isNamed, artifactId, homeGroupId, pulled }) => ({
    ...link(path, format, { text, references: new Map(), file: { path, among: isNamed ? alone : inFolder } }, pulled),
    artifactId: pulled?.artifactId ?? artifactId,
    homeGroupId,
    origin: pulled,
  }));
  const faulty = files.filter(({ fault }) => fault !== undefined);
  faulty.sort((a, b) => documentsOf(a.schema).length - documentsOf(b.schema).length).forEach(refuseIfFaulty);
  for (const { schema } of files) nameParts(schema, files);
  return { files, passedOver };
}

/** For registering. Only pulled files may be versions of one artifact. */
export function checkDistinct(files: readonly SchemaFile[]): void {
  const seen = new Map<string, SchemaFile>();
  for (const file of files) {
    const { artifactId, origin, homeGroupId, name } = file;
    const key = JSON.stringify([origin?.groupId ?? homeGroupId, artifactId]);
    const rival = seen.get(key);
    if (rival !== undefined && !(rival.origin && origin))
      throw invalidOption(`Both ${rival.name} and ${name} would be the artifact "${artifactId}". Rename or move one.`);
    seen.set(key, file);
  }
}
