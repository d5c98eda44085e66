import type { Fetch, HttpClient, SocketOptions } from '../http/types.ts';

export interface Channel {
  readonly hasSubscribers: boolean;
  publish(event: unknown): void;
}

export interface TracingChannel {
  readonly hasSubscribers: boolean;
  tracePromise<T>(work: () => Promise<T>, context: object): Promise<T>;
}

export type Timer = ReturnType<typeof setTimeout>;

export interface Decoder {
  decode(bytes: Uint8Array): string;
}

export interface NodeModules {
  'node:crypto': typeof import('node:crypto');
  'node:fs': typeof import('node:fs');
  'node:path': typeof import('node:path');
  'node:tls': typeof import('node:tls');
  'node:url': typeof import('node:url');
  'node:util': typeof import('node:util');
  'node:vm': typeof import('node:vm');
  'node:worker_threads': typeof import('node:worker_threads');
}

/** What differs between runtimes. Each implementation exports these by name, so that a bundler drops the unused. */
export interface Platform {
  /** The size of a text in UTF-8. Here and below, a lone surrogate is written as U+FFFD. */
  utf8Length(text: string): number;
  encodeUtf8(text: string): Uint8Array;
  /** Writes into room that is known to be enough, and gives the number of bytes. */
  writeUtf8(bytes: Uint8Array, text: string, offset: number, room: number): number;
  /** Strict: `undefined` unless the bytes are UTF-8. A byte-order mark is kept. */
  readUtf8(bytes: Uint8Array, start: number, end: number): string | undefined;
  readLatin1(bytes: Uint8Array, start: number, end: number): string;
  /** As `readLatin1`, but only the characters of ASCII bytes are defined, which some runtimes do faster. */
  readAscii(bytes: Uint8Array, start: number, end: number): string;
  /** For text that has no character above U+00FF. */
  encodeLatin1(text: string): Uint8Array;
  /** Code unit for code unit, here and below, so a lone surrogate stays one. */
  encodeUtf16(text: string, order: 'BE' | 'LE'): Uint8Array;
  /** Takes an even number of bytes. */
  readUtf16(bytes: Uint8Array, order: 'BE' | 'LE'): string;
  /** The standard `TextDecoder`, which a test environment may have hidden. */
  createTextDecoder(encoding: string, options?: { fatal?: boolean; ignoreBOM?: boolean }): Decoder;

  /** Room for a payload, which may hold old data and share its memory with other payloads. A `Buffer` on Node. */
  allocate(size: number): Uint8Array;
  /** Memory to hand out in parts, each once. It may hold old data. */
  allocateShared(size: number): ArrayBuffer;
  /** Makes a payload from a part of such memory. */
  PayloadView: new (
    memory: ArrayBuffer,
    start: number,
    length: number,
  ) => Uint8Array;

  /** In hex, of the text's UTF-8. Stored names hold these, so every platform gives the same. */
  sha256(text: string): string;
  /** A timer that does not keep the process alive. */
  startBackgroundTimer(callback: () => void, milliseconds: number): Timer;
  /** What the host is known to do with timers and requests when a call ends: Lambda freezes them, workerd cancels them. */
  betweenCalls: 'runs' | 'freezes' | 'cancels';
  /** A diagnostics channel. Where the runtime has none, it has no subscribers. */
  channel(name: string): Channel;
  /** Likewise, the channels that tell of an operation's start and end. */
  tracingChannel(name: string): TracingChannel;
  /** Tells the developer of a likely mistake: a process warning on Node, and the console elsewhere. */
  warn(message: string): void;
  /** One of Node's modules, loaded now, or `undefined` where they are not at hand. Bundlers do not see it. */
  nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined;

  /** Calls whatever is the global `fetch` at the time, so that a mock may replace it. */
  globalFetch: Fetch;
  /** Whether `fetch` is the runtime's own HTTP client, and undici only for what `fetch` cannot be told. */
  prefersFetch: boolean;
  /** Loads undici, where it can run. */
  loadSockets: ((options: SocketOptions) => Promise<HttpClient>) | undefined;
}
