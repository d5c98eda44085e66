import { Problem } from '../problem.ts';
import { appendToBranch, checkName, DRAFTS, LATEST, removeFromBranch } from './branches.ts';
import { Contents } from './contents.ts';
import {
  type Artifact,
  type Content,
  type Details,
  describeArtifact,
  type Group,
  newHistory,
  type Reference,
  type Rules,
  type Version,
} from './model.ts';

export interface NewVersion {
  readonly version?: string | undefined;
  readonly details?: Details;
  readonly branches?: readonly string[];
  readonly isDraft?: boolean;
}

/** Everything that a registry holds. A `groupId` of `undefined` is the default group, which has no record. */
export class Store {
  readonly contents: Contents = new Contents();
  readonly groups: Map<string, Group> = new Map();
  readonly globalRules: Rules = new Map();
  readonly #artifacts = new Map<string | undefined, Map<string, Artifact>>();
  readonly #versions = new Map<number, Version>();
  #lastGlobalId = 0;
  #lastCommentId = 0;

  group(groupId: string): Group {
    const group = this.groups.get(groupId);
    if (group === undefined) throw new Problem(404, 'GroupNotFound', `There is no group '${groupId}'.`);
    return group;
  }

  ensureGroup(groupId: string, user: string): Group {
    const group = this.groups.get(groupId) ?? { groupId, rules: new Map(), ...newHistory(user) };
    this.groups.set(groupId, group);
    return group;
  }

  findArtifact(groupId: string | undefined, artifactId: string): Artifact | undefined {
    return this.#artifacts.get(groupId)?.get(artifactId);
  }

  artifact(groupId: string | undefined, artifactId: string): Artifact {
    const artifact = this.findArtifact(groupId, artifactId);
    if (artifact !== undefined) return artifact;
    throw new Problem(404, 'ArtifactNotFound', `There is no ${describeArtifact(groupId, artifactId)}.`);
  }

  artifactsIn(groupId: string | undefined): Artifact[] {
    return [...(this.#artifacts.get(groupId)?.values() ?? [])];
  }

  allArtifacts(): Artifact[] {
    return [...this.#artifacts.values()].flatMap((group) => [...group.values()]);
  }

  addArtifact(artifact: Artifact): void {
    const group = this.#artifacts.get(artifact.groupId) ?? new Map();
    this.#artifacts.set(artifact.groupId, group.set(artifact.artifactId, artifact));
  }

  deleteArtifacts(artifacts: readonly Artifact[]): void {
    for (const { groupId, artifactId, versions } of artifacts) {
      for (const { globalId } of versions.values()) this.#versions.delete(globalId);
      this.#artifacts.get(groupId)?.delete(artifactId);
    }
    this.#purgeContents();
  }

  /** `failure` names the problem when there is none: the real server's operations differ in that. */
  versionByGlobalId(globalId: number, failure: string = 'VersionNotFound'): Version {
    const version = this.#versions.get(globalId);
    if (version === undefined) throw new Problem(404, failure, `No version has the global ID ${globalId}.`);
    return version;
  }

  allVersions(): Version[] {
    return [...this.#versions.values()];
  }

  referredTo({ groupId, artifactId, version }: Reference): Version | undefined {
    return this.findArtifact(groupId, artifactId)?.versions.get(version);
  }

  /** A dry run uses up a global id, and stores nothing. */
  addVersion(artifact: Artifact, content: Content, request: NewVersion, user: string, dryRun = false): Version {
    const globalId = ++this.#lastGlobalId;
    const position = ([...artifact.versions.values()].at(-1)?.position ?? 0) + 1;
    const name = checkName('Version', request.version ?? String(position));
    if (artifact.versions.has(name)) {
      const owner = describeArtifact(artifact.groupId, artifact.artifactId);
      throw new Problem(409, 'VersionAlreadyExists', `The ${owner} already has a version '${name}'.`);
    }
    const branches = [request.isDraft ? DRAFTS : LATEST, ...(request.branches ?? [])];
    for (const branchId of branches) checkName('Branch', branchId);
    const version: Version = {
      artifact,
      version: name,
      position,
      globalId,
      content,
      state: request.isDraft ? 'DRAFT' : 'ENABLED',
      comments: [],
      ...request.details,
      ...newHistory(user),
    };
    if (dryRun) return version;
    artifact.versions.set(name, version);
    this.#versions.set(globalId, version);
    for (const branchId of branches) appendToBranch(version, branchId, user);
    return version;
  }

  deleteVersion(version: Version): void {
    version.artifact.versions.delete(version.version);
    for (const branch of version.artifact.branches.values()) removeFromBranch(version, branch);
    this.#versions.delete(version.globalId);
    this.#purgeContents();
  }

  nextCommentId(): string {
    return String(++this.#lastCommentId);
  }

  #purgeContents(): void {
    this.contents.keepOnly(new Set(this.allVersions().map((version) => version.content)));
  }
}
