import { describeValue, type Headers } from '@serdes-kit/core';
import { encodeUtf8 } from '@serdes-kit/core/platform';
import { SERDES_HEADERS } from '@serdes-kit/schema-resolver/internal';
import { parseSolaceDestination } from '../destination.ts';
import { invalidArgument } from '../errors.ts';
import { headerEntries, numberType, unsupportedHeader } from '../headers.ts';

/** A Node headers object or `rawHeaders`, a fetch `Headers`, or any list of name and value pairs. */
export type HttpHeaders =
  | Readonly<Record<string, string | number | readonly string[] | undefined>>
  | readonly string[]
  | Iterable<readonly [string, string]>
  // A `Headers`, to a project that compiles without the `dom.iterable` library.
  | { forEach(callback: (value: string, name: string) => void): void };

const PREFIX = 'solace-user-property-';

function percentEncode(text: string): string {
  return Array.from(encodeUtf8(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

/** Escapes only what HTTP or the type suffix would misread, so that plain text reads the same if nobody decodes it. */
export function encodeText(text: string): string {
  return text.replace(/[^ -~]+|[%;]|^ | $/g, percentEncode);
}

/** Not every sender escapes, so text that does not decode is taken as it is. */
export function decodeText(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function writeValue(name: string, value: unknown): string {
  if (typeof value === 'string') return encodeText(value);
  if (typeof value === 'bigint') return `${value}; type=int64`;
  if (typeof value === 'boolean') return `${value}; type=bool`;
  if (typeof value === 'number' && Number.isFinite(value)) return `${value}; type=${numberType(value)}`;
  if (value === null) return '; type=null';
  throw unsupportedHeader(name, value, 'REST');
}

/** A message's headers as HTTP headers: `solace-user-property-<name>: <value>[; type=<type>]`. */
export function toRestHeaders(headers: Headers): Record<string, string> {
  return Object.fromEntries(
    headerEntries(headers).map(([name, value]) => [
      PREFIX + name.replace(/[^\w.-]+/g, percentEncode),
      writeValue(name, value),
    ]),
  );
}

function readInteger(text: string, signed: boolean, bits: number): number | bigint | undefined {
  if (!/^[+-]?\d{1,20}$/.test(text)) return undefined;
  const value = BigInt(text);
  if ((signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) !== value) return undefined;
  return bits === 64 ? value : Number(value);
}

const BOOLEANS: ReadonlyMap<string, boolean> = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** Undefined when the type is unknown or the text is not of that type. */
function readTyped(text: string, type: string): unknown {
  const integer = /^(u?)int(8|16|32|64)$/.exec(type);
  if (integer !== null) return readInteger(text, integer[1] === '', Number(integer[2]));
  if (type === 'string' || type === 'wchar') return decodeText(text);
  if (type === 'bool') return BOOLEANS.get(text.toLowerCase());
  if (type === 'null') return null;
  if (type !== 'float' && type !== 'double') return undefined;
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

function readValue(text: string): unknown {
  const split = text.lastIndexOf(';');
  const type = split < 0 ? undefined : /^;\s*type\s*=\s*(\w+)\s*$/i.exec(text.slice(split))?.[1];
  const typed = type === undefined ? undefined : readTyped(text.slice(0, split).trim(), type.toLowerCase());
  return typed === undefined ? decodeText(text) : typed;
}

function readRepeats(texts: string[]): unknown {
  const [first, ...others] = texts.map(readValue);
  return others.every((other) => other === first) ? first : texts.map(decodeText).join(', ');
}

/** Node's `rawHeaders`, in which names and values take turns, as pairs. */
export function pairUp(rawHeaders: readonly string[]): [string, string][] {
  return rawHeaders.flatMap((name, at) => (at % 2 === 0 ? [[name, rawHeaders[at + 1] ?? '']] : []));
}

function pairsOf(httpHeaders: HttpHeaders): (readonly [string, unknown])[] {
  if (typeof httpHeaders !== 'object' || httpHeaders === null) {
    throw invalidArgument(`The HTTP headers must be an object or a Headers, but are ${describeValue(httpHeaders)}.`);
  }
  if (!(Symbol.iterator in httpHeaders)) return Object.entries(httpHeaders);
  const items = [...httpHeaders];
  return typeof items[0] === 'string' ? pairUp(items as string[]) : (items as [string, string][]);
}

/**
 * The user properties among HTTP headers, typed by their suffix: a 64-bit integer is a bigint.
 * A value that does not fit its type stays text. Repeats that agree count once; others are joined by commas.
 */
export function fromRestHeaders(httpHeaders: HttpHeaders): Headers {
  const properties = new Map<string, string[]>();
  for (const [httpName, value] of pairsOf(httpHeaders)) {
    if (value === undefined || value === null || httpName.length === PREFIX.length) continue;
    if (httpName.slice(0, PREFIX.length).toLowerCase() !== PREFIX) continue;
    const given = decodeText(httpName.slice(PREFIX.length));
    const isSerdes = SERDES_HEADERS.includes(given.toLowerCase());
    const name = isSerdes ? given.toLowerCase() : given;
    // Node and fetch join repeats with commas, which these three never hold otherwise.
    const texts = [value].flat().flatMap((text) => (isSerdes ? String(text).split(',') : String(text)));
    properties.set(name, [...(properties.get(name) ?? []), ...texts.map((text) => text.trim())]);
  }
  return Object.fromEntries(Array.from(properties, ([name, texts]) => [name, readRepeats(texts)]));
}

/**
 * The path to post to: `/TOPIC/<topic>`, or `/QUEUE/<name>` for `queue://<name>`.
 * Send it with a client that leaves it alone: `fetch` removes a `..` level even when it is escaped.
 */
export function toRestPath(destination: string): string {
  const { kind, name } = parseSolaceDestination(destination);
  const levels = name.split('/').map((level) => level.replace(/^\.\.?$|[^\w.~-]+/g, percentEncode));
  return `/${kind === 'queue' ? 'QUEUE' : 'TOPIC'}/${levels.join('/')}`;
}

/** The destination that a path such as `/TOPIC/a/b` names. */
export function fromRestPath(path: string): string {
  const [, kind = 'topic', name = ''] = /^(?:\/(topic|queue)\/)?(.*)$/is.exec(path) ?? [];
  return `${kind.toLowerCase()}://${decodeText(name)}`;
}
