export { RegistryClient } from './client.ts';
export { RegistryError, type RegistryErrorCode, type RegistryErrorDetails, type RuleViolationCause } from './errors.ts';
export type {
  BasicAuth,
  OidcAuth,
  RegistryAuth,
  RegistryClientOptions,
  RegistryDispatcher,
  RegistryFetch,
  RegistryTls,
  TokenAuth,
} from './options.ts';
export type { ArtifactsApi, CreateArtifactOptions } from './resources/artifacts.ts';
export type { BranchesApi, NewBranch } from './resources/branches.ts';
export type { CommentsApi } from './resources/comments.ts';
export type { ConfigApi, ConfigProperty } from './resources/config.ts';
export type { ContentOptions, DryRunOptions, ReferencesOptions } from './resources/content.ts';
export type { DataApi, DownloadLink, ImportOptions } from './resources/data.ts';
export type { GroupsApi } from './resources/groups.ts';
export type { IdsApi, TypedContent } from './resources/ids.ts';
export type { Role, RoleMapping, RoleMappingsApi } from './resources/role-mappings.ts';
export type { Rule, RuleScope, RulesApi, RuleType } from './resources/rules.ts';
export type {
  ArtifactContentSearch,
  ArtifactSearch,
  GroupSearch,
  SearchApi,
  VersionContentSearch,
  VersionSearch,
} from './resources/search.ts';
export type { ResourceLimits, SystemApi, SystemInfo, UiConfig, UserInfo } from './resources/system.ts';
export type { VersionsApi } from './resources/versions.ts';
export type {
  Artifact,
  ArtifactKey,
  ArtifactSortField,
  Branch,
  BranchKey,
  CallOptions,
  Details,
  Group,
  GroupDetails,
  GroupSortField,
  IfExists,
  Int64,
  Labels,
  Listing,
  ListOptions,
  NamedVersionKey,
  NewArtifact,
  NewContent,
  NewReference,
  NewVersion,
  Reference,
  RegistryArtifactType,
  SortOptions,
  Version,
  VersionComment,
  VersionKey,
  VersionSortField,
  VersionState,
} from './types.ts';
