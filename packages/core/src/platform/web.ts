// The platform of browsers, workers and edge runtimes. It makes nothing at import, which some of them forbid.
import { sha256Hex } from './sha256.ts';
import { globalsWith, sandboxModule } from './test-sandbox.ts';
import type { Decoder, Platform } from './types.ts';

export type { Channel, NodeModules, Timer, TracingChannel } from './types.ts';

let encoder: InstanceType<typeof TextEncoder> | undefined;
let strictDecoder: Decoder | undefined;
let singleByteDecoder: Decoder | undefined;

/** Engines limit the arguments of a call. */
const CHARACTERS_PER_CALL = 4096;
/** Below this, a call into the decoder costs more than it saves. */
const SHORT_TEXT_BYTES = 64;

export const createTextDecoder: Platform['createTextDecoder'] = (encoding, options) =>
  new (globalsWith('TextDecoder').TextDecoder)(encoding, options);

export const utf8Length: Platform['utf8Length'] = (text) => {
  let length = text.length;
  for (let i = text.search(/[^\0-\x7f]/); i >= 0 && i < text.length; i++) {
    const code = text.codePointAt(i) as number;
    if (code >= 0x80) length += code < 0x800 ? 1 : 2;
    if (code > 0xffff) i++;
  }
  return length;
};

export const writeUtf8: Platform['writeUtf8'] = (bytes, text, offset, room) => {
  encoder ??= new (globalsWith('TextEncoder').TextEncoder)();
  return encoder.encodeInto(text, bytes.subarray(offset, offset + room)).written;
};

export const encodeUtf8: Platform['encodeUtf8'] = (text) => {
  // In a sandbox, `encode` would give another realm's array.
  const bytes = new Uint8Array(utf8Length(text));
  writeUtf8(bytes, text, 0, bytes.length);
  return bytes;
};

/** Browsers refuse to decode shared memory. */
function decodable(bytes: Uint8Array, start: number, end: number): Uint8Array {
  const part = bytes.subarray(start, end);
  return part.buffer instanceof ArrayBuffer ? part : new Uint8Array(part);
}

export const readUtf8: Platform['readUtf8'] = (bytes, start, end) => {
  strictDecoder ??= createTextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  try {
    return strictDecoder.decode(decodable(bytes, start, end));
  } catch {
    return undefined;
  }
};

function fromCodes(codes: Uint8Array | Uint16Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; at += CHARACTERS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, codes.subarray(at, Math.min(at + CHARACTERS_PER_CALL, end)));
  }
  return text;
}

// The decoder that is named "latin1" is Windows-1252.
export const readLatin1: Platform['readLatin1'] = fromCodes;

export const encodeLatin1: Platform['encodeLatin1'] = (text) =>
  new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));

export const encodeUtf16: Platform['encodeUtf16'] = (text, order) => {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), order === 'LE');
  return new Uint8Array(view.buffer);
};

export const readUtf16: Platform['readUtf16'] = ({ buffer, byteOffset, length }, order) => {
  const view = new DataView(buffer, byteOffset, length);
  const units = new Uint16Array(length / 2).map((_, index) => view.getUint16(index * 2, order === 'LE'));
  return fromCodes(units, 0, units.length);
};

export const readAscii: Platform['readAscii'] = (bytes, start, end) => {
  if (end - start < SHORT_TEXT_BYTES) return readLatin1(bytes, start, end);
  singleByteDecoder ??= createTextDecoder('latin1');
  return singleByteDecoder.decode(decodable(bytes, start, end));
};

export const allocate: Platform['allocate'] = (size) => new Uint8Array(size);

export const allocateShared: Platform['allocateShared'] = (size) => new ArrayBuffer(size);

// Nothing here can keep one payload's owner from transferring the memory of the rest away, so each gets a copy.
export const PayloadView = function copy(memory: ArrayBuffer, start: number, length: number): Uint8Array {
  return new Uint8Array(memory, start, length).slice();
} as unknown as Platform['PayloadView'];

export const sha256: Platform['sha256'] = (text) => sha256Hex(encodeUtf8(text));

export { startBackgroundTimer } from './timer.ts';

export const betweenCalls: Platform['betweenCalls'] = 'WebSocketPair' in globalThis ? 'cancels' : 'runs';

export const channel: Platform['channel'] = () => ({ hasSubscribers: false, publish() {} });

export const tracingChannel: Platform['tracingChannel'] = () => ({
  hasSubscribers: false,
  tracePromise: (work) => work(),
});
export const warn: Platform['warn'] = (message) => console.warn(`SerdesKitWarning: ${message}`);

export const nodeModule: Platform['nodeModule'] = sandboxModule;

export const globalFetch: Platform['globalFetch'] = (url, init: RequestInit) => {
  const globals = globalsWith('fetch');
  if (globals === globalThis) return fetch(url, init);
  // Node's `fetch` takes only its own signals.
  const stop = new globals.AbortController();
  init.signal?.addEventListener('abort', () => stop.abort(), { once: true });
  return globals.fetch(url, { ...init, signal: stop.signal });
};

export const prefersFetch: Platform['prefersFetch'] = true;

export const loadSockets: Platform['loadSockets'] = undefined;
