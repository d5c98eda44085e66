import { untilAborted } from '../async/abort.ts';
import { ignore } from '../async/waiting.ts';
import { invalidOption } from '../options/check.ts';
import { readBody } from '../read-body.ts';
import type { Fetch, HttpClient, HttpRequest } from './types.ts';

/** The status of a redirect in a browser, which hides the real one and the target. */
export const HIDDEN_REDIRECT = 0;

/** The `code` of a failure that a browser will not explain, of a request to another origin. */
export const MAYBE_CORS = 'ERR_MAYBE_CORS';

const DOT_SEGMENT = /^[^?]*\/(\.|%2e){1,2}($|[/?])/i;

/** What Bun and Deno say, to Node's code for it. Retries depend on these. */
const SYSTEM_CODES: readonly [RegExp, string][] = [
  [/connection ?refused/i, 'ECONNREFUSED'],
  [/dns error|dns lookup failed/i, 'ENOTFOUND'],
  [/invalid peer certificate/i, 'CERT_REJECTED'],
];

/** `undefined` outside a browser's pages and workers. */
export function pageOrigin(): string | undefined {
  return (globalThis as { location?: { origin?: string } }).location?.origin;
}

/** `fetch` rejects with a bare "fetch failed", and keeps the reason in `cause` if it tells it at all. */
function reasonFor(error: unknown, origin: string): unknown {
  const reason = Object(error).cause ?? error;
  const { name, message, code } = Object(reason);
  const known = SYSTEM_CODES.find(([words]) => words.test(`${code} ${message}`))?.[1];
  const isUnexplained = reason === error && name === 'TypeError' && (pageOrigin() ?? origin) !== origin;
  const found = known ?? (isUnexplained ? MAYBE_CORS : undefined);
  return found === undefined ? reason : Object.assign(new Error(message), { code: found });
}

// Safari cannot iterate a stream, and a polyfill's response has none.
async function* chunksOf(response: Response, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const reader = response.body?.getReader?.();
  try {
    if (reader === undefined) return yield new Uint8Array(await untilAborted(response.arrayBuffer(), signal));
    for (;;) {
      const { done, value } = await untilAborted(reader.read(), signal);
      if (done) return;
      yield value;
    }
  } catch (error) {
    throw signal.aborted ? signal.reason : (Object(error).cause ?? error);
  } finally {
    reader?.cancel().catch(ignore);
  }
}

async function initOf({ method, headers, body }: HttpRequest): Promise<RequestInit> {
  const isPage = pageOrigin() !== undefined;
  // A page that names its own user agent needs the server's leave for that.
  const isSent = ([name, value]: [string, unknown]): boolean =>
    value !== undefined && !(isPage && name === 'user-agent');
  // Browsers stream an upload only over HTTP/2.
  const isStream = Symbol.asyncIterator in Object(body);
  return {
    method,
    headers: Object.fromEntries(Object.entries(headers).filter(isSent)) as Record<string, string>,
    body: (isStream ? await readBody(body as AsyncIterable<Uint8Array>, Infinity) : body) as RequestInit['body'],
    redirect: 'manual',
    ...(isPage && { cache: 'no-store' }),
  };
}

export function fetchClient(fetch: Fetch): HttpClient {
  return {
    async open(request, signal) {
      const { origin, path } = request;
      if (DOT_SEGMENT.test(path)) {
        throw invalidOption(`The path ${path} cannot be sent with fetch, which would drop its "." or ".." level.`);
      }
      const init = { ...(await initOf(request)), signal };
      let response: Response;
      try {
        response = (await untilAborted(Promise.resolve(fetch(origin + path, init as never)), signal)) as Response;
      } catch (error) {
        throw signal.aborted ? signal.reason : reasonFor(error, origin);
      }
      return {
        status: response.status,
        headers: Object.fromEntries(response.headers),
        body: chunksOf(response, signal),
      };
    },
    async close() {},
  };
}
