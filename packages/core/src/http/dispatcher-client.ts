import type { Dispatcher } from 'undici';
import { ignore } from '../async/waiting.ts';
import type { HttpClient } from './types.ts';

/** Sends through an undici dispatcher, which its owner closes. */
export function dispatcherClient(dispatcher: object): HttpClient {
  return {
    async open(request, signal) {
      // The caller's deadline covers the whole exchange, so undici's are off.
      const options = { ...request, signal, headersTimeout: 0, bodyTimeout: 0 } as Dispatcher.RequestOptions;
      const { statusCode, headers, body } = await (dispatcher as Dispatcher).request(options);
      // A body that nobody reads is destroyed on abort, which must not be an uncaught error.
      body.on('error', ignore);
      return { status: statusCode, headers, body };
    },
    async close() {},
  };
}
