import type {
  ArtifactReference,
  ArtifactType,
  ContractRule,
  LocalReference,
  SerializationError,
  StoredSchema,
} from '@serdes-kit/core';
import type { Artifact } from '../artifact.ts';
import type { Framing } from '../framing/framing.ts';

/** A store that has its schemas at hand answers at once. */
type Answer<T> = T | Promise<T>;

/** What auto-registration does when the artifact exists. */
export type IfExists = 'FIND_OR_CREATE_VERSION' | 'CREATE_VERSION' | 'FAIL';

export interface StoredVersion {
  readonly version: string;
  /** The id that `content` takes. Versions with the same content share it. */
  readonly contentId: bigint;
  /** Only where the registry has such an id for each version. */
  readonly globalId?: bigint | undefined;
  readonly artifactType: string;
  readonly state?: string | undefined;
}

/** The version that a schema means by `name`, which is an Avro full name or a `$ref`. */
export interface StoredReference extends ArtifactReference {
  readonly name: string;
  readonly version?: string | undefined;
}

export interface StoredContent {
  /** Another id of the schema, with its space. */
  readonly guid?: bigint | undefined;
  readonly text: string;
  readonly references: readonly StoredReference[];
  readonly rules?: readonly ContractRule[] | undefined;
}

export interface TextQuery {
  readonly artifactType: ArtifactType;
  readonly text: string;
  readonly hasReferences: boolean;
  /** An exact match is trusted. A loose one is only a candidate, which the caller compares. */
  readonly match: 'exact' | 'loose';
}

export interface SubmittedReference extends StoredReference, Pick<LocalReference, 'isIndirect'> {
  readonly version: string;
}

export interface Submission {
  readonly artifact: Artifact;
  readonly artifactType: ArtifactType;
  readonly text: string;
  readonly references: readonly SubmittedReference[];
  /** What `versions` gave for the artifact a moment ago. */
  readonly existing: readonly StoredVersion[];
  readonly ifExists: IfExists;
}

/**
 * Where schemas are. A store caches nothing and follows no reference. It fails only with a `SerializationError`, which is
 * retryable unless the store is sure. Lists are newest first, and leave out versions whose content cannot be had by id.
 */
export interface SchemaStore {
  /** True where `versions` costs a request for each, so that `findByText` is worth trying before it. */
  readonly searchesFirst?: boolean;
  /** The default for the users of this store, if it is not Solace's. */
  readonly framing?: Framing | undefined;
  /** The id may be of any space. Fails with `UNKNOWN_SCHEMA_ID` when there is surely no such schema. */
  content(id: bigint): Answer<StoredContent>;
  /** The id of what a reference from `content` points to, if that exists. */
  targetOf(reference: StoredReference): Answer<bigint | undefined>;
  /** The named version in any state, or the latest, if there is one. */
  version(artifact: Artifact): Answer<StoredVersion | undefined>;
  versions(artifact: Artifact): Answer<StoredVersion[]>;
  /** Needs only read access. It may miss versions: the caller then compares them all. */
  findByText(artifact: Artifact, query: TextQuery): Answer<StoredVersion[]>;
  /** Stores one text, whose references exist. */
  register(submission: Submission): Answer<StoredVersion>;
  /** If `error` means that the store is up but takes no such write: what to report when no version has the schema either. */
  explainRefusal(error: unknown): SerializationError | undefined;
  /** Only a store that will never have more than it has now: a schema with its references, at once, or the failure. */
  linked?(id: bigint): StoredSchema;
  /** Only a store whose ids can come to mean other schemas: as `content`, in one request, and with at least `field`. */
  reread?(id: bigint, field: keyof StoredContent): Promise<Partial<StoredContent>>;
  /** In one request, a text that changes whenever a version is added, if the store can tell that. */
  lastChange?(): Promise<string>;
  close(): Promise<void>;
}
