import type { IncomingMessage } from 'node:http';
import { messageOf } from '@serdes-kit/core';
import { Problem } from '../problem.ts';
import type { Store } from '../store/store.ts';
import type { Api } from './api.ts';
import { basicAuthentication, type LocalRegistryUser, noAuthentication, ROLES } from './auth.ts';
import { Call } from './call.ts';
import type { Operation } from './operations.ts';
import { json, type Reply } from './reply.ts';
import { createRouter } from './router.ts';
import type { Dispatch } from './server.ts';

const WRONG_CREDENTIALS: Reply = { status: 401, headers: { 'www-authenticate': 'basic' } };
// The real server wraps this one problem in an envelope, which says 500. Clients must cope with that.
const NO_CREDENTIALS = json({ entity: new Problem(500, 'Unauthorized', 'Sign in first.'), status: 500 }, 401);
const FORBIDDEN: Reply = { status: 403 };
const DRY_RUNS = new Set(['createArtifact', 'createArtifactVersion', 'updateArtifactVersionState']);

const LIVENESS_PATH = '/health/live';

/** The real server's second 500 turns its liveness check down. */
function liveness(failures: number): Reply {
  return failures < 2 ? json({ status: 'UP' }) : json({ status: 'DOWN' }, 503);
}

function refusal([id, , , role]: Operation, call: Call): Reply | undefined {
  if (role === undefined) return undefined;
  if (call.caller.role === undefined) return NO_CREDENTIALS;
  if (DRY_RUNS.has(id) && call.flag('dryRun')) return undefined;
  return ROLES.indexOf(call.caller.role) < ROLES.indexOf(role) ? FORBIDDEN : undefined;
}

/** Routes a request, checks its caller's role, and turns whatever a handler throws into a problem object. */
export function createDispatcher(
  store: Store,
  apis: readonly [Api, ...Api[]],
  users?: readonly LocalRegistryUser[],
): Dispatch {
  const routers = new Map(apis.map((api) => [api, createRouter(api)]));
  const authenticate = users ? basicAuthentication(users) : noAuthentication;

  function answer(api: Api, { method = 'GET', url = '', headers }: IncomingMessage, body: string): Reply {
    const caller = authenticate(headers.authorization);
    if (caller === undefined) return WRONG_CREDENTIALS;
    const queryStart = url.includes('?') ? url.indexOf('?') : url.length;
    const { operation, parameters } = (routers.get(api) as ReturnType<typeof createRouter>)(
      method,
      url.slice(0, queryStart),
    );
    const query = new URLSearchParams(url.slice(queryStart));
    const call = new Call({
      caller,
      parameters,
      query,
      body,
      contentType: headers['content-type'],
      bodyTypes: api.bodyTypes,
    });
    const refused = refusal(operation, call);
    if (refused) return refused;
    const [id] = operation;
    const handler = api.handlers[id];
    if (handler === undefined) throw new Problem(501, 'NotImplemented', `The local registry does not implement ${id}.`);
    return handler(call, store);
  }

  let failures = 0;
  return (request, body) => {
    if (request.url === LIVENESS_PATH) return liveness(failures);
    const api = apis.find(({ basePath }) => request.url?.startsWith(`${basePath}/`)) ?? apis[0];
    try {
      return answer(api, request, body);
    } catch (error) {
      const problem = error instanceof Problem ? error : new Problem(500, 'Runtime', messageOf(error));
      const { status, body: explanation } = api.explain(problem);
      if (status === 500) failures++;
      return json(explanation, status);
    }
  };
}
