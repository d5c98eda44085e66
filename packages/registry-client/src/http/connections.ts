import { setMaxListeners } from 'node:events';
import { createSecureContext, type SecureContextOptions } from 'node:tls';
import { Agent, type Dispatcher, ProxyAgent } from 'undici';
import { RegistryError } from '../errors.ts';
import type { RegistryClientOptions, RegistryTls } from '../options.ts';
import type { Answer, Request, ResponseHeaders } from './request.ts';

export interface Outgoing {
  origin: string;
  /** With the query. Sent as it is, so `%2F` stays escaped. */
  path: string;
  method: Request['method'];
  headers: Record<string, string | undefined>;
  body: Request['body'];
}

export interface Incoming {
  status: number;
  headers: ResponseHeaders;
  body: AsyncIterable<Uint8Array>;
}

function tlsSettings({ servername, rejectUnauthorized, ...material }: RegistryTls = {}): object {
  const settings = Object.entries({ servername, rejectUnauthorized }).filter(([, value]) => value !== undefined);
  if (Object.keys(material).length === 0) return Object.fromEntries(settings);
  try {
    return { ...Object.fromEntries(settings), secureContext: createSecureContext(material as SecureContextOptions) };
  } catch (error) {
    const hint = 'Check that the key belongs to the certificate, and the passphrase.';
    throw new RegistryError('INVALID_OPTION', `Option "tls" cannot be used (${(error as Error).message}). ${hint}`);
  }
}

/** The sockets of one client: direct, through a proxy, or the user's own dispatcher. */
export class Connections {
  readonly #dispatcher: Dispatcher;
  readonly #isOurs: boolean;
  /** Ends sockets that are still connecting, which destroying the dispatcher leaves open. */
  readonly #closing = new AbortController();

  constructor({ dispatcher, proxy, tls }: RegistryClientOptions, connections: number, timeout: number) {
    setMaxListeners(0, this.#closing.signal);
    this.#isOurs = dispatcher === undefined;
    const connect = { ...tlsSettings(tls), timeout, signal: this.#closing.signal };
    if (dispatcher !== undefined) this.#dispatcher = dispatcher as Dispatcher;
    else if (proxy === undefined) this.#dispatcher = new Agent({ connections, connect });
    else {
      // A private authority often signs the proxy's certificate too; the client certificate is not for it.
      const proxyTls = { ...tlsSettings(tls?.ca ? { ca: tls.ca } : {}), timeout, signal: this.#closing.signal };
      this.#dispatcher = new ProxyAgent({ uri: `${proxy}`, connections, requestTls: connect, proxyTls });
    }
  }

  async open(outgoing: Outgoing, signal: AbortSignal): Promise<Incoming> {
    // Our own timer covers the whole try, so undici's are off.
    const options = { ...outgoing, signal, headersTimeout: 0, bodyTimeout: 0 } as Dispatcher.RequestOptions;
    const { statusCode, headers, body } = await this.#dispatcher.request(options);
    // A body that nobody reads is destroyed with the try, which must not be an uncaught error.
    body.on('error', () => {});
    return { status: statusCode, headers, body };
  }

  async close(): Promise<void> {
    if (!this.#isOurs) return;
    const destroyed = this.#dispatcher.destroy();
    this.#closing.abort();
    await destroyed;
  }
}

/** The whole answer, or `undefined` as soon as it is known to be over `maxBytes`. */
export async function readAnswer({ status, headers, body }: Incoming, maxBytes: number): Promise<Answer | undefined> {
  if (Number(headers['content-length']) > maxBytes) return undefined;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return { status, headers, body: Buffer.concat(chunks) };
}
