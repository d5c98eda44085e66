import { type LocalSchema, SerializationError, type StoredSchema } from '@serdes-kit/core';
import { type Artifact, describeArtifact } from '../artifact.ts';
import { checkArtifactType } from '../artifact-type.ts';
import type { WriterBinding } from '../binding.ts';
import type { ResolverCore } from '../resolver-core.ts';
import { isSameDocument } from '../schema-identity.ts';
import { type FoundVersion, isUsable, listVersions, newestFirst, unusableVersion } from './find-version.ts';

/**
 * The newest enabled version that holds the application's schema, found with read access alone.
 *
 * The registry's exact search is tried first. Its canonical search ignores some differences, and neither kind ever matches
 * a version with references, so every other candidate is fetched and compared here.
 */
export async function findByContent(
  { client, contents }: ResolverCore,
  artifact: Artifact,
  schema: LocalSchema,
  binding: WriterBinding<never>,
): Promise<FoundVersion> {
  const { artifactType } = binding;

  async function search(canonical: boolean): Promise<FoundVersion[]> {
    if (schema.references.length > 0) return [];
    const query = {
      groupId: artifact.groupId,
      artifactId: artifact.artifactId,
      canonical,
      artifactType,
      order: 'desc',
    } as const;
    return (await newestFirst(artifact, client.search.versionsByContent(schema.text, query))).filter(isUsable);
  }

  /** A broken version cannot be ours, and must not hide the one that is. */
  async function unlessBroken<T>(attempt: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await attempt();
    } catch (error) {
      if (error instanceof SerializationError && !error.retryable) return undefined;
      throw error;
    }
  }

  /** The first candidate with the same JSON; failing that, the first that the format takes for the same schema. */
  async function bestOf(candidates: FoundVersion[]): Promise<FoundVersion | undefined> {
    const loaded: [FoundVersion, StoredSchema][] = [];
    for (const candidate of candidates) {
      const stored = await unlessBroken(() => contents.load(candidate.contentId));
      if (stored === undefined) continue;
      if (isSameDocument(schema, stored)) return candidate;
      loaded.push([candidate, stored]);
    }
    for (const [candidate, stored] of loaded)
      if (await unlessBroken(() => binding.isSameSchema(stored))) return candidate;
    return undefined;
  }

  const searched = (await search(false))[0] ?? (await bestOf(await search(true)));
  if (searched !== undefined) return searched;

  const versions = await listVersions(client, artifact);
  checkArtifactType(describeArtifact(artifact), versions[0]?.artifactType, artifactType);
  const found = await bestOf(versions.filter(isUsable));
  if (found !== undefined) return found;
  const disabled = await bestOf(versions.filter((version) => !isUsable(version)));
  if (disabled !== undefined) throw unusableVersion(artifact, disabled);

  throw new SerializationError(
    'SCHEMA_NOT_FOUND',
    `No version of ${describeArtifact(artifact)} has the application's schema ` +
      `(${versions.length === 0 ? 'the artifact is missing or empty' : `${versions.length} compared`}). ` +
      'Register the schema or set "autoRegister"; or write with a stored version through "findLatest" or "artifact.version".',
  );
}
