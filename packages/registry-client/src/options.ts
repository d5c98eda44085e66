import {
  isBytes,
  isObject,
  mustBeBoolean,
  mustBeFunction,
  mustBeIntegerFrom,
  mustBeMillisecondsFrom,
  mustBeOneOf,
  mustBeRecordOf,
  mustBeString,
  mustBeText,
  mustHaveShape,
  type OptionRule,
  type OptionRules,
  optionProblem,
  optionRule,
  quote,
} from '@serdes-kit/core';
import { basicRules, mustBePem, mustBePems, routeProblem, tokenRules } from '@serdes-kit/core/http';

export interface BasicAuth {
  username: string;
  password: string;
}

export interface TokenAuth {
  /** A bearer token. A function is called before every request, and once more after a 401; it does its own caching. */
  token: string | (() => string | Promise<string>);
}

/** OIDC client credentials. The token is renewed before it expires, and once after a 401. */
export interface OidcAuth {
  /** The provider's token endpoint. */
  tokenUrl: string | URL;
  clientId: string;
  clientSecret: string;
  /** Scopes, separated by spaces. */
  scope?: string | undefined;
  /** For providers that want the API named. */
  audience?: string | undefined;
  /**
   * Whether the id and secret travel in the `Authorization` header or in the form.
   * @default 'basic', which OAuth 2 requires every provider to take.
   */
  clientAuthentication?: 'basic' | 'body' | undefined;
  /**
   * For the token server.
   * @default Node's authorities and the registry's `tls.ca`. At the registry's own origin, all of its `tls`.
   */
  tls?: RegistryTls | undefined;
}

export type RegistryAuth = BasicAuth | TokenAuth | OidcAuth;

/** Certificates and keys are PEM text or its bytes, not paths. */
export interface RegistryTls {
  /** The authorities to trust, instead of Node's own. */
  ca?: string | Uint8Array | readonly (string | Uint8Array)[] | undefined;
  /** The client certificate; needs `key`. */
  cert?: string | Uint8Array | undefined;
  key?: string | Uint8Array | undefined;
  /** A PKCS #12 file's bytes, instead of `cert` and `key`. */
  pfx?: Uint8Array | undefined;
  /** Unlocks `key` or `pfx`. */
  passphrase?: string | undefined;
  /** The name to expect in the server's certificate. @default the URL's host */
  servername?: string | undefined;
  /** False accepts any server, an impostor too. @default true */
  rejectUnauthorized?: boolean | undefined;
}

/** An undici `Dispatcher`, typed by shape so that one from any copy of undici fits. */
export interface RegistryDispatcher {
  dispatch(options: never, handler: never): boolean;
}

/** A standard `fetch` function. `init` is untyped so that the `fetch` of any runtime or library fits. */
// biome-ignore lint/suspicious/noExplicitAny: each has a `RequestInit` of its own, and a wrapper must pass it on.
export type RegistryFetch = (url: string, init: any) => Promise<unknown>;

export interface RegistryClientOptions {
  /** For example `http://localhost:8081/apis/registry/v3`. A URL with no path gets that one. */
  url: string | URL;
  /** @default the `user:password` in `url`, else none */
  auth?: RegistryAuth | undefined;
  tls?: RegistryTls | undefined;
  /** Sent with every request to the registry, such as Confluent Cloud's `target-sr-cluster`. */
  headers?: Readonly<Record<string, string>> | undefined;
  /** Tries per request, the first included. @default 3 */
  attempts?: number | undefined;
  /** The wait before the second try. It doubles for each later one, and up to half is added at random. @default 500 */
  backoffMs?: number | undefined;
  /** The time for one try, from connecting to the last byte. @default 10_000 */
  timeoutMs?: number | undefined;
  /** Requests in flight at once; the rest wait their turn. @default 8, so that a cold fleet cannot flood the registry. */
  maxConnections?: number | undefined;
  /** The largest answer to read. An export is streamed and has no limit. @default 16 MiB */
  maxResponseBytes?: number | undefined;
  /** The URL of an HTTP proxy, with `user:password` if it needs them. @default none; the environment is not read */
  proxy?: string | URL | undefined;
  /** Sends the requests, in place of our own connections. Its owner closes it. Excludes `tls` and `proxy`. */
  dispatcher?: RegistryDispatcher | undefined;
  /**
   * A standard `fetch` function, which then sends every request. Excludes `tls`, `proxy` and `dispatcher`.
   * @default none on Node, and the global one elsewhere
   */
  fetch?: RegistryFetch | undefined;
}

export const API_PATH = '/apis/registry/v3';

// The URL is never quoted: it may hold a password.
function mustBeHttpUrl(example: string, takesQuery = false): OptionRule {
  return (value, name) => {
    const url = (typeof value === 'string' || value instanceof URL) && URL.canParse(`${value}`) && new URL(value);
    if (!url || !/^https?:$/.test(url.protocol)) {
      // An environment variable that is not set is the usual cause.
      const found = value === undefined ? ' It is undefined.' : '';
      return optionProblem(name, `must be a URL that starts with http:// or https://, such as ${example}.${found}`);
    }
    if (`${url.pathname}${url.search}${url.hash}`.includes('@')) {
      return optionProblem(name, 'has an "@" after its host. Percent-encode any "/", "?" or "#" in a password.');
    }
    if (url.hash !== '' || (url.search !== '' && !takesQuery))
      return optionProblem(name, 'must have no "?" or "#" part.');
    return undefined;
  };
}

const tlsRules: OptionRules<RegistryTls> = {
  ca: mustBePems,
  cert: mustBePem,
  key: mustBePem,
  pfx: optionRule('bytes', isBytes),
  passphrase: mustBeString,
  servername: mustBeText,
  rejectUnauthorized: mustBeBoolean,
};

const mustBeTls = mustHaveShape(tlsRules, [], (value, name) => {
  const { cert, key } = value as RegistryTls;
  return (cert ?? key) === undefined ? undefined : (mustBePem(cert, `${name}.cert`) ?? mustBePem(key, `${name}.key`));
});

const oidcRules: OptionRules<OidcAuth> = {
  tokenUrl: mustBeHttpUrl('https://localhost:8443/oauth/token', true),
  clientId: mustBeText,
  clientSecret: mustBeText,
  scope: mustBeText,
  audience: mustBeText,
  clientAuthentication: mustBeOneOf('basic', 'body'),
  tls: mustBeTls,
};
const AUTH_KINDS = [
  { rules: basicRules, required: ['username', 'password'] },
  { rules: tokenRules, required: ['token'] },
  { rules: oidcRules, required: ['tokenUrl', 'clientId', 'clientSecret'] },
];

const authRules = { ...basicRules, ...tokenRules, ...oidcRules };

export function isOidc(auth: RegistryAuth | undefined): auth is OidcAuth {
  return (auth as Partial<OidcAuth> | undefined)?.tokenUrl !== undefined;
}

/** By name, since a spread would miss the getters of a class. */
export function copyOfAuth(auth: RegistryAuth): RegistryAuth {
  return Object.fromEntries(Object.keys(authRules).map((name) => [name, Reflect.get(auth, name)])) as never;
}

const mustBeAuth = mustHaveShape(authRules, [], (value, name) => {
  const given = value as Record<string, unknown>;
  const [kind, another] = AUTH_KINDS.filter(({ rules }) => Object.keys(rules).some((key) => given[key] !== undefined));
  if (kind === undefined || another !== undefined) {
    return optionProblem(
      name,
      'must be one of { username, password }, { token } or { tokenUrl, clientId, clientSecret }.',
    );
  }
  const missing = kind.required.find((key) => given[key] === undefined);
  return missing === undefined ? undefined : optionProblem(`${name}.${missing}`, 'is missing.');
});

const OWN_HEADERS = /^(authorization|host|connection|transfer-encoding|content-.*)$/i;

const mustBeHeaderValues = mustBeRecordOf(
  optionRule('printable ASCII text', (value) => typeof value === 'string' && /^[ -~]+$/.test(value)),
);

const mustBeHeaders: OptionRule = (value, name) => {
  const wrong = Object.keys(Object(value)).find((key) => !/^[\w!#$%&'*+.^`|~-]+$/.test(key) || OWN_HEADERS.test(key));
  const problem = wrong === undefined ? undefined : optionProblem(name, `cannot have the name ${quote(wrong)}.`);
  return mustBeHeaderValues(value, name) ?? problem;
};

export const clientRules: OptionRules<RegistryClientOptions> = {
  url: mustBeHttpUrl(`http://localhost:8081${API_PATH}`),
  auth: mustBeAuth,
  tls: mustBeTls,
  headers: mustBeHeaders,
  attempts: mustBeIntegerFrom(1),
  backoffMs: mustBeMillisecondsFrom(0),
  timeoutMs: mustBeMillisecondsFrom(1),
  maxConnections: mustBeIntegerFrom(1),
  maxResponseBytes: mustBeIntegerFrom(1),
  proxy: mustBeHttpUrl('http://localhost:3128'),
  dispatcher: optionRule('an undici Dispatcher', (value) => isObject(value) && typeof value.request === 'function'),
  fetch: mustBeFunction,
};

/** What concerns several of the options at once. */
export const mustGoTogether: OptionRule = (value, name) => {
  const options = value as RegistryClientOptions;
  const tls = options.tls ?? (options.auth as Partial<OidcAuth> | undefined)?.tls;
  return routeProblem({ ...options, tls }, name === '' ? '' : `${name}.`);
};

/** Checks a whole `RegistryClientOptions`. */
export const registryOptionsRule: OptionRule = mustHaveShape(clientRules, ['url'], mustGoTogether);
