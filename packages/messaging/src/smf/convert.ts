import { hasMethod, type Received, SerializationError, type Serialized } from '@serdes-kit/core';
import { encodeLatin1 } from '@serdes-kit/core/platform';
import { SCHEMA_ID_HEADER } from '@serdes-kit/schema-resolver/contract';
import {
  asBuffer,
  headerEntries,
  invalidHeader,
  numberType,
  payloadOf,
  staleHeaders,
  unsupportedHeader,
} from '../headers.ts';
import type { SmfField, SmfMap, SmfMessage, SolaceModule } from './solclient.ts';

/** solclientjs keeps only this much of a 64-bit integer. */
const MAX_INT64: bigint = 2n ** 48n - 1n;

/** An `SDTMapContainer` throws on the first, and silently drops the second. */
const UNUSABLE_NAMES: readonly string[] = ['length', '__proto__'];

function toInt64(name: string, value: bigint): number {
  if (value >= -MAX_INT64 && value <= MAX_INT64) return Number(value);
  const advice = name === SCHEMA_ID_HEADER ? "give the serializer schemaIdHeader: 'string'" : 'send it as a string';
  throw invalidHeader(name, `holds ${value}, but solclientjs carries only 48 bits of an integer: ${advice}`);
}

function addProperty({ SDTFieldType: types }: SolaceModule, map: SmfMap, name: string, given: unknown): void {
  if (UNUSABLE_NAMES.includes(name)) throw invalidHeader(name, 'has a name that solclientjs cannot carry');
  const value = typeof given === 'number' && numberType(given) === 'int64' ? BigInt(given) : given;
  if (typeof value === 'string') map.addField(name, types.STRING, value);
  else if (typeof value === 'bigint') map.addField(name, types.INT64, toInt64(name, value));
  else if (typeof value === 'boolean') map.addField(name, types.BOOL, value);
  else if (typeof value === 'number') {
    map.addField(name, numberType(value) === 'int32' ? types.INT32 : types.DOUBLETYPE, value);
  } else if (value === null) map.addField(name, types.NULLTYPE, null);
  else if (value instanceof Uint8Array) map.addField(name, types.BYTEARRAY, asBuffer(value));
  else if (hasMethod(value, 'getType') && hasMethod(value, 'getValue')) map.addField(name, value as SmfField);
  else throw unsupportedHeader(name, value, 'an SMF user property');
}

/** Puts the payload and headers on a solclientjs message: a new one, or yours, whose other properties are kept. */
export function toSmfMessage<Message extends SmfMessage>(
  solace: SolaceModule<Message>,
  serialized: Serialized,
  message: Message = solace.SolclientFactory.createMessage(),
): Message {
  const payload = payloadOf(serialized);
  const entries = headerEntries(serialized.headers);
  const map = new solace.SDTMapContainer();
  const stale = staleHeaders(serialized.headers);
  for (const [name, field] of fieldsOf(message)) if (!stale.includes(name)) map.addField(name, field);
  for (const [name, value] of entries) addProperty(solace, map, name, value);
  if (map.getKeys().length > 0) message.setUserPropertyMap(map);
  message.setBinaryAttachment(payload);
  return message;
}

/** Profiles before `version10_5` give bytes as a latin1 string. */
function asBytes(value: unknown): Uint8Array {
  if (typeof value !== 'string') return (value ?? new Uint8Array()) as Uint8Array;
  return encodeLatin1(value);
}

/** A field with no plain value (a map, a stream, a destination, an integer too large) stays the `SDTField`. */
function readProperty({ SDTFieldType: types }: SolaceModule, field: SmfField): unknown {
  try {
    const [type, value] = [field.getType(), field.getValue()];
    if (type === types.INT64 || type === types.UINT64) return BigInt(value as number);
    if (type === types.BYTEARRAY) return asBytes(value);
    return typeof value === 'object' && value !== null ? field : (value ?? null);
  } catch {
    return field;
  }
}

function readPayload({ MessageType }: SolaceModule, message: SmfMessage): Uint8Array | string {
  const type = message.getType();
  if (type === MessageType.TEXT) return String(message.getSdtContainer()?.getValue() ?? '');
  if (type !== MessageType.BINARY) {
    throw new SerializationError('MALFORMED_PAYLOAD', 'The SMF message must be bytes or text, but is a map or stream.');
  }
  const attachment = asBytes(message.getBinaryAttachment());
  // JMS clients may put text in the XML part.
  return attachment.length > 0 ? attachment : asBytes(message.getXmlContent());
}

/** A message's user properties as `SDTField`s. */
export function fieldsOf(message: SmfMessage): [name: string, field: SmfField][] {
  const map = message.getUserPropertyMap();
  return map?.getKeys().map((name) => [name, map.getField(name)]) ?? [];
}

/** What a deserializer takes, from a solclientjs message under any factory profile. A 64-bit integer is a bigint. */
export function fromSmfMessage(solace: SolaceModule, message: SmfMessage): Received {
  return {
    payload: readPayload(solace, message),
    headers: Object.fromEntries(fieldsOf(message).map(([name, field]) => [name, readProperty(solace, field)])),
    destination: message.getDestination()?.getName(),
  };
}
