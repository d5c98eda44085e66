import {
  documentsOf,
  guidText,
  SerializationError,
  type SerializationErrorCode,
  type StoredSchema,
  spaceOf,
} from '@serdes-kit/core';
import {
  type Artifact,
  type BundleContents,
  type BundledArtifact,
  loadSchema,
  toArtifact,
} from '@serdes-kit/schema-resolver/internal';
import { ARTIFACT_TYPES, FORMATS, formatOf, isSupported } from '../formats.ts';
import { warningsOf } from '../load-schema.ts';
import type { Catalog } from './catalog.ts';
import { nameOf } from './registered.ts';

export interface BundleRequest {
  /** With none, all of the group, or of the registry. */
  readonly artifactIds: readonly string[];
  readonly groupId: string | undefined;
  warn(message: string): void;
  progress(schemaCount: number): void;
}

/** By code unit, which no locale changes. */
function compare<T>(first: T, second: T): number {
  return first < second ? -1 : Number(first > second);
}

/** Every version of the artifacts but drafts, and all that they refer to, in an order that follows from the content alone. */
export async function fetchBundle(catalog: Catalog, request: BundleRequest): Promise<BundleContents> {
  const { artifactIds, groupId, warn, progress } = request;
  const { store } = catalog;
  const schemas = new Map<bigint, StoredSchema>();

  async function load(id: bigint, name: string): Promise<void> {
    try {
      const root = schemas.get(id) ?? (await loadSchema(store, id, (part) => schemas.get(part)));
      if (documentsOf(root).some((part) => spaceOf(part.id) !== 0))
        throw new SerializationError('MISSING_REFERENCE', 'It refers to a schema of another context.');
      for (const schema of documentsOf(root)) schemas.set(schema.id, schema);
      progress(schemas.size);
    } catch (error) {
      // One broken old version must not keep its artifact out of every bundle.
      if (!(error instanceof SerializationError && error.code === 'MISSING_REFERENCE')) throw error;
      warn(`Skipped ${name}: ${error.message}`);
    }
  }

  function pass(code: SerializationErrorCode, artifact: Artifact, reason: string): [] {
    if (artifactIds.length > 0) throw new SerializationError(code, `Cannot bundle ${nameOf(artifact)}: ${reason}`);
    warn(`Skipped ${nameOf(artifact)}: ${reason}`);
    return [];
  }

  async function fetchArtifact(artifact: Artifact): Promise<BundledArtifact[]> {
    if (catalog.isInOtherContext?.(artifact))
      return pass(
        'INVALID_ARTIFACT',
        artifact,
        'its context has ids of its own. Bundle it from the URL of that context.',
      );
    // The latest first, so that the list has it even if a version is added meanwhile.
    const latest = await store.version(artifact);
    const all = (await store.versions(artifact)).toReversed();
    const artifactType = all[0]?.artifactType;
    if (artifactType === undefined) return pass('SCHEMA_NOT_FOUND', artifact, 'the registry has no version of it.');
    if (!isSupported(artifactType)) return pass('WRONG_SCHEMA_FORMAT', artifact, `it is of type ${artifactType}.`);
    const loaded = await Promise.all(
      all.map(async ({ version, contentId, globalId, state = 'ENABLED' }) => {
        await load(contentId, nameOf({ ...artifact, version }));
        return schemas.has(contentId)
          ? [{ version, contentId: `${contentId}`, globalId: globalId?.toString(), state }]
          : [];
      }),
    );
    // Of the latest only: an old version cannot be mended.
    const schema = latest && schemas.get(latest.contentId);
    const named = schema && { name: nameOf(artifact), format: await formatOf(artifactType), schema };
    for (const warning of named ? await warningsOf(named) : []) warn(warning);
    const { groupId, artifactId } = artifact;
    return [{ groupId, artifactId, artifactType, latest: latest?.version, versions: loaded.flat() }];
  }

  const keys =
    artifactIds.length > 0
      ? [...new Set(artifactIds)].map((artifactId) => ({ groupId, artifactId }))
      : await catalog.artifacts(groupId);
  const artifacts = (await Promise.all(keys.map(toArtifact).map(fetchArtifact))).flat();
  if (schemas.size === 0) {
    const formats = ARTIFACT_TYPES.map((type) => FORMATS[type].title).join(' or ');
    throw new SerializationError('SCHEMA_NOT_FOUND', `The registry has no artifact of ${formats} to bundle there.`);
  }
  return {
    artifacts: artifacts.sort((a, b) => compare(a.groupId, b.groupId) || compare(a.artifactId, b.artifactId)),
    schemas: [...schemas.values()]
      .sort((a, b) => compare(a.id, b.id))
      .map(({ id, text, references, guid, rules }) => ({
        contentId: `${id}`,
        text,
        references: references.map(({ name, schema }) => ({ name, contentId: `${schema.id}` })),
        guid: guid === undefined ? undefined : guidText(guid),
        rules: rules?.length ? rules : undefined,
      })),
  };
}
