export const DEFAULT_GROUP = 'default';

export type VersionState = 'ENABLED' | 'DISABLED' | 'DEPRECATED' | 'DRAFT';
export const VERSION_STATES: readonly VersionState[] = ['ENABLED', 'DISABLED', 'DEPRECATED', 'DRAFT'];

export type RuleType = 'VALIDITY' | 'COMPATIBILITY' | 'INTEGRITY';
export const RULE_TYPES: readonly RuleType[] = ['VALIDITY', 'COMPATIBILITY', 'INTEGRITY'];
export type Rules = Map<RuleType, string>;

export interface Reference {
  /** Absent for the default group. */
  readonly groupId: string | undefined;
  readonly artifactId: string;
  readonly version: string;
  readonly name: string;
}

export interface NewContent {
  readonly text: string;
  readonly contentType: string;
  readonly references: readonly Reference[];
}

export interface Content extends NewContent {
  readonly id: number;
  readonly hash: string;
  readonly canonicalHash: string;
  /** A draft's text has no hash of its own, and is not served by id. */
  readonly isDraft: boolean;
}

export interface Details {
  name?: string | undefined;
  description?: string | undefined;
  labels?: Readonly<Record<string, string>> | undefined;
}

/** Who made and last changed something, and when, in milliseconds. */
export interface History {
  owner: string;
  readonly createdOn: number;
  modifiedBy: string | undefined;
  modifiedOn: number;
}

export interface Group extends Details, History {
  readonly groupId: string;
  readonly rules: Rules;
}

export interface Artifact extends Details, History {
  /** Absent for the default group. */
  readonly groupId: string | undefined;
  readonly artifactId: string;
  readonly artifactType: string;
  /** By name, oldest first. */
  readonly versions: Map<string, Version>;
  readonly branches: Map<string, Branch>;
  readonly rules: Rules;
}

export interface Version extends Details, History {
  readonly artifact: Artifact;
  readonly version: string;
  /** One more than the newest version's at the time; also the default name. */
  readonly position: number;
  readonly globalId: number;
  readonly content: Content;
  state: VersionState;
  /** Newest first. */
  readonly comments: Comment[];
}

export interface Comment {
  readonly commentId: string;
  readonly owner: string;
  readonly createdOn: number;
  value: string;
}

export interface Branch extends History {
  readonly branchId: string;
  readonly systemDefined: boolean;
  description: string | undefined;
  /** The last is the tip. */
  versions: Version[];
}

export function newHistory(user: string): History {
  const now = Date.now();
  return { owner: user, createdOn: now, modifiedBy: user, modifiedOn: now };
}

export function emptyArtifact(user: string): Omit<Artifact, 'groupId' | 'artifactId' | 'artifactType'> {
  return { versions: new Map(), branches: new Map(), rules: new Map(), ...newHistory(user) };
}

export function touch(item: History, user: string): void {
  item.modifiedBy = user;
  item.modifiedOn = Date.now();
}

/** The id as stored and as answered, where the default group has none. */
export function storedGroupId(groupId: string | undefined): string | undefined {
  return groupId?.toLowerCase() === DEFAULT_GROUP ? undefined : groupId;
}

export function describeArtifact(groupId: string | undefined, artifactId: string): string {
  return `artifact '${artifactId}' in group '${groupId ?? DEFAULT_GROUP}'`;
}
