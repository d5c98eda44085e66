import {
  describeValue,
  type Headers,
  hasMethod,
  type Received,
  SerializationError,
  type Serialized,
  setMember,
} from '@serdes-kit/core';
import { SCHEMA_ID_HEADER } from '@serdes-kit/schema-resolver/contract';
import rhea, { type Message, type Typed } from 'rhea';
import { splitDestination } from '../destination.ts';
import { asBuffer, headerEntries, mergeHeaders, numberType, payloadOf, unsupportedHeader } from '../headers.ts';
import { type Entries, exactLong } from './decode.ts';

const DATA_SECTION = 0x75;

function wrapLong(value: bigint): unknown {
  const number = Number(value);
  if (Number.isSafeInteger(number)) return rhea.types.wrap_long(number);
  const bytes = Buffer.alloc(8);
  bytes.writeBigInt64BE(value);
  return rhea.types.wrap_long(bytes);
}

/** Left to itself rhea writes a bigint as an empty map, and a positive number as a uint, which Java lacks. */
function wrapProperty(name: string, value: unknown): unknown {
  if (typeof value === 'bigint') return wrapLong(value);
  if (typeof value === 'number') {
    const type = numberType(value);
    if (type === 'double') return rhea.types.wrap_double(value);
    return type === 'int32' ? rhea.types.wrap_int(value) : wrapLong(BigInt(value));
  }
  if (value instanceof Uint8Array) return asBuffer(value);
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if ((value instanceof Date && !Number.isNaN(value.getTime())) || hasMethod(value, 'toRheaTyped')) return value;
  throw unsupportedHeader(name, value, 'an AMQP application property');
}

export function toProperties(headers: Headers): Record<string, unknown> {
  const properties = {};
  for (const [name, value] of headerEntries(headers)) setMember(properties, name, wrapProperty(name, value));
  return properties;
}

export function toBody(serialized: Serialized): unknown {
  return rhea.message.data_section(payloadOf(serialized));
}

/** A rhea message with the payload as one data section and the id as a long. `fields` gives its other parts. */
export function toAmqpMessage(serialized: Serialized, fields: Partial<Message> = {}): Message {
  const body = toBody(serialized);
  const properties = toProperties(mergeHeaders(fields.application_properties, serialized.headers));
  return { ...fields, body, application_properties: properties };
}

function readBody(body: unknown): Uint8Array | string {
  if (typeof body === 'string' || body instanceof Uint8Array) return body;
  if (body === null || body === undefined) return new Uint8Array();
  const { typecode, content, multiple } = body as { typecode?: number; content?: unknown; multiple?: boolean };
  if (typecode === DATA_SECTION && hasMethod(body, 'collect_sections')) {
    if (!multiple && (content instanceof Uint8Array || content === undefined || content === null))
      return readBody(content);
    const parts = content as unknown[];
    if (multiple && parts.every((part) => part instanceof Uint8Array)) return Buffer.concat(parts);
  }
  throw new SerializationError(
    'MALFORMED_PAYLOAD',
    `The AMQP body must be bytes or text, but is ${describeValue(body)}.`,
  );
}

/** rhea reads a long as a number, or as 8 bytes when it is large. A number that it has rounded is left to be refused. */
function readLong(value: unknown): unknown {
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  return value instanceof Uint8Array && value.length === 8 ? asBuffer(value).readBigInt64BE() : value;
}

function unwrap(typed: Typed): unknown {
  return typeof typed.value === 'string' && typed.descriptor === undefined
    ? typed.value
    : (exactLong(typed) ?? rhea.types.unwrap(typed, true));
}

function readProperty(name: string, value: unknown): unknown {
  // A message that has not been over the wire still has its types.
  if (hasMethod(value, 'toRheaTyped')) return unwrap(value as Typed);
  return name === SCHEMA_ID_HEADER ? readLong(value) : value;
}

/** What a deserializer takes, from a rhea message. The destination is its `to`, less `topic://` or `queue://`. */
export function fromAmqpMessage(message: Message): Received {
  const properties = message.application_properties ?? {};
  const headers = {};
  for (const name of Object.keys(properties)) setMember(headers, name, readProperty(name, properties[name]));
  return received(message.to, headers, message.body);
}

/** The same, from the sections that our own consumer has decoded. */
export function fromSections(to: string | undefined, properties: Entries, body: unknown): Received {
  const headers = {};
  for (const [name, typed] of properties) setMember(headers, name, unwrap(typed));
  return received(to, headers, body);
}

function received(to: unknown, headers: Headers, body: unknown): Received {
  const destination = typeof to === 'string' ? splitDestination(to).name : undefined;
  return { payload: readBody(body), headers, destination };
}
