// What Kafka's framings share: a zero byte and a big-endian id before the body, unless a header has the id.
import {
  describeId,
  describeValue,
  type Headers,
  isBytes,
  payloadBytes,
  plainId,
  type Received,
  SerializationError,
} from '@serdes-kit/core';
import { readLatin1 } from '@serdes-kit/core/platform';
import { type Frame, lastOf, type RawId } from './framing.ts';
import { forKey } from './header-names.ts';
import { framingHint } from './hint.ts';

const noHeaders = (): Headers => ({});

export function prefixFrame(id: bigint, idBytes: number): Frame {
  const plain = plainId(id);
  if (plain >> BigInt(8 * idBytes - 1) !== 0n) {
    throw new SerializationError('INVALID_SCHEMA_ID', `The ${describeId(id)} does not fit in ${idBytes} bytes.`);
  }
  const byteAt = (_: unknown, index: number): number => Number((plain >> BigInt(8 * (idBytes - index))) & 0xffn);
  return { prefix: Uint8Array.from({ length: 1 + idBytes }, byteAt), newHeaders: noHeaders };
}

/** A `Map` would seem to have no id header, and then a bare body that starts with a zero would pass for a prefix. */
export function hidesEntries(headers: Headers): boolean {
  return typeof (headers.get ?? headers.getField) === 'function';
}

/** The raw id of a prefix with four bytes of id. */
export function peekPrefix(payload: unknown): number | undefined {
  if (!isBytes(payload) || payload.length < 5 || payload[0] !== 0) return undefined;
  const high = ((payload[1] as number) << 24) | ((payload[2] as number) << 16);
  return high | ((payload[3] as number) << 8) | (payload[4] as number);
}

/** The raw id of any other form: its bytes as text, after a letter that tells the forms apart. */
export function peekBytes(form: string, bytes: unknown, length: number): string | undefined {
  return isBytes(bytes) && bytes.length >= length ? form + readLatin1(bytes, 0, length) : undefined;
}

export function peekHeader(form: string, header: unknown): string | undefined {
  return isBytes(header) && header.length <= 17 ? peekBytes(form, header, header.length) : undefined;
}

export function standsFor(raw: unknown): raw is RawId {
  return raw !== undefined;
}

function hexOf(bytes: Uint8Array, separator: string): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(separator);
}

export function unsigned(bytes: Uint8Array): bigint {
  return BigInt(`0x${hexOf(bytes, '')}`);
}

/** Ids are signed, and none is negative. */
export function positiveId(bytes: Uint8Array): bigint {
  if ((bytes[0] as number) < 0x80) return unsigned(bytes);
  throw new SerializationError('INVALID_SCHEMA_ID', `The schema id is negative: its bytes are ${hexOf(bytes, ' ')}.`);
}

function describeBytes(bytes: Uint8Array): string {
  if (bytes.length === 0) return 'no bytes';
  const count = bytes.length === 1 ? '1 byte' : `${bytes.length} bytes`;
  return `${count}: ${hexOf(bytes.subarray(0, 9), ' ')}${bytes.length > 9 ? ' …' : ''}`;
}

export function badHeader(headers: Headers, name: string, expected: string): SerializationError {
  const header = lastOf(headers[name]);
  // A key's deserializer is given the key's headers under the value's names.
  const given = headers[forKey(name)] === headers[name] ? forKey(name) : name;
  const found = isBytes(header) ? describeBytes(header) : describeValue(header);
  const problem = `The header "${given}" must hold ${expected}, but holds ${found}.`;
  return new SerializationError('INVALID_SCHEMA_ID', problem);
}

export function bytesOf({ payload }: Received): Uint8Array {
  return payloadBytes(payload, Infinity);
}

/** For a payload that lacks the prefix, or is shorter than it. */
export function noPrefix(message: Received, framing: string, idBytes: number): SerializationError {
  const payload = bytesOf(message);
  const expected = `${framing} expects a zero byte and ${idBytes} bytes of id`;
  const problem = `The message has no schema id: ${expected}, but the payload has ${describeBytes(payload)}.`;
  return new SerializationError('MISSING_SCHEMA_ID', problem + framingHint(message.headers));
}
