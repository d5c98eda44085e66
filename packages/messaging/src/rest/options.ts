import {
  hasMethod,
  mustBeFunction,
  mustBeIntegerFrom,
  mustBeText,
  mustHaveShape,
  type OptionRules,
  optionRule,
} from '@serdes-kit/core';
import {
  BARE_TOKEN,
  basicAuthorization,
  basicRules,
  isTokenText,
  mustBePem,
  mustBePems,
  tokenRules,
} from '@serdes-kit/core/http';
import { MessagingError, reasonOf } from '../errors.ts';

type Pem = string | Uint8Array;
type Auth = { username: string; password: string } | { token: string | (() => string | Promise<string>) };

export interface RestTransportOptions {
  /** The broker's REST messaging port, such as `http://localhost:9000`. */
  url: string | URL;
  /** HTTP Basic, or a bearer token. A function is asked for the token before each message. */
  auth?: Auth | undefined;
  /** On Node. PEM text or its bytes, not paths: the authorities to trust instead of Node's own, and a client certificate. */
  tls?:
    | {
        ca?: Pem | readonly Pem[] | undefined;
        cert?: Pem | undefined;
        key?: Pem | undefined;
        /** Unlocks `key`. */
        passphrase?: string | undefined;
      }
    | undefined;
  /** An undici dispatcher of your own, such as a `ProxyAgent`, instead of `tls`. Its owner closes it. */
  dispatcher?: object | undefined;
  /** A `fetch` function that every message is to go through. Off Node, the global one by default. */
  fetch?: ((url: string, init: never) => Promise<unknown>) | undefined;
  /**
   * How many posts may be under way, and so how many of the broker's connections are taken. A request holds one until
   * its reply, and requests leave one free for publishing.
   * @default 16, and no limit with `dispatcher`
   */
  maxConnections?: number | undefined;
}

const tlsRules = { ca: mustBePems, cert: mustBePem, key: mustBePem, passphrase: mustBeText };
const mustBeTokenAuth = mustHaveShape(tokenRules, ['token']);
const mustBeBasicAuth = mustHaveShape(basicRules, ['username', 'password']);

function isPlainHttpUrl(value: unknown): boolean {
  if (!URL.canParse(String(value))) return false;
  const { protocol, username, password, search, hash } = new URL(String(value));
  return /^https?:$/.test(protocol) && username + password + search + hash === '';
}

export const restTransportRules: OptionRules<RestTransportOptions> = {
  url: optionRule('an http or https URL with no credentials (use "auth") and no query', isPlainHttpUrl),
  auth: (value, name) => ('token' in Object(value) ? mustBeTokenAuth : mustBeBasicAuth)(value, name),
  tls(value, name) {
    const { cert, key } = Object(value);
    return mustHaveShape(tlsRules, (cert ?? key) === undefined ? [] : ['cert', 'key'])(value, name);
  },
  dispatcher: optionRule('an undici dispatcher', (value) => hasMethod(value, 'request')),
  fetch: mustBeFunction,
  maxConnections: mustBeIntegerFrom(1),
};

/** A failure is retryable, as it says nothing against the message. It has no cause, which might hold a secret. */
async function tokenFrom(source: () => string | Promise<string>): Promise<string> {
  let problem = `did not return ${BARE_TOKEN}`;
  try {
    const token = await source();
    if (isTokenText(token)) return token;
  } catch (error) {
    problem = `failed (${reasonOf(error)})`;
  }
  throw new MessagingError('BROKER_UNAVAILABLE', `The message was not sent: the function in "auth.token" ${problem}.`);
}

export async function authorizationOf(auth: Auth): Promise<string> {
  if (!('token' in auth)) return basicAuthorization(auth.username, auth.password);
  return `Bearer ${(typeof auth.token === 'string' ? auth.token : await tokenFrom(auth.token)).trim()}`;
}
