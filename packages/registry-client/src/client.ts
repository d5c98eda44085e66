import { withFacts } from '@serdes-kit/core';
import { Access } from './access.ts';
import { RegistryError } from './errors.ts';
import { Transport } from './http/transport.ts';
import { type RegistryClientOptions, registryOptionsRule } from './options.ts';
import { type ArtifactsApi, artifactsApi } from './resources/artifacts.ts';
import { type BranchesApi, branchesApi } from './resources/branches.ts';
import { type CommentsApi, commentsApi } from './resources/comments.ts';
import { type ConfigApi, configApi } from './resources/config.ts';
import { type DataApi, dataApi } from './resources/data.ts';
import { type GroupsApi, groupsApi } from './resources/groups.ts';
import { type IdsApi, idsApi } from './resources/ids.ts';
import { type RoleMappingsApi, roleMappingsApi } from './resources/role-mappings.ts';
import { type RulesApi, rulesApi } from './resources/rules.ts';
import { type SearchApi, searchApi } from './resources/search.ts';
import { type SystemApi, systemApi } from './resources/system.ts';
import { type VersionsApi, versionsApi } from './resources/versions.ts';

/** The registry's REST API, grouped by resource. It caches nothing, and while idle it never keeps the process alive. */
export class RegistryClient implements AsyncDisposable {
  /** The API's address, without credentials. */
  readonly url: string;
  readonly ids: IdsApi;
  readonly groups: GroupsApi;
  readonly artifacts: ArtifactsApi;
  readonly versions: VersionsApi;
  readonly comments: CommentsApi;
  readonly branches: BranchesApi;
  readonly rules: RulesApi;
  readonly search: SearchApi;
  readonly roleMappings: RoleMappingsApi;
  readonly config: ConfigApi;
  readonly data: DataApi;
  readonly system: SystemApi;
  readonly #transport: Transport;

  constructor(options: RegistryClientOptions) {
    const problem = registryOptionsRule(options, '');
    if (problem !== undefined) throw withFacts(new RegistryError('INVALID_OPTION', problem.message), problem);
    const transport = new Transport(new Access(options));
    this.#transport = transport;
    this.url = transport.url;
    this.ids = idsApi(transport);
    this.groups = groupsApi(transport);
    this.versions = versionsApi(transport);
    this.artifacts = artifactsApi(transport, this.versions);
    this.comments = commentsApi(transport);
    this.branches = branchesApi(transport);
    this.rules = rulesApi(transport);
    this.search = searchApi(transport);
    this.roleMappings = roleMappingsApi(transport);
    this.config = configApi(transport);
    this.data = dataApi(transport);
    this.system = systemApi(transport);
  }

  /** Ends the connections. Calls in flight, and later ones, reject with the code `CLOSED`. */
  close(): Promise<void> {
    return this.#transport.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
