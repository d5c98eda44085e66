import {
  type ArtifactReference,
  type ArtifactType,
  documentsOf,
  type LocalSchema,
  leadsIntoCycle,
  SerializationError,
  type StoredSchema,
} from '@serdes-kit/core';
import { type Artifact, DEFAULT_GROUP, describeArtifact, isFixedVersion, toArtifact } from '../artifact.ts';
import { checkArtifactType } from '../artifact-type.ts';
import type { Registering } from '../binding.ts';
import { isSameDocument } from '../schema-identity.ts';
import type { IfExists, SchemaStore, StoredVersion, SubmittedReference } from '../stores/store.ts';
import { unlessBroken } from './find-by-content.ts';
import { isUsable, unusableVersion } from './find-version.ts';
import { loadSchema } from './load-schema.ts';

export interface RegisterOptions extends Registering {
  readonly artifactType: ArtifactType;
  /** For the root: parts are always found or created. @default 'FIND_OR_CREATE_VERSION' */
  readonly ifExists?: IfExists | undefined;
  /** @default the root's */
  groupOf?(part: LocalSchema): string | undefined;
}

type IsSame = (stored: StoredSchema) => boolean;

function isWanted({ version: named }: Artifact, stored: StoredVersion): boolean {
  return isUsable(stored) && stored.version === (named ?? stored.version);
}

/** One schema's way into a store. It reads past the caches: what it finds decides what other schemas refer to for good. */
class Registration {
  readonly #store: SchemaStore;
  readonly #options: RegisterOptions;
  readonly #groupId: string;
  readonly #loaded = new Map<bigint, StoredSchema>();
  readonly #parts = new Map<LocalSchema, Map<string, StoredVersion>>();

  constructor(store: SchemaStore, groupId: string, options: RegisterOptions) {
    this.#store = store;
    this.#groupId = groupId;
    this.#options = options;
  }

  async add(artifact: Artifact, schema: LocalSchema, ifExists: IfExists, isSame?: IsSame): Promise<StoredVersion> {
    const { artifactType } = this.#options;
    const { searchesFirst } = this.#store;
    const exact = isSame && searchesFirst ? await this.#findExact(artifact, schema) : undefined;
    if (exact?.artifactType === artifactType) return exact;
    const existing = await this.#store.versions(artifact);
    // The registry would add our text to an existing artifact whatever its type.
    checkArtifactType(describeArtifact(artifact), existing[0]?.artifactType, artifactType);
    const found = isSame && (await this.#findAmong(existing, artifact, schema, isSame));
    if (found !== undefined) return found;
    const references: SubmittedReference[] = [];
    for (const { name, artifactId, schema: part, isIndirect } of schema.references) {
      const groupId = this.#options.groupOf?.(part) ?? this.#groupId;
      const { version } = await this.#addPart({ groupId, artifactId }, part);
      references.push({ ...(groupId === DEFAULT_GROUP ? {} : { groupId }), artifactId, version, name, isIndirect });
    }
    const stored = await this.#store.register({
      artifact,
      artifactType,
      text: schema.text,
      references,
      ifExists,
      existing,
    });
    if (isUsable(stored)) return stored;
    const twin = existing.find((other) => other.contentId === stored.contentId && isUsable(other));
    if (twin === undefined) throw unusableVersion(artifact, stored);
    return twin;
  }

  async #addPart(artifact: Artifact, part: LocalSchema): Promise<StoredVersion> {
    const { isSamePart = isSameDocument } = this.#options;
    const places = this.#parts.get(part) ?? new Map<string, StoredVersion>();
    const version =
      places.get(artifact.artifactId) ??
      (await this.add(artifact, part, 'FIND_OR_CREATE_VERSION', (stored) => isSamePart(part, stored)));
    this.#parts.set(part, places.set(artifact.artifactId, version));
    return version;
  }

  async #findExact(artifact: Artifact, { text, references }: LocalSchema): Promise<StoredVersion | undefined> {
    const query = { artifactType: this.#options.artifactType, text, hasReferences: references.length > 0 };
    return (await this.#store.findByText(artifact, { ...query, match: 'exact' })).find((each) =>
      isWanted(artifact, each),
    );
  }

  /** The newest usable version that has the schema in this very text, or failing that in another spelling. */
  async #findAmong(
    existing: readonly StoredVersion[],
    artifact: Artifact,
    schema: LocalSchema,
    isSame: IsSame,
  ): Promise<StoredVersion | undefined> {
    const candidates = existing.filter((version) => isWanted(artifact, version));
    const exact = candidates.length > 0 && !this.#store.searchesFirst && (await this.#findExact(artifact, schema));
    if (exact) return exact;
    const { text, references } = schema;
    let respelt: StoredVersion | undefined;
    // It is mostly the newest. A long history is fetched in ever larger batches.
    for (let size = 1; candidates.length > 0 && (respelt === undefined || references.length > 0); size *= 2) {
      const batch = candidates.splice(0, size);
      const loaded = await Promise.all(batch.map(({ contentId }) => unlessBroken(() => this.#load(contentId))));
      for (const [index, stored] of loaded.entries()) {
        if (stored === undefined || !(await unlessBroken(() => isSame(stored)))) continue;
        if (stored.text === text) return batch[index];
        respelt ??= batch[index];
      }
    }
    return respelt;
  }

  async #load(id: bigint): Promise<StoredSchema> {
    const schema = this.#loaded.get(id) ?? (await loadSchema(this.#store, id, (part) => this.#loaded.get(part)));
    for (const part of documentsOf(schema)) this.#loaded.set(part.id, part);
    return schema;
  }
}

/** Registers a schema after its parts. What is there already, as another client may have spelt it, is used and not added. */
export async function registerSchema(
  store: SchemaStore,
  reference: ArtifactReference,
  written: LocalSchema,
  options: RegisterOptions,
): Promise<StoredVersion> {
  const { version, ...coordinates } = toArtifact(reference);
  // A version named "latest" would for ever hide the real latest from those who ask for it.
  const artifact = { ...coordinates, version: isFixedVersion(version) ? version : undefined };
  const { ifExists = 'FIND_OR_CREATE_VERSION', isSameRoot } = options;
  const schema = options.arrange(written);
  if (leadsIntoCycle(schema)) {
    const problem = `Cannot register ${describeArtifact(artifact)}: its references form a cycle, which would harm the registry.`;
    throw new SerializationError('INVALID_SCHEMA', problem);
  }
  const finds = ifExists === 'FIND_OR_CREATE_VERSION' && isSameRoot !== undefined;
  const isSame: IsSame | undefined = finds ? (stored) => isSameRoot(written, stored) : undefined;
  return new Registration(store, artifact.groupId, options).add(artifact, schema, ifExists, isSame);
}
