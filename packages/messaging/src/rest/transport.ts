import {
  checkOptions,
  ignore,
  invalidOption,
  quote,
  type Received,
  readBody,
  SerializationError,
  Slots,
} from '@serdes-kit/core';
import { createHttpClient, type HttpResponse, MAYBE_CORS, pageOrigin } from '@serdes-kit/core/http';
import { createTextDecoder } from '@serdes-kit/core/platform';
import { follow } from '../call.ts';
import { MessagingError, type MessagingErrorCode, reasonOf } from '../errors.ts';
import { withPartitionKey } from '../headers.ts';
import { createTransport, type Outgoing, type Transport } from '../transport.ts';
import { BINARY_TYPE, bodyTooLarge, CORRELATION_ID, DEFAULT_MAX_BODY_BYTES, MESSAGE_ID, REPLY_TO } from './body.ts';
import { encodeText, fromRestHeaders, toRestHeaders, toRestPath } from './convert.ts';
import { authorizationOf, type RestTransportOptions, restTransportRules } from './options.ts';

/** A Solace broker allows 100 connections by default, for all its clients together. */
const DEFAULT_MAX_CONNECTIONS = 16;
/** With no connection to watch, a failure to reach the broker stands for this long, or until the next answer. */
const FAILURE_STANDS_MS = 10_000;

function httpHeadersOf(message: Outgoing): Record<string, string> {
  const headers = toRestHeaders(withPartitionKey(message.headers, message.partitionKey));
  headers['content-type'] = message.contentType ?? BINARY_TYPE;
  headers['solace-delivery-mode'] = message.persistent ? 'persistent' : 'direct';
  if (message.persistent) headers['solace-dmq-eligible'] = 'true';
  if (message.ttlMs !== undefined) headers['solace-time-to-live-in-ms'] = String(message.ttlMs);
  if (message.correlationId !== undefined) headers[CORRELATION_ID] = encodeText(message.correlationId);
  if (message.messageId !== undefined) headers[MESSAGE_ID] = encodeText(message.messageId);
  if (message.replyTo !== undefined) headers[REPLY_TO] = toRestPath(message.replyTo);
  return headers;
}

function codeOfStatus(status: number): MessagingErrorCode {
  if (status === 504 || status === 408) return 'TIMEOUT';
  // A 401 says nothing against the message, so a consumer that publishes onward must not give its own up.
  return status >= 500 || status === 429 || status === 401 ? 'BROKER_UNAVAILABLE' : 'REFUSED';
}

/** The reason in a broker's XML error. Any other body is left out: a proxy's may echo the request's credentials. */
function explanationIn(body: Uint8Array | undefined): string {
  const text = body === undefined ? '' : createTextDecoder('utf-8').decode(body.subarray(0, 4096));
  if (!text.includes('<solace-error-response')) return '';
  const parts = Array.from(text.matchAll(/<(reason|detail)>(.*?)<\/\1>/gs), ([, , part = '']) =>
    part.replace(/<!\[CDATA\[|\]\]>/g, '').trim(),
  ).filter(Boolean);
  return parts.length === 0 ? '' : `: ${reasonOf(parts.join('; '))}`;
}

function unreachable(origin: string, cause: unknown, destination: string): MessagingError {
  const { message, code } = Object(cause);
  const hint =
    code === MAYBE_CORS ? ` This may be CORS: the broker, or a proxy before it, must allow ${pageOrigin()}.` : '';
  return new MessagingError('CONNECTION_LOST', `Posting to ${origin} failed: ${message || code}${hint && '.'}${hint}`, {
    cause,
    destination,
  });
}

/** Publishes and requests through a Solace broker's REST port. To consume, see `createRestConsumer`. */
export function restTransport(options: RestTransportOptions): Transport {
  checkOptions(options, restTransportRules, ['url']);
  const { auth, tls, dispatcher, fetch } = options;
  if (tls !== undefined && dispatcher !== undefined) {
    throw invalidOption('Give either "tls" or "dispatcher": a dispatcher has its own TLS settings.');
  }
  const { origin, pathname } = new URL(options.url);
  const basePath = pathname.replace(/\/$/, '');
  const connections = options.maxConnections ?? (dispatcher ? Number.POSITIVE_INFINITY : DEFAULT_MAX_CONNECTIONS);
  const client = createHttpClient({ tls, dispatcher, fetch }, { connections });
  const postSlots = new Slots(() => connections);
  // The reply to a request may depend on a message that this same transport has yet to publish.
  const requestSlots = new Slots(() => Math.max(connections - 1, 1));
  let failedAt = Number.NEGATIVE_INFINITY;

  async function post(message: Outgoing, extra: Record<string, string>, signal: AbortSignal): Promise<Received> {
    const { destination } = message;
    const path = basePath + toRestPath(destination);
    const headers = { ...httpHeadersOf(message), ...extra };
    if (auth !== undefined) headers.authorization = await authorizationOf(auth);
    let response: HttpResponse;
    let body: Uint8Array | undefined;
    try {
      response = await client.open({ origin, path, method: 'POST', headers, body: message.payload }, signal);
      body = await readBody(response.body, DEFAULT_MAX_BODY_BYTES);
    } catch (cause) {
      signal.throwIfAborted();
      if (cause instanceof SerializationError) throw cause;
      failedAt = performance.now();
      throw unreachable(origin, cause, destination);
    }
    failedAt = Number.NEGATIVE_INFINITY;
    const { status } = response;
    if (status < 200 || status > 299) {
      const problem = `The broker answered ${status} to the message for ${quote(destination)}${explanationIn(body)}`;
      throw new MessagingError(codeOfStatus(status), problem, { destination });
    }
    if (body === undefined) throw bodyTooLarge(DEFAULT_MAX_BODY_BYTES);
    return { payload: body, headers: fromRestHeaders(response.headers) };
  }

  const postInTurn: typeof post = (message, extra, signal) => postSlots.run(signal, () => post(message, extra, signal));

  return createTransport('rest', {
    lacks: ['priority'],
    status: () => (performance.now() - failedAt < FAILURE_STANDS_MS ? 'reconnecting' : 'up'),
    checkDestination: toRestPath,
    send: (message, call) => follow(call, postInTurn(message, {}, call.signal).then(ignore)),
    subscribe: () => {
      throw invalidOption('On REST the broker posts to you: use createRestConsumer or createRestResponder.');
    },
    replies: {
      exchange(request, timeoutMs, call) {
        const extra = { 'solace-reply-wait-time-in-ms': String(timeoutMs) };
        follow(
          call,
          requestSlots.run(call.signal, () => postInTurn(request, extra, call.signal)),
        );
      },
    },
  });
}
