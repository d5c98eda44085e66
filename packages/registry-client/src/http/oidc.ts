import { isObject, untilAborted } from '@serdes-kit/core';
import { isTokenText } from '@serdes-kit/core/http';
import { betweenCalls, startBackgroundTimer } from '@serdes-kit/core/platform';
import { parseBody } from '../answers.ts';
import { RegistryError } from '../errors.ts';
import type { OidcAuth } from '../options.ts';
import { basicHeader, bearerHeader, type Credentials } from './auth.ts';
import { type Connections, type Outgoing, readAnswer } from './connections.ts';
import { connectionError, errorFromAnswer } from './problems.ts';
import type { Answer } from './request.ts';
import type { Secrets } from './secrets.ts';

const MAX_ANSWER_BYTES = 1 << 20;
const MAX_RENEWAL_MARGIN_MS = 30_000;

interface Token {
  header: string;
  renewAt: number;
  expiresAt: number;
}

function tokenRequest(auth: OidcAuth, secrets: Secrets): Outgoing {
  const { origin, pathname, search } = new URL(auth.tokenUrl);
  const form = new URLSearchParams({ grant_type: 'client_credentials' });
  if (auth.scope !== undefined) form.set('scope', auth.scope);
  if (auth.audience !== undefined) form.set('audience', auth.audience);
  const headers: Outgoing['headers'] = {
    accept: 'application/json',
    'content-type': 'application/x-www-form-urlencoded',
  };
  // RFC 6749, 2.3.1: both parts are form-encoded, in the Basic header too.
  const formEncode = (text: string): string => `${new URLSearchParams({ '': text })}`.slice(1);
  secrets.add(auth.clientSecret, formEncode(auth.clientSecret));
  if (auth.clientAuthentication === 'body') {
    form.set('client_id', auth.clientId);
    form.set('client_secret', auth.clientSecret);
  } else {
    headers.authorization = basicHeader(formEncode(auth.clientId), formEncode(auth.clientSecret), secrets);
  }
  return { origin, path: pathname + search, method: 'POST', headers, body: `${form}` };
}

/** The OAuth 2 client-credentials grant. Concurrent calls share one token request; no timer runs while idle. */
export class OidcCredentials implements Credentials {
  readonly #request: Outgoing;
  readonly #call: string;
  readonly #connections: Connections;
  readonly #secrets: Secrets;
  readonly #timeoutMs: number;
  #token: Token | undefined;
  #fetching: Promise<string> | undefined;

  constructor(auth: OidcAuth, connections: Connections, secrets: Secrets, timeoutMs: number) {
    this.#request = tokenRequest(auth, secrets);
    this.#call = `The token request to ${this.#request.origin}${new URL(auth.tokenUrl).pathname}`;
    this.#connections = connections;
    this.#secrets = secrets;
    this.#timeoutMs = timeoutMs;
  }

  header(): string | Promise<string> {
    const token = this.#token;
    const now = Date.now();
    if (token !== undefined && now < token.renewAt) return token.header;
    // Another call's request may have been cancelled with it, and then never ends.
    if (betweenCalls === 'cancels') this.#fetching = undefined;
    this.#fetching ??= this.#fetch().finally(() => {
      this.#fetching = undefined;
    });
    if (token === undefined || now >= token.expiresAt) return this.#fetching;
    // The old token still serves, so a slow or failing provider holds up nothing.
    this.#fetching.catch(() => {});
    return token.header;
  }

  refused(header: string | undefined): void {
    if (this.#token?.header === header) this.#token = undefined;
  }

  async #fetch(): Promise<string> {
    const askedAt = Date.now();
    const answer = await this.#exchange();
    const parsed = parseBody(answer.body);
    const grant = isObject(parsed) ? parsed : {};
    if (answer.status !== 200 || !isTokenText(grant.access_token)) throw this.#refusal(answer, grant);
    const header = bearerHeader(grant.access_token, this.#secrets);
    // With no stated lifetime, a token serves until the registry refuses it.
    const seconds = Number(grant.expires_in ?? Number.NaN);
    const lifetimeMs = seconds >= 0 ? seconds * 1000 : Number.POSITIVE_INFINITY;
    const marginMs = Math.min(lifetimeMs / 4, MAX_RENEWAL_MARGIN_MS);
    const end = askedAt + lifetimeMs;
    this.#token = { header, renewAt: end - marginMs, expiresAt: end - marginMs / 4 };
    return header;
  }

  async #exchange(): Promise<Answer> {
    const stop = new AbortController();
    const timedOut = (): void =>
      stop.abort(new RegistryError('TIMEOUT', `${this.#call} got no answer within ${this.#timeoutMs} ms.`));
    const timer = startBackgroundTimer(timedOut, this.#timeoutMs);
    try {
      const incoming = await untilAborted(this.#connections.open(this.#request, stop.signal), stop.signal);
      return (await readAnswer(incoming, MAX_ANSWER_BYTES)) ?? { ...incoming, body: new Uint8Array() };
    } catch (error) {
      throw stop.signal.aborted ? stop.signal.reason : connectionError(error, this.#call, this.#secrets, 'auth.tls');
    } finally {
      clearTimeout(timer);
      stop.abort();
    }
  }

  #refusal(answer: Answer, grant: Record<string, unknown>): RegistryError {
    const { status } = answer;
    if (status === 429 || status >= 500) return errorFromAnswer(answer, this.#call, this.#secrets);
    const said = [grant.error, grant.error_description].filter((part) => typeof part === 'string').join(': ');
    const reason = this.#secrets.redact(said).slice(0, 300) || 'no access token';
    const message = `${this.#call} answered ${status} (${reason}). Check "tokenUrl", "clientId" and "clientSecret".`;
    return new RegistryError('UNAUTHORIZED', message, { status });
  }
}
