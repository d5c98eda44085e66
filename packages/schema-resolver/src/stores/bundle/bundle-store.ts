import {
  describeId,
  GLOBAL_IDS,
  inSpace,
  parseGuid,
  parseSchemaId,
  SerializationError,
  type StoredSchema,
} from '@serdes-kit/core';
import { type Artifact, describeArtifact } from '../../artifact.ts';
import type { SchemaStore, StoredContent, StoredReference, StoredVersion, Submission } from '../store.ts';
import { type BundledSchema, damagedBundle, readBundle } from './file.ts';

interface History {
  readonly latest: string | undefined;
  /** Newest first. */
  readonly versions: StoredVersion[];
}

function keyOf({ groupId, artifactId }: Artifact): string {
  return JSON.stringify([groupId, artifactId]);
}

function link(schemas: readonly BundledSchema[]): (contentId: string) => StoredSchema {
  const drafts = new Map(
    schemas.map(({ contentId, text, rules }): [string, StoredSchema] => [
      contentId,
      { id: BigInt(contentId), text, references: [], rules },
    ]),
  );
  function schemaOf(contentId: string): StoredSchema {
    const schema = drafts.get(contentId);
    if (schema === undefined) throw damagedBundle(`it lacks the schema with id ${contentId}.`);
    return schema;
  }
  for (const { contentId, references } of schemas) {
    const linked = references.map(({ name, contentId: target }) => ({ name, schema: schemaOf(target) }));
    Object.assign(schemaOf(contentId), { references: linked });
  }
  return schemaOf;
}

/** The schemas of a bundle. It answers at once, and takes no write. */
export class BundleStore implements SchemaStore {
  /** Under each id that a message may name them by. */
  readonly schemas: ReadonlyMap<bigint, StoredSchema>;
  readonly #histories = new Map<string, History>();

  constructor(bundle: object | string) {
    const { artifacts, schemas } = readBundle(bundle);
    const schemaOf = link(schemas);
    const byId = new Map(schemas.map(({ contentId }) => [BigInt(contentId), schemaOf(contentId)]));
    const alias = (id: bigint, contentId: string): unknown => byId.set(id, { ...schemaOf(contentId), id });
    this.schemas = byId;
    for (const { guid, contentId } of schemas) if (guid !== undefined) alias(parseGuid(guid) as bigint, contentId);
    for (const artifact of artifacts) {
      const { artifactType, latest } = artifact;
      const versions = artifact.versions.map((each) => ({
        ...each,
        artifactType,
        contentId: schemaOf(each.contentId).id,
        globalId: parseSchemaId(each.globalId),
      }));
      for (const { globalId, contentId } of versions)
        if (globalId !== undefined) alias(inSpace(GLOBAL_IDS, globalId), `${contentId}`);
      this.#histories.set(keyOf(artifact), { latest, versions: versions.reverse() });
    }
  }

  linked(id: bigint): StoredSchema {
    const found = this.schemas.get(id);
    if (found !== undefined) return found;
    const advice = 'The message may be newer than the bundle: write the bundle again, or also give "registry".';
    throw new SerializationError('SCHEMA_NOT_LOADED', `The bundle has no schema with ${describeId(id)}. ${advice}`);
  }

  content(id: bigint): StoredContent {
    const found = this.linked(id);
    // A bundle refers by id alone, which stands in for the artifact.
    const references = found.references.map(({ name, schema }) => ({ name, artifactId: `${schema.id}` }));
    return { text: found.text, references, rules: found.rules };
  }

  targetOf({ artifactId }: StoredReference): bigint {
    return BigInt(artifactId);
  }

  version(artifact: Artifact): StoredVersion | undefined {
    const history = this.#histories.get(keyOf(artifact));
    const named = (name: string | undefined): StoredVersion | undefined =>
      history?.versions.find(({ version }) => version === name);
    const { version = 'branch=latest' } = artifact;
    return named(version) ?? (/^(branch=)?latest$/.test(version) ? named(history?.latest) : undefined);
  }

  versions(artifact: Artifact): StoredVersion[] {
    return [...(this.#histories.get(keyOf(artifact))?.versions ?? [])];
  }

  findByText(): StoredVersion[] {
    return [];
  }

  register({ artifact }: Submission): never {
    throw new SerializationError('SCHEMA_REJECTED', `Cannot register ${describeArtifact(artifact)} in a bundle.`);
  }

  explainRefusal(): undefined {
    return undefined;
  }

  async close(): Promise<void> {}
}
