import { messageOf } from '@serdes-kit/core';
import { createHttpClient, type HttpClient, type HttpRoute } from '@serdes-kit/core/http';
import { nodeModule } from '@serdes-kit/core/platform';
import { RegistryError } from './errors.ts';
import { copyOfAuth, isOidc, type OidcAuth, type RegistryAuth, type RegistryClientOptions } from './options.ts';

type Settings = Record<'attempts' | 'backoffMs' | 'timeoutMs' | 'maxConnections' | 'maxResponseBytes', number>;

const DEFAULTS: Settings = {
  attempts: 3,
  backoffMs: 500,
  timeoutMs: 10_000,
  maxConnections: 8,
  maxResponseBytes: 16 << 20,
};

/** A call's timer keeps the process alive, and its socket must not. */
function openConnections(route: HttpRoute, connections: number, connectTimeoutMs: number): HttpClient {
  try {
    return createHttpClient(route, { connections, connectTimeoutMs, unref: true });
  } catch (error) {
    throw new RegistryError('INVALID_OPTION', messageOf(error));
  }
}

/**
 * The way to the token server, unless it is the registry's own. The registry's name, client certificate and waived checks
 * are not for another server. Its private authority often signs both, so that is trusted beside the usual ones.
 */
function tokenRoute({ url, tls, proxy }: RegistryClientOptions, auth: OidcAuth): HttpRoute | undefined {
  if (auth.tls !== undefined) return { tls: auth.tls, proxy };
  if (tls === undefined || new URL(auth.tokenUrl).origin === new URL(url).origin) return undefined;
  if (tls.ca === undefined) return { proxy };
  // Only later releases of Node tell the authorities that were added to their own.
  const node: { rootCertificates: readonly string[]; getCACertificates?(): string[] } | undefined =
    nodeModule('node:tls');
  const usual = node?.getCACertificates?.() ?? node?.rootCertificates ?? [];
  return { tls: { ca: [usual, tls.ca].flat() }, proxy };
}

/**
 * What checked options say of the way to a registry. It takes them in at once, so that a bad key fails in a constructor
 * and later changes to them do nothing, although the code that makes requests may load later.
 */
export class Access {
  readonly url: URL;
  readonly proxy: URL | undefined;
  readonly auth: RegistryAuth | undefined;
  readonly headers: Readonly<Record<string, string>>;
  readonly settings: Settings = { ...DEFAULTS };
  /** For calls that may have nobody waiting for them, and so must never keep the process alive. */
  readonly isInBackground: boolean;
  readonly connections: HttpClient;
  /** Absent where the registry's own connections serve. */
  readonly tokenConnections: HttpClient | undefined;
  readonly #closing = new AbortController();
  #closed: Promise<void> | undefined;

  constructor(options: RegistryClientOptions, isInBackground = false) {
    const { url, proxy, auth, headers } = options;
    this.url = new URL(url);
    this.proxy = proxy === undefined ? undefined : new URL(proxy);
    this.auth = auth && copyOfAuth(auth);
    this.headers = { ...headers };
    for (const name of Object.keys(DEFAULTS) as (keyof Settings)[]) {
      this.settings[name] = options[name] ?? DEFAULTS[name];
    }
    this.isInBackground = isInBackground;
    const { maxConnections, timeoutMs } = this.settings;
    this.connections = openConnections(options, maxConnections, timeoutMs);
    const route = isOidc(auth) ? tokenRoute(options, auth) : undefined;
    this.tokenConnections = route && openConnections(route, 1, timeoutMs);
  }

  /** Aborts at `close`. */
  get closing(): AbortSignal {
    return this.#closing.signal;
  }

  close(): Promise<void> {
    this.#closing.abort(new RegistryError('CLOSED', 'The registry client is closed.'));
    this.#closed ??= Promise.all([this.connections.close(), this.tokenConnections?.close()]).then(() => {});
    return this.#closed;
  }
}
