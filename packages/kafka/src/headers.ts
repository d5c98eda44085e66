import {
  describeValue,
  type Headers,
  isBytes,
  isMap,
  plainHeaders,
  SerializationError,
  setMember,
} from '@serdes-kit/core';
import { createTextDecoder, encodeUtf8 } from '@serdes-kit/core/platform';
import { SCHEMA_ID_HEADER, SCHEMA_ID_STRING_HEADER } from '@serdes-kit/schema-resolver/contract';
import { headerText, SERDES_HEADERS } from '@serdes-kit/schema-resolver/internal';
import { toKafkaBytes } from './bytes.ts';
import type { KafkaBytes, KafkaHeaders, KafkaMessage } from './message.ts';

type Sendable = KafkaMessage['headers'];

const NO_HEADERS: Headers = Object.freeze({});
/** The headers by which a framing describes each part. */
const ABOUT = {
  key: /^(__key_schema_id$|apicurio\.key\.)/,
  value: /^(__value_schema_id$|apicurio\.value\.)/,
} as const;

/** Names that are bytes are all different keys to a `Map`, so one may be repeated. */
function fromMap(given: Map<unknown, unknown>): Headers {
  const headers: Record<string, unknown> = {};
  for (const [key, value] of given) {
    const name = isBytes(key) ? createTextDecoder('utf-8').decode(key) : String(key);
    setMember(headers, name, Object.hasOwn(headers, name) ? [headers[name], value].flat() : value);
  }
  return headers;
}

function asObject(given: KafkaHeaders | null | undefined): Headers {
  if (given === undefined || given === null) return NO_HEADERS;
  if (Object.getPrototypeOf(given) === Object.prototype) return given as Headers;
  return isMap(given) ? fromMap(given) : plainHeaders(given);
}

/** What the value's deserializer is given. Solace's headers are text, which has come as bytes. */
export function receivedHeaders(given: KafkaHeaders | null | undefined): Headers {
  const headers = asObject(given);
  if ((headers[SCHEMA_ID_HEADER] ?? headers[SCHEMA_ID_STRING_HEADER]) === undefined) return headers;
  const present = SERDES_HEADERS.filter((name) => name in headers);
  return { ...headers, ...Object.fromEntries(present.map((name) => [name, headerText(headers[name])])) };
}

/** A deserializer knows only values, so the key's gets the key's headers in the place of the value's. */
export function headersForKey(headers: Headers): Headers {
  const names = Object.keys(headers);
  if (!names.some((name) => ABOUT.key.test(name) || ABOUT.value.test(name))) return headers;
  const forKey: Record<string, unknown> = {};
  for (const name of names) {
    if (!ABOUT.value.test(name)) setMember(forKey, name, headers[name]);
    if (ABOUT.key.test(name)) forKey[name.replace('key', 'value')] = headers[name];
  }
  return forKey;
}

function sendable(name: string, value: unknown): KafkaBytes | string {
  if (isBytes(value)) return toKafkaBytes(value);
  // Kafka has null headers, though the clients' types lack them.
  if (typeof value === 'string' || value === null) return value as string;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  const problem = `The header ${describeValue(name)} must hold bytes, text or a number, but holds ${describeValue(value)}.`;
  throw new SerializationError('INVALID_HEADER', problem);
}

/**
 * The caller's headers. Readers trust an id in a header over the prefix, so one that came along from an earlier message
 * is left out for each part that is written anew with a schema.
 */
export function callersHeaders(given: KafkaHeaders | undefined, reframed: { key: boolean; value: boolean }): Sendable {
  const headers: Sendable = {};
  if (given === undefined) return headers;
  for (const [name, value] of Object.entries(asObject(given))) {
    const isStale =
      (reframed.value && (ABOUT.value.test(name) || SERDES_HEADERS.includes(name))) ||
      (reframed.key && ABOUT.key.test(name));
    if (isStale || value === undefined) continue;
    setMember(headers, name, Array.isArray(value) ? value.map((each) => sendable(name, each)) : sendable(name, value));
  }
  return headers;
}

/** Adds the headers that the serializers made, as bytes. */
export function addOwnHeaders(headers: Sendable, ofValue: Headers = NO_HEADERS, ofKey: Headers = NO_HEADERS): void {
  for (const name in ofKey) {
    if (!(name in ofValue) || ofValue[name] === ofKey[name]) continue;
    const advice = 'Give their serializers the option "framing", such as apicurioFraming().';
    throw new SerializationError('INVALID_OPTION', `The key and the value both need the header "${name}". ${advice}`);
  }
  for (const own of [ofKey, ofValue]) {
    for (const name in own) {
      const value = sendable(name, own[name]);
      setMember(headers, name, typeof value === 'string' ? toKafkaBytes(encodeUtf8(value)) : value);
    }
  }
}
