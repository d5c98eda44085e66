import type { Api } from '../http/api.ts';
import type { Handlers } from '../http/call.ts';
import { BASE_PATH, OPERATIONS } from '../http/operations.ts';
import { artifactHandlers } from './artifacts.ts';
import { branchHandlers } from './branches.ts';
import { commentHandlers } from './comments.ts';
import { groupHandlers } from './groups.ts';
import { idHandlers } from './ids.ts';
import { ruleHandlers } from './rules.ts';
import { searchHandlers } from './search.ts';
import { systemHandlers } from './system.ts';
import { versionHandlers } from './versions.ts';

export const handlers: Handlers = {
  ...idHandlers,
  ...groupHandlers,
  ...artifactHandlers,
  ...versionHandlers,
  ...commentHandlers,
  ...branchHandlers,
  ...ruleHandlers,
  ...searchHandlers,
  ...systemHandlers,
};

export const registryApi: Api = {
  basePath: BASE_PATH,
  operations: OPERATIONS,
  handlers,
  bodyTypes: /^application\/json\b/i,
  explain: (problem) => ({ status: problem.status, body: problem }),
};
