import { checkOptions, ignore, invalidOption, quote, type Received, readBody } from '@serdes-kit/core';
import { Agent, type Dispatcher } from 'undici';
import { follow } from '../call.ts';
import { MessagingError, type MessagingErrorCode, reasonOf } from '../errors.ts';
import { createTransport, type Outgoing, type Transport } from '../transport.ts';
import { BINARY_TYPE, bodyTooLarge, CORRELATION_ID, DEFAULT_MAX_BODY_BYTES } from './body.ts';
import { encodeText, fromRestHeaders, toRestHeaders, toRestPath } from './convert.ts';
import { authorizationOf, type RestTransportOptions, restTransportRules } from './options.ts';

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
  checkOptions(options, restTransportRules, ['url']);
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
    if (auth !== undefined) headers.authorization = await authorizationOf(auth);
    let response: Dispatcher.ResponseData;
    let body: Buffer | undefined;
    try {
      // The call's own deadline is the only one.
      const limits = { signal, headersTimeout: 0, bodyTimeout: 0 };
      response = await dispatcher.request({ origin, path, method: 'POST', headers, body: message.payload, ...limits });
      body = (await readBody(response.body, DEFAULT_MAX_BODY_BYTES)) as Buffer | undefined;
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
    lacks: ['messageId', 'partitionKey', 'priority', 'selector'],
    status: () => 'up',
    checkDestination: toRestPath,
    send: (message, call) => follow(call, post(message, {}, call.signal).then(ignore)),
    subscribe: () => {
      throw invalidOption('On REST the broker posts to you: use createRestConsumer or createRestResponder.');
    },
    replies: {
      exchange: (request, timeoutMs, call) =>
        follow(call, post(request, { 'solace-reply-wait-time-in-ms': String(timeoutMs) }, call.signal)),
    },
  });
}
