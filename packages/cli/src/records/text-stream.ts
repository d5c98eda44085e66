import { createReadStream } from 'node:fs';
import { detectEncoding, SerializationError } from '@serdes-kit/core';
import { fileError } from '../failure.ts';

/** A file's path, or `-` for standard input. */
export type Source = string;

export function sourceName(source: Source): string {
  return source === '-' ? '<stdin>' : source;
}

export async function* readBytes(source: Source): AsyncGenerator<Uint8Array> {
  try {
    yield* source === '-' ? process.stdin : createReadStream(source);
  } catch (error) {
    throw fileError('read', sourceName(source), error);
  }
}

/** Stands for bytes that are not text. No decoder makes a lone surrogate, so it cannot be mistaken for data. */
const NOT_TEXT = '\uDFFF';

const ARCHIVES: readonly (readonly [string, string])[] = [
  ['1f8b', 'is compressed with gzip. Unpack it first.'],
  ['504b0304', 'is a ZIP file or a spreadsheet, not JSON.'],
  ['4f626a01', 'is an Avro container file, not JSON.'],
];

function encodingOf(start: Uint8Array, name: string): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const magic = Buffer.from(start.subarray(0, 4)).toString('hex');
  const archive = ARCHIVES.find(([prefix]) => magic.startsWith(prefix));
  if (archive !== undefined) throw new SerializationError('MALFORMED_PAYLOAD', `${name} ${archive[1]}`);
  const encoding = detectEncoding(start);
  if (encoding !== 'utf-32') return encoding;
  throw new SerializationError('MALFORMED_PAYLOAD', `${name} is UTF-32 or not text. Save it as UTF-8.`);
}

/** How many of the bytes end on a whole character. */
function wholeLength(bytes: Uint8Array, encoding: string): number {
  if (encoding !== 'utf-8') {
    const even = bytes.length & ~1;
    const lastHigh = bytes[encoding === 'utf-16le' ? even - 1 : even - 2] ?? 0;
    return (lastHigh & 0xfc) === 0xd8 ? even - 2 : even;
  }
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return bytes.length - back;
  }
  return bytes.length;
}

function decode(bytes: Uint8Array, encoding: string): string {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes).replaceAll('\uFFFD', NOT_TEXT);
  }
}

/** Decodes UTF-8 or UTF-16 as it arrives. Bad bytes become `NOT_TEXT`, so that only their own record fails. */
export async function* decodeText(chunks: AsyncIterable<Uint8Array>, name: string): AsyncGenerator<string> {
  let rest: Uint8Array = new Uint8Array();
  let encoding: string | undefined;
  for await (const chunk of chunks) {
    rest = rest.length === 0 ? chunk : Buffer.concat([rest, chunk]);
    if (encoding === undefined && rest.length < 4) continue;
    encoding ??= encodingOf(rest, name);
    const length = wholeLength(rest, encoding);
    yield decode(rest.subarray(0, length), encoding);
    rest = rest.subarray(length);
  }
  if (rest.length > 0) yield decode(rest, encoding ?? encodingOf(rest, name));
}
