import { existsSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import {
  type ArtifactType,
  type LocalSchema,
  mustBeListOf,
  mustBeOneOf,
  mustBeText,
  mustHaveShape,
  optionRule,
  readTextFile,
  SerializationError,
} from '@serdes-kit/core';
import { sha256 } from '@serdes-kit/core/platform';
import { ARTIFACT_TYPES } from '../formats.ts';

export const MANIFEST_NAME = '.serdes-kit.json';

export interface ManifestEntry {
  /** Within the folder, with `/`. */
  readonly file: string;
  readonly groupId: string;
  readonly artifactId: string;
  readonly version: string;
  readonly artifactType: ArtifactType;
  /** Of the text as it was pulled, to tell whether it has been edited. */
  readonly sha256: string;
  readonly references: readonly { readonly name: string; readonly file: string }[];
}

/** A pulled file's schema, with the place in the registry of each of its parts. */
export interface PulledSchema extends LocalSchema, Omit<ManifestEntry, 'references'> {
  readonly references: { readonly name: string; readonly artifactId: string; readonly schema: PulledSchema }[];
}

const mustBeInside = optionRule(
  'a path inside the folder',
  (value) => typeof value === 'string' && !isAbsolute(value) && !value.split(/[\\/]/).includes('..'),
);
const entryRules = {
  file: mustBeInside,
  groupId: mustBeText,
  artifactId: mustBeText,
  version: mustBeText,
  artifactType: mustBeOneOf(...ARTIFACT_TYPES),
  sha256: mustBeText,
  references: mustBeListOf(mustHaveShape({ name: mustBeText, file: mustBeInside }, ['name', 'file'])),
};
const mustBeManifest = mustHaveShape(
  { groupId: mustBeText, files: mustBeListOf(mustHaveShape(entryRules, Object.keys(entryRules))) },
  ['groupId', 'files'],
);

/** What `pull` knows and the files cannot say: each one's artifact, and which file each reference means. */
export class Manifest {
  readonly folder: string;
  /** The group whose artifacts lie at the top of the folder. */
  groupId: string | undefined;
  /** In the order in which the registry got them. */
  entries: readonly ManifestEntry[] = [];
  readonly #schemas = new Map<string, PulledSchema>();

  /** Empty if the folder has none. */
  constructor(folder: string) {
    this.folder = folder;
    const path = join(folder, MANIFEST_NAME);
    if (!existsSync(path)) return;
    try {
      const json = JSON.parse(readTextFile(path, 'INVALID_SCHEMA'));
      const problem = mustBeManifest(json, '');
      if (problem !== undefined) throw new Error(problem.message);
      this.groupId = json.groupId;
      this.entries = json.files;
    } catch (cause) {
      const problem = `${path} is damaged (${(cause as Error).message}). Delete it, and pull again.`;
      throw new SerializationError('INVALID_SCHEMA', problem, { cause });
    }
  }

  save(): void {
    writeFileSync(
      join(this.folder, MANIFEST_NAME),
      `${JSON.stringify({ groupId: this.groupId, files: this.entries }, null, 2)}\n`,
    );
  }

  /** The schema as the files now have it; `undefined` for a file that was not pulled, or is gone. */
  schemaAt(path: string): PulledSchema | undefined {
    const file = relative(this.folder, path).replaceAll(sep, '/');
    const entry = this.entries.find((known) => known.file === file);
    if (entry === undefined || this.#schemas.has(file) || !existsSync(path)) return this.#schemas.get(file);
    const schema: PulledSchema = { ...entry, text: readTextFile(path, 'INVALID_SCHEMA'), references: [] };
    this.#schemas.set(file, schema);
    for (const { name, file: target } of entry.references) {
      const part = this.schemaAt(join(this.folder, target));
      if (part !== undefined) schema.references.push({ name, artifactId: part.artifactId, schema: part });
    }
    return schema;
  }
}

/** The manifest of the pulled folder that `path`, which is absolute, is or lies in. */
export function findManifest(path: string): Manifest | undefined {
  if (existsSync(join(path, MANIFEST_NAME))) return new Manifest(path);
  return dirname(path) === path ? undefined : findManifest(dirname(path));
}

export function isPulled(schema: LocalSchema): schema is PulledSchema {
  return 'groupId' in schema;
}

/** Reading drops a byte-order mark, and Git may change the line ends. */
export function isUnedited(schema: LocalSchema): boolean {
  const { text } = schema;
  const forms = [text, `\uFEFF${text}`, text.replaceAll('\r\n', '\n')];
  return isPulled(schema) && forms.some((form) => sha256(form) === schema.sha256);
}
