import type { LocalSchema } from '@serdes-kit/core';
import type { VersionKey } from '@serdes-kit/registry-client';
import {
  isUsable,
  loadSchema,
  registerSchema,
  type SchemaStore,
  unlessBroken,
} from '@serdes-kit/schema-resolver/internal';
import { isPulled } from '../folder/manifest.ts';
import type { SchemaFile } from '../folder/read-folder.ts';
import type { Catalog, ListedVersion } from './catalog.ts';
import { findVersion, isStoredAs } from './registered.ts';

export interface Registration {
  readonly version: ListedVersion;
  /** `older`: a version has this schema, but it is not the latest. */
  readonly status: 'created' | 'unchanged' | 'older';
}

/** Registers files, each after its parts. */
export class Registrar {
  readonly #catalog: Catalog;
  readonly #store: SchemaStore;
  readonly #groupId: string | undefined;

  /** `groupId` is for files that were not pulled, and replaces the main group of those that were. */
  constructor(catalog: Catalog, groupId?: string) {
    this.#catalog = catalog;
    this.#store = catalog.store;
    this.#groupId = groupId;
  }

  /** `asked` overrides the file's artifact id, and names a new version. */
  async registerAll(
    files: readonly SchemaFile[],
    asked: Partial<VersionKey>,
    done: (file: SchemaFile, result: Registration) => unknown,
  ): Promise<void> {
    const keyOf = (file: SchemaFile): VersionKey => ({
      groupId: this.#groupOf(file, file.origin?.groupId),
      artifactId: asked.artifactId ?? file.artifactId,
      version: asked.version,
    });
    // Noted first, as one file may be registered on the way as a part of another.
    const before = await Promise.all(files.map((file) => this.#catalog.versions(keyOf(file))));
    for (const [index, file] of files.entries()) {
      const key = keyOf(file);
      const known = before[index] ?? [];
      const latest = known.findLast(isUsable);
      const likely = known.filter(
        (version) => version === latest || (version.version === file.origin?.version && version.state !== 'DISABLED'),
      );
      const name = (await this.#findAmong(likely, file)) ?? (await this.#register(file, key));
      const old = known.find(({ version }) => version === name);
      const version = old ?? (await findVersion(this.#catalog, { ...key, version: name }));
      const isCurrent = old?.contentId === latest?.contentId || name === file.origin?.version;
      await done(file, { version, status: old === undefined ? 'created' : isCurrent ? 'unchanged' : 'older' });
    }
  }

  #groupOf({ homeGroupId }: SchemaFile, recorded: string | undefined): string {
    const isMain = recorded === undefined || recorded === homeGroupId;
    return (isMain ? this.#groupId : undefined) ?? recorded ?? homeGroupId ?? 'default';
  }

  /** The registry would take the same schema for a new one if only the names of its references' versions differ. */
  async #findAmong(versions: readonly ListedVersion[], file: SchemaFile): Promise<string | undefined> {
    for (const { version, contentId } of versions.toReversed()) {
      const stored = await unlessBroken(() => loadSchema(this.#store, contentId));
      if (stored !== undefined && isStoredAs(file, stored)) return version;
    }
    return undefined;
  }

  /** Gives the version's name. */
  async #register(file: SchemaFile, key: VersionKey): Promise<string> {
    const { artifactType, arrange } = file.format;
    const groupOf = (part: LocalSchema): string | undefined =>
      isPulled(part) ? this.#groupOf(file, part.groupId) : undefined;
    return (await registerSchema(this.#store, key, file.schema, { artifactType, arrange, groupOf })).version;
  }
}
