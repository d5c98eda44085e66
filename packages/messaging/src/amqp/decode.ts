import { SerializationError } from '@serdes-kit/core';
import rhea, { type Typed } from 'rhea';
import { reasonOf } from '../errors.ts';
import { readTyped } from './rhea-internals.ts';

/** The value of a long or ulong, whether it is held as a number or as 8 bytes. Undefined for any other type. */
export function exactLong({ type, value }: Typed): bigint | undefined {
  switch (type.name) {
    case 'Long':
      return Buffer.isBuffer(value) ? value.readBigInt64BE() : BigInt(value);
    case 'Ulong':
      return Buffer.isBuffer(value) ? value.readBigUInt64BE() : BigInt(value);
    case 'SmallLong':
    case 'SmallUlong':
    case 'Ulong0':
      return BigInt(value);
    default:
      return undefined;
  }
}

/** A map's entries. Making an object of them is left to who needs one. */
export type Entries = readonly (readonly [name: string, value: Typed])[];

/** The sections of a message, each value with its AMQP type. */
export interface Decoded {
  header: readonly Typed[];
  annotations: Entries;
  /** The list that AMQP calls the properties section. */
  fields: readonly Typed[];
  /** The application properties. */
  properties: Entries;
  /** As rhea would have delivered it. */
  body: unknown;
  /** Set when the message is malformed. The rest is then empty. */
  fault: SerializationError | undefined;
}

const EMPTY: Decoded = { header: [], annotations: [], fields: [], properties: [], body: undefined, fault: undefined };

/** A section is named by a code or by a symbol. */
const SECTIONS = new Map<unknown, string>(
  Object.entries({
    'header:list': 0x70,
    'message-annotations:map': 0x72,
    'properties:list': 0x73,
    'application-properties:map': 0x74,
    'data:binary': 0x75,
    'amqp-sequence:list': 0x76,
    'amqp-value:*': 0x77,
    'value:*': 0x77,
  }).flatMap(([name, code]) => [code, `amqp:${name}`].map((key) => [key, name] as const)),
);

function nameOf({ descriptor }: Typed): string | undefined {
  const key = descriptor?.value;
  return SECTIONS.get(Buffer.isBuffer(key) ? Number(exactLong(descriptor)) : key);
}

function itemsOf({ value }: Typed): Typed[] {
  if (Array.isArray(value)) return value;
  throw new TypeError('A section is not the list or map that it should be.');
}

function entriesOf(section: Typed): Entries {
  const items = itemsOf(section);
  const entries: Entries[number][] = [];
  for (let at = 1; at < items.length; at += 2) entries.push([String(items[at - 1]?.value), items[at] as Typed]);
  return entries;
}

function readSections(bytes: Buffer): Decoded {
  const decoded = { ...EMPTY };
  const data: unknown[] = [];
  for (const section of readTyped(bytes)) {
    const name = nameOf(section);
    if (name === 'header:list') decoded.header = itemsOf(section);
    else if (name === 'message-annotations:map') decoded.annotations = entriesOf(section);
    else if (name === 'properties:list') decoded.fields = itemsOf(section);
    else if (name === 'application-properties:map') decoded.properties = entriesOf(section);
    else if (name === 'data:binary') data.push(section.value);
    else if (name === 'amqp-sequence:list') decoded.body = rhea.message.sequence_section(section.value);
    else if (name !== undefined) decoded.body = exactLong(section) ?? rhea.types.unwrap(section);
  }
  if (data.length === 1) decoded.body = rhea.message.data_section(data[0]);
  else if (data.length > 1) decoded.body = rhea.message.data_sections(data);
  return decoded;
}

export function decode(bytes: Buffer): Decoded {
  try {
    return readSections(bytes);
  } catch (cause) {
    const problem = `The AMQP message cannot be decoded: ${reasonOf(cause)}`;
    return { ...EMPTY, fault: new SerializationError('MALFORMED_PAYLOAD', problem, { cause }) };
  }
}

/** Where each value stands in its section's list. */
export const HEADER = { priority: 1, firstAcquirer: 3, deliveryCount: 4 } as const;
export const FIELD = {
  messageId: 0,
  to: 2,
  subject: 3,
  replyTo: 4,
  correlationId: 5,
  contentType: 6,
  contentEncoding: 7,
  creationTime: 9,
  groupId: 10,
  groupSequence: 11,
  replyToGroupId: 12,
} as const;

export function headerValue({ header }: Decoded, place: number): number | undefined {
  const value = header[place]?.value;
  return typeof value === 'number' || typeof value === 'boolean' ? Number(value) : undefined;
}

export function typedField({ fields }: Decoded, place: number): Typed | undefined {
  const field = fields[place];
  return field?.value === null ? undefined : field;
}

export function textField(decoded: Decoded, place: number): string | undefined {
  const value = typedField(decoded, place)?.value;
  return typeof value === 'string' ? value : undefined;
}

/** An id may be text, a number, a UUID or bytes. The last two read as hex. */
export function idField(decoded: Decoded, place: number): string | undefined {
  const id = typedField(decoded, place);
  const value = id && (exactLong(id) ?? id.value);
  return Buffer.isBuffer(value) ? value.toString('hex') : value?.toString();
}
