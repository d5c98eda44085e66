// The platform of Node, and of the runtimes that have its modules.
import { Buffer, isAscii, isUtf8, transcode } from 'node:buffer';
import { channel as nodeChannel, tracingChannel as nodeTracingChannel } from 'node:diagnostics_channel';
import { loadNodeModule } from './node-module.ts';
import type { Platform } from './types.ts';

export type { Channel, NodeModules, Timer, TracingChannel } from './types.ts';

export const nodeModule: Platform['nodeModule'] = loadNodeModule;

interface TextMethods {
  utf8Slice(this: Uint8Array, start: number, end: number): string;
  latin1Slice(this: Uint8Array, start: number, end: number): string;
  utf8Write(this: Uint8Array, text: string, offset: number, room: number): number;
}

function asBuffer({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}

const documented: TextMethods = {
  utf8Slice(start, end) {
    return asBuffer(this).toString('utf8', start, end);
  },
  latin1Slice(start, end) {
    return asBuffer(this).toString('latin1', start, end);
  },
  utf8Write(text, offset, room) {
    return asBuffer(this).write(text, offset, room);
  },
};

/** Buffer's undocumented methods skip argument checks that cost more than a short string does. They are tried first. */
function worksOnPlainBytes(methods: TextMethods): boolean {
  try {
    const bytes = new Uint8Array(6);
    const size = methods.utf8Write.call(bytes, 'aé', 1, 5);
    return size === 3 && methods.utf8Slice.call(bytes, 1, 4) === 'aé' && methods.latin1Slice.call(bytes, 1, 2) === 'a';
  } catch {
    return false;
  }
}

const { utf8Slice, latin1Slice, utf8Write }: TextMethods = worksOnPlainBytes(Buffer.prototype)
  ? Buffer.prototype
  : documented;

/** From this size it pays to ask what the bytes are first: before version 13, V8 decodes all but ASCII a byte at a time. */
const LONG_TEXT_BYTES = Number.parseInt(globalThis.process?.versions?.v8, 10) < 13 ? 1024 : Number.POSITIVE_INFINITY;

export const utf8Length: Platform['utf8Length'] = (text) => Buffer.byteLength(text);

export const encodeUtf8: Platform['encodeUtf8'] = (text) => Buffer.from(text);

export const writeUtf8: Platform['writeUtf8'] = (bytes, text, offset, room) =>
  utf8Write.call(bytes, text, offset, room);

export const readUtf8: Platform['readUtf8'] = (bytes, start, end) => {
  if (end - start >= LONG_TEXT_BYTES) {
    const part = bytes.subarray(start, end);
    if (isAscii(part)) return latin1Slice.call(bytes, start, end);
    // A Node that was built without ICU has no `transcode`.
    if (transcode !== undefined && isUtf8(part)) return transcode(part, 'utf8', 'utf16le').toString('utf16le');
  }
  const text = utf8Slice.call(bytes, start, end);
  // Every fault leaves a U+FFFD, and searching one-byte text for it costs nothing.
  return text.includes('\uFFFD') && !isUtf8(bytes.subarray(start, end)) ? undefined : text;
};

export const readLatin1: Platform['readLatin1'] = (bytes, start, end) => latin1Slice.call(bytes, start, end);

export const readAscii: Platform['readAscii'] = readLatin1;

export const encodeLatin1: Platform['encodeLatin1'] = (text) => Buffer.from(text, 'latin1');

export const encodeUtf16: Platform['encodeUtf16'] = (text, order) => {
  const bytes = Buffer.from(text, 'utf16le');
  return order === 'BE' ? bytes.swap16() : bytes;
};

export const readUtf16: Platform['readUtf16'] = (bytes, order) =>
  (order === 'BE' ? Buffer.from(bytes).swap16() : asBuffer(bytes)).toString('utf16le');

export const createTextDecoder: Platform['createTextDecoder'] = (encoding, options) =>
  new (globalThis.TextDecoder ?? loadNodeModule('node:util').TextDecoder)(encoding, options);

export const allocate: Platform['allocate'] = (size) => Buffer.allocUnsafe(size);

export const allocateShared: Platform['allocateShared'] = (size) => {
  const memory = Buffer.allocUnsafeSlow(size).buffer;
  // As with Buffer's own pool, one part's owner cannot transfer the others' away.
  try {
    loadNodeModule('node:worker_threads').markAsUntransferable(memory);
  } catch {
    // Some runtimes have only the name.
  }
  return memory;
};

function viewConstructor(): Platform['PayloadView'] {
  // Node's own class for buffers makes what `Buffer.from` does, at half the cost.
  const Species = Reflect.get(Buffer, Symbol.species);
  if (typeof Species === 'function' && Species !== Buffer && Species.prototype === Buffer.prototype) return Species;
  return function view(memory: ArrayBuffer, start: number, length: number): Uint8Array {
    return Buffer.from(memory, start, length);
  } as unknown as Platform['PayloadView'];
}

export const PayloadView: Platform['PayloadView'] = viewConstructor();

export const sha256: Platform['sha256'] = (text) =>
  loadNodeModule('node:crypto').createHash('sha256').update(text).digest('hex');

export { startBackgroundTimer } from './timer.ts';

// Deno would ask the user's leave to read a variable.
export const betweenCalls: Platform['betweenCalls'] =
  !('Deno' in globalThis) && process.env.AWS_LAMBDA_FUNCTION_NAME !== undefined ? 'freezes' : 'runs';

export const channel: Platform['channel'] = nodeChannel;

export const tracingChannel = nodeTracingChannel as unknown as Platform['tracingChannel'];
export const warn: Platform['warn'] = (message) => process.emitWarning(message, 'SerdesKitWarning');

export const globalFetch: Platform['globalFetch'] = (url, init) => fetch(url, init);

export const prefersFetch: Platform['prefersFetch'] = 'Bun' in globalThis || 'Deno' in globalThis;

export const loadSockets: Platform['loadSockets'] = async (options) =>
  (await import('./undici/sockets.ts')).openSockets(options);
