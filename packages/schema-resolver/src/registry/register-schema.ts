import { type ArtifactReference, type ArtifactType, type LocalSchema, referredTo } from '@serdes-kit/core';
import type { NewReference, RegistryClient } from '@serdes-kit/registry-client';
import { type Artifact, DEFAULT_GROUP, describeArtifact, isFixedVersion, toArtifact } from '../artifact.ts';
import { checkArtifactType } from '../artifact-type.ts';
import type { IfExists } from '../options.ts';
import { digestOf } from '../schema-identity.ts';
import { type FoundVersion, getVersion, isUsable, listVersions, unusableVersion } from './find-version.ts';
import { isCreationConflict, translateError, translateWriteError } from './registry-errors.ts';

interface Submission {
  artifact: Artifact;
  artifactType: ArtifactType;
  text: string;
  references: NewReference[];
  ifExists: IfExists;
}

async function submit(client: RegistryClient, submission: Submission): Promise<FoundVersion> {
  const { artifact, artifactType, text, references, ifExists } = submission;
  const { groupId, artifactId, version } = artifact;
  const content = { content: text, contentType: 'application/json', references };
  const body = { artifactId, artifactType, firstVersion: { version, content } };
  const create = async (): Promise<FoundVersion> =>
    (await client.artifacts.create(groupId, body, { ifExists })).version;
  const mayBeRace = (error: unknown): boolean => ifExists !== 'FAIL' && isCreationConflict(error);
  try {
    // The client reruns lost races, but not for a named version: a second try tells a racing twin from other content.
    return await create().catch((error) => (mayBeRace(error) ? create() : Promise.reject(error)));
  } catch (cause) {
    const translate = version === undefined && mayBeRace(cause) ? translateError : translateWriteError;
    throw translate(cause, `register the schema as ${describeArtifact(artifact)}`);
  }
}

async function store(client: RegistryClient, submission: Submission): Promise<FoundVersion> {
  const { artifact, artifactType } = submission;
  // The registry would add our text to an existing artifact whatever its type.
  const latest = await getVersion(client, { ...artifact, version: undefined });
  checkArtifactType(describeArtifact(artifact), latest?.artifactType, artifactType);
  const stored = await submit(client, submission);
  if (isUsable(stored)) return stored;
  const twin = (await listVersions(client, artifact)).find(
    (other) => other.contentId === stored.contentId && isUsable(other),
  );
  if (twin === undefined) throw unusableVersion(artifact, stored);
  return twin;
}

/** Registers a schema's parts, each before the parts that refer to it, and gives the references of `root`. */
async function storeParts(
  client: RegistryClient,
  groupId: string,
  artifactType: ArtifactType,
  root: LocalSchema,
): Promise<NewReference[]> {
  const parts = [...referredTo(root)];
  const reach = new Map(parts.map((part) => [part, referredTo(part)]));
  const artifactIds = new Map(
    [root, ...parts].flatMap((part) => part.references.map((to) => [to.schema, to.artifactId])),
  );
  const versions = new Map<LocalSchema, string>();
  const referencesOf = (schema: LocalSchema): NewReference[] =>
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
      const stored = await store(client, {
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
  client: RegistryClient,
  reference: ArtifactReference,
  artifactType: ArtifactType,
  schema: LocalSchema,
  ifExists: IfExists = 'FIND_OR_CREATE_VERSION',
): Promise<FoundVersion> {
  const { version, ...coordinates } = toArtifact(reference);
  // A version named "latest" would for ever hide the real latest from those who ask for it.
  const artifact = { ...coordinates, version: isFixedVersion(version) ? version : undefined };
  const references = await storeParts(client, artifact.groupId, artifactType, schema);
  return store(client, { artifact, artifactType, text: schema.text, references, ifExists });
}
