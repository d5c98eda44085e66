import { Socket } from 'node:net';
import { createSecureContext, type SecureContextOptions } from 'node:tls';
import { readBody } from '@serdes-kit/core';
import { Agent, buildConnector, type Dispatcher, Pool, ProxyAgent } from 'undici';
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
  /** Destroying a dispatcher leaves open the sockets that are still connecting. */
  readonly #sockets = new Set<Socket>();

  constructor({ dispatcher, proxy, tls }: RegistryClientOptions, connections: number, timeout: number) {
    this.#isOurs = dispatcher === undefined;
    const requestTls = { ...tlsSettings(tls), timeout };
    if (dispatcher !== undefined) {
      this.#dispatcher = dispatcher as Dispatcher;
    } else if (proxy === undefined) {
      this.#dispatcher = new Agent({ connections, connect: this.#connector(requestTls) });
    } else {
      // A private authority often signs the proxy's certificate too; the client certificate is not for it.
      const connect = this.#connector({ ...tlsSettings(tls?.ca ? { ca: tls.ca } : {}), timeout });
      const clientFactory = (origin: URL): Pool => new Pool(origin, { connect });
      this.#dispatcher = new ProxyAgent({ uri: `${proxy}`, connections, requestTls, clientFactory });
    }
  }

  // Node's own `signal` option would do, but it holds on to every socket that was ever made with it.
  #connector(options: buildConnector.BuildOptions): buildConnector.connector {
    const connect = buildConnector(options);
    return (target, callback) => {
      const socket: unknown = connect(target, callback);
      if (!(socket instanceof Socket)) return;
      // A call's timer keeps the process alive. Its socket must not, though undici asks for that at each reuse.
      socket.ref = () => socket;
      this.#sockets.add(socket.unref().once('close', () => this.#sockets.delete(socket)));
    };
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
    for (const socket of this.#sockets) socket.destroy();
    await destroyed;
  }
}

/** The whole answer, or `undefined` as soon as it is known to be over `maxBytes`. */
export async function readAnswer({ status, headers, body }: Incoming, maxBytes: number): Promise<Answer | undefined> {
  if (Number(headers['content-length']) > maxBytes) return undefined;
  const bytes = await readBody(body, maxBytes);
  return bytes && { status, headers, body: bytes };
}
