/** A 64-bit id as an argument. In results it is always a bigint. */
export type Int64 = bigint | number | string;
export type Labels = Readonly<Record<string, string>>;
/** Solace's registry has the four named types; Apicurio has more. */
export type RegistryArtifactType = 'AVRO' | 'JSON' | 'PROTOBUF' | 'XSD' | (string & {});
/** Only later servers have `SUNSET`, which follows `DEPRECATED` and is still served. */
export type VersionState = 'ENABLED' | 'DISABLED' | 'DEPRECATED' | 'DRAFT' | 'SUNSET';
export type IfExists = 'FAIL' | 'CREATE_VERSION' | 'FIND_OR_CREATE_VERSION';

export interface CallOptions {
  /** Aborting rejects the call with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Replaces the client's `timeoutMs` for this call. */
  timeoutMs?: number | undefined;
}

export interface ListOptions extends CallOptions {
  /** How many items to skip. @default 0 */
  offset?: number | undefined;
  /** The most items to give in all. @default all of them */
  limit?: number | undefined;
  /** Items per request. @default 100 */
  pageSize?: number | undefined;
}

export interface SortOptions<Field extends string> extends ListOptions {
  /** @default 'asc' */
  order?: 'asc' | 'desc' | undefined;
  /** @default the id */
  orderBy?: Field | undefined;
}

export type GroupSortField = 'groupId' | 'createdOn' | 'modifiedOn';
export type ArtifactSortField = GroupSortField | 'artifactId' | 'artifactType' | 'name';
/** `version` sorts as text: "10" comes before "2". */
export type VersionSortField = GroupSortField | 'artifactId' | 'version' | 'name' | 'globalId';

/** A paged list. Pages are fetched as it is read, and it can be read once. */
export interface Listing<Item> extends AsyncIterableIterator<Item> {
  toArray(): Promise<Item[]>;
}

export interface ArtifactKey {
  /** @default 'default' */
  readonly groupId?: string | undefined;
  readonly artifactId: string;
}

export interface VersionKey extends ArtifactKey {
  /** A version's name, or `branch=<id>` for a branch's tip. @default 'branch=latest' */
  readonly version?: string | undefined;
}

/** A change must say which version it means. */
export interface NamedVersionKey extends ArtifactKey {
  readonly version: string;
}

export interface BranchKey extends ArtifactKey {
  readonly branchId: string;
}

/** Dates are ISO 8601 text, in UTC. */
interface Audit {
  owner: string;
  createdOn: string;
  modifiedBy?: string;
  modifiedOn?: string;
}

export interface GroupDetails {
  description?: string | undefined;
  labels?: Labels | undefined;
}

export interface Details extends GroupDetails {
  name?: string | undefined;
}

export interface Group extends Audit, GroupDetails {
  groupId: string;
}

export interface Artifact extends Audit, Details {
  groupId: string;
  artifactId: string;
  artifactType: RegistryArtifactType;
}

export interface Version extends Artifact {
  version: string;
  /** Names this version. */
  globalId: bigint;
  /** Names its text, which other versions may share. Messages carry this one. */
  contentId: bigint;
  state: VersionState;
}

export interface NewReference extends NamedVersionKey {
  /** The Avro full name, or the JSON `$ref` text. */
  readonly name: string;
}

export interface Reference extends NewReference {
  readonly groupId: string;
}

export interface NewContent {
  /** The schema's text. */
  content: string;
  /** @default 'application/json' */
  contentType?: string | undefined;
  references?: readonly NewReference[] | undefined;
}

export interface NewVersion extends Details {
  /** @default its position: "1", "2", … */
  version?: string | undefined;
  content: NewContent;
  branches?: readonly string[] | undefined;
  /** Not for schemas that messages use: before Apicurio 3.2, a former draft is never found by content id. */
  isDraft?: boolean | undefined;
}

export interface NewArtifact extends Details {
  artifactId: string;
  /** Required, because the server's guess from the text can be wrong. */
  artifactType: RegistryArtifactType;
  firstVersion?: NewVersion | undefined;
}

export interface Branch extends Audit {
  groupId: string;
  artifactId: string;
  branchId: string;
  description?: string;
  /** True for `latest` and `drafts`, which cannot be changed. */
  systemDefined: boolean;
}

export interface VersionComment {
  commentId: string;
  value: string;
  owner: string;
  createdOn: string;
}
