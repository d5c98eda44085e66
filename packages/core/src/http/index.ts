// One way to make HTTP requests on every runtime: through undici on Node, and through `fetch` elsewhere or on request.

import { globalFetch, loadSockets, nodeModule, prefersFetch } from '@serdes-kit/core/platform';
import { messageOf } from '../errors.ts';
import { invalidOption, optionError } from '../options/check.ts';
import { type OptionProblem, optionProblem } from '../options/rules.ts';
import { dispatcherClient } from './dispatcher-client.ts';
import { fetchClient } from './fetch-client.ts';
import type { Fetch, HttpClient, SocketOptions, TlsSettings } from './types.ts';

export * from './credential-rules.ts';
export { basicAuthorization, percentDecode } from './credentials.ts';
export { HIDDEN_REDIRECT, MAYBE_CORS, pageOrigin } from './fetch-client.ts';
export type { Fetch, HttpClient, HttpHeaders, HttpRequest, HttpResponse } from './types.ts';

/** The user's options that choose the way out. */
export interface HttpRoute {
  fetch?: Fetch | undefined;
  dispatcher?: object | undefined;
  tls?: object | undefined;
  proxy?: string | URL | undefined;
}

/** Why the options do not go together, or not on this runtime. `prefix` is their path, such as `registry.`. */
export function routeProblem(route: HttpRoute, prefix = ''): OptionProblem | undefined {
  const [first, second] = (['fetch', 'dispatcher', 'tls', 'proxy'] as const).filter((key) => route[key] !== undefined);
  if (second !== undefined && first !== 'tls') {
    const place = first === 'fetch' ? 'in that function' : 'on the dispatcher';
    return optionProblem(prefix + second, `has no effect beside "${prefix}${first}". Set it ${place}.`);
  }
  if (loadSockets !== undefined || (first !== 'tls' && first !== 'proxy')) return undefined;
  const advice = `Here requests go through fetch: leave it out, or give a "${prefix}fetch" that is set up for it.`;
  return optionProblem(prefix + first, `needs Node.js. ${advice}`);
}

/** Reads the keys now, so that a wrong passphrase is not met as an outage later. */
function tlsSettings(tls: object = {}): TlsSettings {
  const given = Object.entries(tls).filter(([, value]) => value !== undefined);
  const plain = given.filter(([name]) => name === 'servername' || name === 'rejectUnauthorized');
  if (plain.length === given.length) return Object.fromEntries(plain);
  try {
    return { ...Object.fromEntries(plain), secureContext: nodeModule('node:tls')?.createSecureContext(tls) };
  } catch (error) {
    const hint = 'Check that the key belongs to the certificate, and the passphrase.';
    throw invalidOption(`Option "tls" cannot be used (${messageOf(error)}). ${hint}`);
  }
}

function loadedOnFirstUse(load: () => Promise<HttpClient>): HttpClient {
  let client: Promise<HttpClient> | undefined;
  return {
    async open(request, signal) {
      client ??= load();
      return (await client).open(request, signal);
    },
    close: async () => (await client)?.close(),
  };
}

/** Throws `INVALID_OPTION` for what `routeProblem` finds, and for keys that cannot be read. */
export function createHttpClient(route: HttpRoute, sockets: Omit<SocketOptions, 'tls' | 'proxy'> = {}): HttpClient {
  const problem = routeProblem(route);
  if (problem !== undefined) throw optionError(problem);
  const { fetch, dispatcher, tls, proxy } = route;
  if (fetch !== undefined) return fetchClient(fetch);
  if (dispatcher !== undefined) return dispatcherClient(dispatcher);
  const load = loadSockets;
  if (load === undefined || (prefersFetch && (tls ?? proxy) === undefined)) return fetchClient(globalFetch);
  const options: SocketOptions = { ...sockets, tls: tlsSettings(tls) };
  // A private authority often signs the proxy's certificate too; the client certificate is not for it.
  if (proxy !== undefined) options.proxy = { url: `${proxy}`, tls: tlsSettings({ ca: Object(tls).ca }) };
  return loadedOnFirstUse(() => load(options));
}
