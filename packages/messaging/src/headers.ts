import {
  describeValue,
  type Headers,
  isObject,
  parseSchemaId,
  quote,
  SerializationError,
  type Serialized,
} from '@serdes-kit/core';
import { PayloadView } from '@serdes-kit/core/platform';
import { SCHEMA_ID_HEADER } from '@serdes-kit/schema-resolver/contract';
import { SERDES_HEADERS } from '@serdes-kit/schema-resolver/internal';
import { invalidArgument } from './errors.ts';

/** On a message at an error destination: the error's `code`, or `HANDLER_FAILED`. */
export const ERROR_CODE_HEADER = 'serdes-kit.error.code';
/** On a message at an error destination: the error's message. */
export const ERROR_REASON_HEADER = 'serdes-kit.error.reason';
/** On a message at an error destination: the destination that it first had. */
export const ERROR_DESTINATION_HEADER = 'serdes-kit.error.destination';

/** Marks a reply that says why there is no answer. */
export const REPLY_ERROR_HEADER = 'serdes-kit.reply-error';
/** Starts the correlation ids of our requesters. Others would take such a reply for an empty answer, so get none. */
export const REQUEST_ID_PREFIX = 'serdes-kit-';

/** Where a protocol has no field for the partition key, it travels under the name that JMS and Solace give it. */
export const PARTITION_KEY_HEADER = 'JMSXGroupID';

export function withPartitionKey(headers: Headers, key: string | undefined): Headers {
  return key === undefined ? headers : { ...headers, [PARTITION_KEY_HEADER]: key };
}

/** Which of a message's earlier headers give way to `written`: an old id in the other form would misname the payload. */
export function staleHeaders(written: Headers): readonly string[] {
  return SERDES_HEADERS.some((name) => written[name] !== undefined) ? SERDES_HEADERS : [];
}

export function mergeHeaders(earlier: Headers | undefined, written: Headers): Headers {
  if (earlier === undefined) return written;
  const stale = staleHeaders(written);
  return { ...Object.fromEntries(Object.entries(earlier).filter(([name]) => !stale.includes(name))), ...written };
}

export function invalidHeader(name: string, problem: string): SerializationError {
  return new SerializationError('INVALID_HEADER', `The header ${quote(name)} ${problem}.`);
}

/** The error for a value of the wrong kind. Text is never quoted: a header may hold a secret. */
export function unsupportedHeader(name: string, value: unknown, protocol: string): SerializationError {
  return invalidHeader(name, `holds ${describeValue(value)}, which ${protocol} cannot carry`);
}

export function isPlainHeaders(headers: unknown): headers is Headers {
  return isObject(headers) && !(Symbol.iterator in headers);
}

/** The headers to write, checked for what no transport takes. The long id is a bigint however it was given. */
export function headerEntries(headers: Headers): [name: string, value: unknown][] {
  if (!isPlainHeaders(headers)) {
    throw invalidArgument(`The headers must be a plain object, but are ${describeValue(headers)}.`);
  }
  const entries: [string, unknown][] = [];
  for (const name of Object.keys(headers)) {
    const value = headers[name];
    if (value === undefined) continue;
    if (name === '') throw invalidHeader(name, 'has no name');
    if (!name.isWellFormed() || (typeof value === 'string' && !value.isWellFormed())) {
      throw invalidHeader(name, 'has a lone surrogate, which UTF-8 cannot hold');
    }
    if (typeof value === 'bigint' && BigInt.asIntN(64, value) !== value) {
      throw invalidHeader(name, 'holds an integer of more than 64 bits');
    }
    const isLooseId = name === SCHEMA_ID_HEADER && typeof value !== 'bigint';
    entries.push([name, isLooseId ? (parseSchemaId(value) ?? value) : value]);
  }
  return entries;
}

/** The narrowest type that Java and .NET both have for a number. */
export function numberType(value: number): 'int32' | 'int64' | 'double' {
  if (!Number.isSafeInteger(value) || Object.is(value, -0)) return 'double';
  return (value | 0) === value ? 'int32' : 'int64';
}

/** On Node, the same bytes as a Buffer, which the clients insist on there. On the web they take plain bytes. */
export function asBuffer(bytes: Uint8Array): Buffer {
  const isOne: boolean = bytes instanceof PayloadView;
  if (isOne) return bytes as Buffer;
  return new PayloadView(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.byteLength) as Buffer;
}

export function payloadOf(serialized: Serialized): Buffer {
  if (ArrayBuffer.isView(serialized?.payload)) return asBuffer(serialized.payload);
  throw invalidArgument(
    `Expected what a serializer returns, { payload, headers }, but got ${describeValue(serialized)}.`,
  );
}
