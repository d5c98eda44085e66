// One message as people capture it from a queue: a payload in some form, and its id or its headers.
import { existsSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { SCHEMA_ID_HEADER, SerializationError } from '@serdes-kit/schema-resolver/contract';
import { decodeTextFile, isObject, parseSchemaId, readTextFile } from '@serdes-kit/schema-resolver/contract/internal';
import type { Arguments } from '../arguments.ts';
import { UsageError } from '../failure.ts';
import { readBytesText } from '../values/bytes.ts';
import type { Message } from './message-line.ts';
import { parseRecord } from './read-records.ts';
import { readBytes, sourceName } from './text-stream.ts';

type TextForm = 'hex' | 'base64';

/** Takes the separators and line breaks that dump tools add. */
export function readDump(text: string, form: TextForm): Uint8Array | undefined {
  if (form === 'hex') return readBytesText(text.replace(/\b0x|\\x|[\s:,-]/gi, ''), 'hex');
  const compact = text.replace(/\s/g, '');
  return readBytesText(compact.padEnd(Math.ceil(compact.length / 4) * 4, '='), 'base64');
}

async function readPayload(source: string, form: TextForm | 'raw'): Promise<Uint8Array> {
  const inline = form === 'raw' || source === '-' || existsSync(source) ? undefined : readDump(source, form);
  if (inline !== undefined) return inline;
  const bytes = await buffer(readBytes(source));
  if (form === 'raw') return bytes;
  const payload = readDump(decodeTextFile(bytes, sourceName(source), 'MALFORMED_PAYLOAD'), form);
  if (payload !== undefined) return payload;
  throw new SerializationError('MALFORMED_PAYLOAD', `${sourceName(source)} is not ${form}.`);
}

/** `name=value` or `name: value`, also as the broker's REST interface spells it: with a prefix, and `; type=int64`. */
function parseHeader(line: string): [string, string] | undefined {
  const [, name, value] = /^\s*([^:=\s]+)\s*[:=](.*)$/.exec(line) ?? [];
  if (name === undefined || value === undefined) return undefined;
  return [plainName(name), value.replace(/;\s*type=\w+\s*$/i, '').trim()];
}

function plainName(name: string): string {
  return name.toLowerCase().replace(/^solace-user-property-/, '');
}

function readHeaders(given: string): [string, unknown][] {
  const text = given.trimStart().startsWith('{') ? given : readTextFile(given, 'INVALID_OPTION');
  if (!text.trimStart().startsWith('{'))
    return text
      .split(/\r\n?|\n/)
      .map(parseHeader)
      .filter((header) => header !== undefined);
  const json = parseRecord({ text, line: 1 }) as Record<string, unknown>;
  return Object.entries(isObject(json.headers) ? json.headers : json).map(
    ([name, value]) => (typeof value === 'string' && parseHeader(`${name}:${value}`)) || [plainName(name), value],
  );
}

export function isCaptured(args: Arguments): boolean {
  return ['id', 'header', 'headers', 'raw', 'hex', 'base64'].some((flag) => args.has(flag));
}

export async function readCaptured(source: string, args: Arguments): Promise<Message> {
  const headers = new Map(args.all('headers').flatMap(readHeaders));
  for (const line of args.all('header')) {
    const header = parseHeader(line);
    if (header === undefined) throw args.wrong('--header must be NAME=VALUE.');
    headers.set(...header);
  }
  if (args.has('id')) {
    const id = parseSchemaId(args.get('id'));
    if (id === undefined) throw new UsageError('--id must be a whole number from 0 to 2^63-1.');
    headers.set(SCHEMA_ID_HEADER, id);
  }
  if (headers.size === 0 && !args.has('schema')) throw args.wrong('A payload needs --id, its headers, or --schema.');
  const payload = await readPayload(source, args.oneOf('raw', 'hex', 'base64') ?? 'raw');
  return { headers: Object.fromEntries(headers), payload };
}
