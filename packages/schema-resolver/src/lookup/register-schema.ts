import { type ArtifactReference, type ArtifactType, type LocalSchema, referredTo } from '@serdes-kit/core';
import { DEFAULT_GROUP, describeArtifact, isFixedVersion, toArtifact } from '../artifact.ts';
import { checkArtifactType } from '../artifact-type.ts';
import { digestOf } from '../schema-identity.ts';
import type { IfExists, SchemaStore, StoredVersion, Submission } from '../stores/store.ts';
import { isUsable, unusableVersion } from './find-version.ts';

async function storeVersion(store: SchemaStore, submission: Submission): Promise<StoredVersion> {
  const { artifact, artifactType } = submission;
  // The registry would add our text to an existing artifact whatever its type.
  const latest = await store.version({ ...artifact, version: undefined });
  checkArtifactType(describeArtifact(artifact), latest?.artifactType, artifactType);
  const stored = await store.register(submission);
  if (isUsable(stored)) return stored;
  const twin = (await store.versions(artifact)).find(
    (other) => other.contentId === stored.contentId && isUsable(other),
  );
  if (twin === undefined) throw unusableVersion(artifact, stored);
  return twin;
}

/** Registers a schema's parts, each before the parts that refer to it, and gives the references of `root`. */
async function storeParts(
  store: SchemaStore,
  groupId: string,
  artifactType: ArtifactType,
  root: LocalSchema,
): Promise<Submission['references']> {
  const parts = [...referredTo(root)];
  const reach = new Map(parts.map((part) => [part, referredTo(part)]));
  const artifactIds = new Map(
    [root, ...parts].flatMap((part) => part.references.map((to) => [to.schema, to.artifactId])),
  );
  const versions = new Map<LocalSchema, string>();
  const referencesOf = (schema: LocalSchema): Submission['references'] =>
    schema.references.map(({ name, schema: target }) => ({
      ...(groupId === DEFAULT_GROUP ? {} : { groupId }),
      artifactId: artifactIds.get(target) as string,
      version: versions.get(target) as string,
      name,
    }));

  // A part outside a cycle reaches fewer schemas, itself included, than any part that refers to it.
  const weight = (part: LocalSchema): number => new Set(reach.get(part)).add(part).size;
  for (const part of parts.toSorted((a, b) => weight(a) - weight(b))) {
    if (versions.has(part)) continue;
    const cycle = parts.filter((other) => reach.get(part)?.has(other) && reach.get(other)?.has(part));
    // Parts in a cycle must name each other's versions before those exist. A version named for the cycle's content can be
    // known in advance, and is the same for every producer.
    const contents = cycle.map((member) => digestOf([artifactIds.get(member), member.text, referencesOf(member)]));
    const version = cycle.length === 0 ? undefined : `cycle-${digestOf(contents.sort()).slice(0, 16)}`;
    for (const member of cycle) versions.set(member, version as string);
    for (const member of cycle.length === 0 ? [part] : cycle) {
      const artifact = { groupId, artifactId: artifactIds.get(member) as string, version };
      const references = referencesOf(member);
      const stored = await storeVersion(store, {
        artifact,
        artifactType,
        text: member.text,
        references,
        ifExists: 'FIND_OR_CREATE_VERSION',
      });
      versions.set(member, stored.version);
    }
  }
  return referencesOf(root);
}

/** Registers a schema under its exact text, after its parts. `ifExists` is for the root: parts are always found or created. */
export async function registerSchema(
  store: SchemaStore,
  reference: ArtifactReference,
  artifactType: ArtifactType,
  schema: LocalSchema,
  ifExists: IfExists = 'FIND_OR_CREATE_VERSION',
): Promise<StoredVersion> {
  const { version, ...coordinates } = toArtifact(reference);
  // A version named "latest" would for ever hide the real latest from those who ask for it.
  const artifact = { ...coordinates, version: isFixedVersion(version) ? version : undefined };
  const references = await storeParts(store, artifact.groupId, artifactType, schema);
  return storeVersion(store, { artifact, artifactType, text: schema.text, references, ifExists });
}
