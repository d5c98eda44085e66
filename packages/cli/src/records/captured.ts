// One message as people capture it from a queue: a payload in some form, and its id or its headers.
import { existsSync, statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { decodeTextFile, type Headers, isObject, parseSchemaId, SerializationError } from '@serdes-kit/core';
import { SCHEMA_ID_HEADER } from '@serdes-kit/schema-resolver/contract';
import type { Arguments } from '../arguments.ts';
import { UsageError } from '../failure.ts';
import { parseHeader, plainName, readDump, type TextForm } from './dumps.ts';
import { parseRecord } from './read-records.ts';
import { readBytes, sourceName } from './text-stream.ts';

export async function readPayload(source: string, form: TextForm | 'raw'): Promise<Uint8Array> {
  if (form !== 'raw' && source !== '-' && !existsSync(source)) {
    const inline = readDump(source, form);
    if (inline === undefined) throw new UsageError(`${source} is neither a file nor ${form}.`);
    return inline;
  }
  const bytes = await buffer(readBytes(source));
  if (form === 'raw') return bytes;
  const payload = readDump(decodeTextFile(bytes, sourceName(source), 'MALFORMED_PAYLOAD'), form);
  if (payload !== undefined) return payload;
  throw new SerializationError('MALFORMED_PAYLOAD', `${sourceName(source)} is not ${form}.`);
}

async function readHeaders(given: string): Promise<[string, unknown][]> {
  const text = given.trimStart().startsWith('{')
    ? given
    : decodeTextFile(await buffer(readBytes(given)), sourceName(given), 'INVALID_OPTION');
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

/** Whether the bytes begin like the lines that `encode` writes, in UTF-8 or UTF-16. */
export function seemsToBeMessages(bytes: Uint8Array): boolean {
  const start = Buffer.from(bytes.subarray(0, 4096)).toString('latin1').replaceAll('\0', '');
  return /"headers"\s*:\s*\{|"payload"\s*:\s*"/.test(start);
}

/** A pipe can be read only once, so only a file is looked into. */
async function isPayloadFile(source: string): Promise<boolean> {
  if (source === '-' || !existsSync(source) || !statSync(source).isFile()) return false;
  for await (const chunk of readBytes(source)) return !seemsToBeMessages(chunk);
  return false;
}

/** Whether each source is one payload, and not lines of messages. */
export async function isCaptured(
  args: Arguments,
  [first = '-']: readonly string[],
  isFramed: boolean,
): Promise<boolean> {
  if (['id', 'header', 'headers', 'raw', 'hex', 'base64'].some((flag) => args.has(flag))) return true;
  return (isFramed || args.has('schema')) && isPayloadFile(first);
}

export async function capturedHeaders(args: Arguments, isFramed: boolean): Promise<Headers> {
  const given = args.get('headers');
  const headers = new Map(given === undefined ? [] : await readHeaders(given));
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
  if (headers.size === 0 && !isFramed && !args.has('schema'))
    throw args.wrong('A payload needs --id, its headers, or --schema. One from Kafka needs --framing.');
  return Object.fromEntries(headers);
}
