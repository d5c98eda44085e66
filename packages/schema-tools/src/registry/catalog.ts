// What the commands ask of a registry, in either API.

import { GLOBAL_IDS, plainId, spaceOf } from '@serdes-kit/core';
import type { ArtifactKey, RegistryClient, RegistryClientOptions, VersionKey } from '@serdes-kit/registry-client';
import { Access, ignoreNotFound } from '@serdes-kit/registry-client/internal';
import { type Artifact, type SchemaStore, type StoredVersion, toArtifact } from '@serdes-kit/schema-resolver/internal';
import { ApicurioStore, ruleSetting } from '@serdes-kit/schema-resolver/internal/apicurio';

export type ListedVersion = StoredVersion & ArtifactKey;

export interface Catalog {
  readonly store: SchemaStore;
  /** Only with Apicurio's own API. */
  readonly client?: RegistryClient;
  /** The named version, or the latest. */
  version(key: VersionKey): Promise<ListedVersion | undefined>;
  /** Oldest first. */
  versions(key: ArtifactKey): Promise<ListedVersion[]>;
  /** Those of the group, or of the registry. */
  artifacts(groupId: string | undefined): Promise<ArtifactKey[]>;
  /** The types of the artifacts that hold the schema with this id. */
  typesOf(id: bigint): Promise<(string | undefined)[]>;
  /** The compatibility level that applies to the artifact. */
  levelOf(key: ArtifactKey): Promise<string | undefined>;
  /** Whether the artifact's ids are of another series than the registry's own. */
  isInOtherContext?(key: ArtifactKey): boolean;
}

export function apicurioCatalog(client: RegistryClient): Catalog {
  return {
    store: new ApicurioStore(client),
    client,
    version: (key) => client.versions.get(key).catch(ignoreNotFound),
    versions: async (key) => (await client.versions.list(key).toArray().catch(ignoreNotFound)) ?? [],
    artifacts: (groupId) => client.search.artifacts({ groupId }).toArray(),
    async typesOf(id) {
      const filter = spaceOf(id) === GLOBAL_IDS ? { globalId: plainId(id) } : { contentId: id };
      return (await client.search.artifacts(filter).toArray()).map(({ artifactType }) => artifactType);
    },
    levelOf: (key) => ruleSetting(client, key, 'COMPATIBILITY'),
  };
}

/** The caller has checked the options. */
export async function confluentCatalog(options: RegistryClientOptions): Promise<Catalog> {
  const { contextOf, openConfluent } = await import('@serdes-kit/schema-resolver/internal/confluent');
  const { client, store } = openConfluent(new Access(options));
  const listed = ({ groupId, artifactId }: Artifact, version: StoredVersion): ListedVersion => ({
    groupId,
    artifactId,
    ...version,
  });
  return {
    store,
    async version(key) {
      const found = await store.version(toArtifact(key));
      return found && listed(toArtifact(key), found);
    },
    async versions(key) {
      return (await store.versions(toArtifact(key))).map((version) => listed(toArtifact(key), version)).reverse();
    },
    // The store refuses a group, with the reason.
    artifacts: async (groupId) => (await client.subjects()).map((artifactId) => ({ groupId, artifactId })),
    typesOf: async (id) => [await store.typeOf(id)],
    levelOf: ({ artifactId }) => client.compatibilityLevel(artifactId),
    isInOtherContext: ({ artifactId }) => contextOf(artifactId) !== '',
  };
}
