export interface HttpRequest {
  origin: string;
  /** With the query, already escaped. */
  path: string;
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  headers: Record<string, string | undefined>;
  body: string | Uint8Array | AsyncIterable<Uint8Array> | undefined;
}

/** By lower-case name. `fetch` joins a repeated header into one text. */
export type HttpHeaders = Readonly<Record<string, string | string[] | undefined>>;

export interface HttpResponse {
  /** `HIDDEN_REDIRECT` where a browser will not tell. */
  status: number;
  headers: HttpHeaders;
  body: AsyncIterable<Uint8Array>;
}

/** Sends single requests: it follows no redirect, repeats nothing, and has no deadline but the signal. */
export interface HttpClient {
  /** A failure to connect has Node's `code` where the runtime says that much, such as `ECONNREFUSED`. */
  open(request: HttpRequest, signal: AbortSignal): Promise<HttpResponse>;
  close(): Promise<void>;
}

/** The part of the standard `fetch` that is used, by shape, so that any implementation's type fits. */
export type Fetch = (url: string, init: never) => Promise<unknown>;

/** Settings for `tls.connect`. */
export type TlsSettings = Readonly<Record<string, unknown>>;

export interface SocketOptions {
  /** The most to one origin. @default no limit */
  connections?: number | undefined;
  connectTimeoutMs?: number | undefined;
  /** Whether the caller's timers, and never the sockets, keep the process alive. */
  unref?: boolean | undefined;
  tls: TlsSettings;
  proxy?: { url: string; tls: TlsSettings } | undefined;
}
