import type { Received } from '@serdes-kit/schema-resolver/contract';
import {
  checkOptions,
  hasShape,
  invalidOption,
  isText,
  type OptionRules,
  optionRule,
  quote,
} from '@serdes-kit/schema-resolver/contract/internal';
import { Agent, type Dispatcher } from 'undici';
import { MessagingError, type MessagingErrorCode, reasonOf } from '../errors.ts';
import { createTransport, hasMethod, type Outgoing, type Transport } from '../transport.ts';
import { BINARY_TYPE, bodyTooLarge, CORRELATION_ID, DEFAULT_MAX_BODY_BYTES, readBody } from './body.ts';
import { encodeText, fromRestHeaders, toRestHeaders, toRestPath } from './convert.ts';

export interface RestTransportOptions {
  /** The broker's REST messaging port, such as `http://localhost:9000`. */
  url: string | URL;
  /** HTTP Basic, or a bearer token. A function is asked for the token before each message. */
  auth?: { username: string; password: string } | { token: string | (() => string | Promise<string>) } | undefined;
  /** PEM text: the authorities to trust, and a client certificate. */
  tls?: { ca?: string | Uint8Array; cert?: string | Uint8Array; key?: string | Uint8Array } | undefined;
  /** An undici dispatcher of your own, such as a `ProxyAgent`, instead of `tls`. Its owner closes it. */
  dispatcher?: object | undefined;
}

const isPem = optionRule('PEM text or its bytes', (value) => typeof value === 'string' || value instanceof Uint8Array);
const isBasicAuth = hasShape(
  { username: isText, password: optionRule('a string', (value) => typeof value === 'string') },
  ['username', 'password'],
);
const isTokenAuth = hasShape(
  { token: optionRule('a string or a function', (value) => ['string', 'function'].includes(typeof value)) },
  ['token'],
);

function isPlainHttpUrl(value: unknown): boolean {
  if (!URL.canParse(String(value))) return false;
  const { protocol, username, password, search, hash } = new URL(String(value));
  return /^https?:$/.test(protocol) && username + password + search + hash === '';
}

const rules: OptionRules<RestTransportOptions> = {
  url: optionRule('an http or https URL with no credentials (use "auth") and no query', isPlainHttpUrl),
  auth: (value, name) => ('token' in Object(value) ? isTokenAuth : isBasicAuth)(value, name),
  tls: hasShape({ ca: isPem, cert: isPem, key: isPem }),
  dispatcher: optionRule('an undici dispatcher', (value) => hasMethod(value, 'request')),
};

async function authorizationOf(auth: NonNullable<RestTransportOptions['auth']>): Promise<string> {
  if ('token' in auth) return `Bearer ${typeof auth.token === 'string' ? auth.token : await auth.token()}`;
  return `Basic ${Buffer.from(`${auth.username}:${auth.password}`).toString('base64')}`;
}

function httpHeadersOf(message: Outgoing): Record<string, string> {
  const headers = toRestHeaders(message.headers);
  headers['content-type'] = message.contentType ?? BINARY_TYPE;
  headers['solace-delivery-mode'] = message.persistent ? 'persistent' : 'direct';
  if (message.persistent) headers['solace-dmq-eligible'] = 'true';
  if (message.ttlMs !== undefined) headers['solace-time-to-live-in-ms'] = String(message.ttlMs);
  if (message.correlationId !== undefined) headers[CORRELATION_ID] = encodeText(message.correlationId);
  return headers;
}

function codeOfStatus(status: number): MessagingErrorCode {
  if (status === 504 || status === 408) return 'TIMEOUT';
  // A 401 says nothing against the message, so a consumer that publishes onward must not give its own up.
  return status >= 500 || status === 429 || status === 401 ? 'BROKER_UNAVAILABLE' : 'REFUSED';
}

/** The reason in a broker's XML error. Any other body is left out: a proxy's may echo the request's credentials. */
function explanationIn(body: Buffer | undefined): string {
  const text = body?.toString('utf8', 0, 4096) ?? '';
  if (!text.includes('<solace-error-response')) return '';
  const parts = Array.from(text.matchAll(/<(reason|detail)>(.*?)<\/\1>/gs), ([, , part = '']) =>
    part.replace(/<!\[CDATA\[|\]\]>/g, '').trim(),
  ).filter(Boolean);
  return parts.length === 0 ? '' : `: ${reasonOf(parts.join('; '))}`;
}

/** Publishes and requests through a Solace broker's REST port. To consume, see `createRestConsumer`. */
export function restTransport(options: RestTransportOptions): Transport {
  checkOptions(options, rules, ['url']);
  const { auth, tls } = options;
  if (tls !== undefined && options.dispatcher !== undefined) {
    throw invalidOption('Give either "tls" or "dispatcher": a dispatcher has its own TLS settings.');
  }
  const { origin, pathname } = new URL(options.url);
  const basePath = pathname.replace(/\/$/, '');
  const dispatcher = (options.dispatcher ?? new Agent({ connect: { ...tls } as object })) as Dispatcher;

  async function post(message: Outgoing, extra: Record<string, string>, signal: AbortSignal): Promise<Received> {
    const { destination } = message;
    const path = basePath + toRestPath(destination);
    const headers = { ...httpHeadersOf(message), ...extra };
    let response: Dispatcher.ResponseData;
    let body: Buffer | undefined;
    try {
      if (auth !== undefined) headers.authorization = await authorizationOf(auth);
      // The call's own deadline is the only one.
      const limits = { signal, headersTimeout: 0, bodyTimeout: 0 };
      response = await dispatcher.request({ origin, path, method: 'POST', headers, body: message.payload, ...limits });
      body = await readBody(response.body, DEFAULT_MAX_BODY_BYTES);
    } catch (cause) {
      signal.throwIfAborted();
      const problem = `Posting to ${origin} failed: ${(cause as Error).message || (cause as { code?: string }).code}`;
      throw new MessagingError('CONNECTION_LOST', problem, { cause, destination });
    }
    const status = response.statusCode;
    if (status < 200 || status > 299) {
      const problem = `The broker answered ${status} to the message for ${quote(destination)}${explanationIn(body)}`;
      throw new MessagingError(codeOfStatus(status), problem, { destination });
    }
    if (body === undefined) throw bodyTooLarge(DEFAULT_MAX_BODY_BYTES);
    return { payload: body, headers: fromRestHeaders(response.headers) };
  }

  return createTransport('rest', {
    checkDestination: toRestPath,
    send: async (message, signal) => void (await post(message, {}, signal)),
    subscribe: () => {
      throw invalidOption('On REST the broker posts to you: use createRestConsumer or createRestResponder.');
    },
    replies: {
      exchange: (request, timeoutMs, signal) =>
        post(request, { 'solace-reply-wait-time-in-ms': String(timeoutMs) }, signal),
    },
  });
}
