import type { Received, Serialized } from '@serdes-kit/core';
import { SCHEMA_ID_HEADER, SCHEMA_ID_STRING_HEADER } from '@serdes-kit/schema-resolver/contract';
import type { IClientPublishOptions, IPublishPacket } from 'mqtt';
import {
  headerEntries,
  invalidHeader,
  mergeHeaders,
  payloadOf,
  SERDES_HEADERS,
  unsupportedHeader,
} from '../headers.ts';
import { isMqttText, NOT_MQTT_TEXT } from './topics.ts';

/** The second and third arguments of the client's `publish`. */
export interface MqttMessage {
  payload: Buffer;
  options: IClientPublishOptions;
}

function writeValue(name: string, value: unknown): string {
  if (!['string', 'number', 'bigint', 'boolean'].includes(typeof value)) throw unsupportedHeader(name, value, 'MQTT');
  const text = String(value);
  if (!isMqttText(name) || !isMqttText(text)) throw invalidHeader(name, NOT_MQTT_TEXT);
  return text;
}

/**
 * What to publish on an MQTT 5 client. User properties are text, so the id goes in the string header, the only one in
 * which a Java consumer takes text. `options` gives the other publish options.
 */
export function toMqttMessage(serialized: Serialized, options: IClientPublishOptions = {}): MqttMessage {
  const payload = payloadOf(serialized);
  const { userProperties: earlier, ...properties } = options.properties ?? {};
  const headers = new Map(headerEntries(mergeHeaders(earlier, serialized.headers)));
  const id = headers.get(SCHEMA_ID_HEADER);
  if (typeof id === 'bigint' && headers.delete(SCHEMA_ID_HEADER)) headers.set(SCHEMA_ID_STRING_HEADER, id);
  const entries = Array.from(headers, ([name, value]) => {
    const written = Array.isArray(value) ? value.map((item) => writeValue(name, item)) : writeValue(name, value);
    return [name, written] as const;
  }).filter(([, written]) => typeof written === 'string' || written.length > 0);
  // With an empty `userProperties`, mqtt.js sends nothing and never calls back.
  const userProperties = entries.length === 0 ? {} : { userProperties: Object.fromEntries(entries) };
  return { payload, options: { ...options, properties: { ...properties, ...userProperties } } };
}

/**
 * What a deserializer takes, from the packet of a `message` event.
 * A repeated user property is an array, unless it is one of the serdes' own and its repeats agree.
 */
export function fromMqttMessage(packet: IPublishPacket): Received {
  const headers: Record<string, unknown> = { ...packet.properties?.userProperties };
  for (const name of SERDES_HEADERS) {
    const repeats = headers[name];
    if (Array.isArray(repeats) && new Set(repeats).size === 1) headers[name] = repeats[0];
  }
  return { payload: packet.payload, headers, destination: packet.topic };
}
