import { type LocalSchema, SerializationError, type StoredSchema, withFacts } from '@serdes-kit/core';
import { type Artifact, describeArtifact } from '../artifact.ts';
import { checkArtifactType } from '../artifact-type.ts';
import type { WriterBinding } from '../binding.ts';
import type { ResolverCore } from '../resolver-core.ts';
import { isSameDocument } from '../schema-identity.ts';
import type { StoredVersion, TextQuery } from '../stores/store.ts';
import { isUsable, unusableVersion } from './find-version.ts';

/** A broken version cannot be ours, and must not hide the one that is. */
export async function unlessBroken<T>(attempt: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await attempt();
  } catch (error) {
    if (error instanceof SerializationError && !error.retryable) return undefined;
    throw error;
  }
}

/**
 * The newest enabled version that holds the application's schema, found with read access alone.
 *
 * The store's exact search is tried first. Its loose search ignores some differences, and either kind may miss a version,
 * so every other candidate is fetched and compared here.
 */
export async function findByContent(
  { store, contents }: ResolverCore,
  artifact: Artifact,
  schema: LocalSchema,
  binding: WriterBinding<never>,
): Promise<StoredVersion> {
  const { artifactType } = binding;

  async function search(match: TextQuery['match']): Promise<StoredVersion[]> {
    const query = { artifactType, text: schema.text, hasReferences: schema.references.length > 0, match };
    return (await store.findByText(artifact, query)).filter(isUsable);
  }

  /** The first candidate with the same JSON; failing that, the first that the format takes for the same schema. */
  async function bestOf(candidates: StoredVersion[]): Promise<StoredVersion | undefined> {
    const loaded: [StoredVersion, StoredSchema][] = [];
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

  const searched = (await search('exact'))[0] ?? (await bestOf(await search('loose')));
  if (searched !== undefined) return searched;

  const versions = await store.versions(artifact);
  checkArtifactType(describeArtifact(artifact), versions[0]?.artifactType, artifactType);
  const found = await bestOf(versions.filter(isUsable));
  if (found !== undefined) return found;
  const disabled = await bestOf(versions.filter((version) => !isUsable(version)));
  if (disabled !== undefined) throw unusableVersion(artifact, disabled);

  const compared = versions.length === 0 ? 'the artifact is missing or empty' : `${versions.length} compared`;
  const reason = `No version of ${describeArtifact(artifact)} has the application's schema (${compared})`;
  const advice =
    'Register the schema or set "autoRegister"; or write with a stored version through "findLatest" or "artifact.version".';
  throw withFacts(new SerializationError('SCHEMA_NOT_FOUND', `${reason}. ${advice}`), { reason });
}
