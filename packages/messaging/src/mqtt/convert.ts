import { type Headers, type Received, type Serialized, setMember } from '@serdes-kit/core';
import { SCHEMA_ID_HEADER, SCHEMA_ID_STRING_HEADER } from '@serdes-kit/schema-resolver/contract';
import { SERDES_HEADERS } from '@serdes-kit/schema-resolver/internal';
import type { IClientPublishOptions, IPublishPacket } from 'mqtt';
import { headerEntries, invalidHeader, mergeHeaders, payloadOf, unsupportedHeader } from '../headers.ts';
import { isMqttText, NOT_MQTT_TEXT } from './topics.ts';

/** The second and third arguments of the client's `publish`. */
export interface MqttMessage {
  payload: Buffer;
  options: IClientPublishOptions;
}

const WRITABLE_TYPES: readonly string[] = ['string', 'number', 'bigint', 'boolean'];

function writeValue(name: string, value: unknown): string {
  if (!WRITABLE_TYPES.includes(typeof value)) throw unsupportedHeader(name, value, 'MQTT');
  const text = String(value);
  if (!isMqttText(name) || !isMqttText(text)) throw invalidHeader(name, NOT_MQTT_TEXT);
  return text;
}

/** Undefined when there are none: with an empty `userProperties`, mqtt.js sends nothing and never calls back. */
export function toUserProperties(headers: Headers): Record<string, string | string[]> | undefined {
  let properties: Record<string, string | string[]> | undefined;
  let id: bigint | undefined;
  for (const [name, value] of headerEntries(headers)) {
    if (name === SCHEMA_ID_HEADER && typeof value === 'bigint') id = value;
    else if (!Array.isArray(value) || value.length > 0) {
      const written = Array.isArray(value) ? value.map((item) => writeValue(name, item)) : writeValue(name, value);
      properties ??= {};
      setMember(properties, name, written);
    }
  }
  if (id === undefined) return properties;
  properties ??= {};
  properties[SCHEMA_ID_STRING_HEADER] = String(id);
  return properties;
}

/**
 * What to publish on an MQTT 5 client. User properties are text, so the id goes in the string header, the only one in
 * which a Java consumer takes text. `options` gives the other publish options.
 */
export function toMqttMessage(serialized: Serialized, options: IClientPublishOptions = {}): MqttMessage {
  const payload = payloadOf(serialized);
  const { userProperties: earlier, ...properties } = options.properties ?? {};
  const userProperties = toUserProperties(mergeHeaders(earlier, serialized.headers));
  return { payload, options: { ...options, properties: { ...properties, ...(userProperties && { userProperties }) } } };
}

/**
 * What a deserializer takes, from the packet of a `message` event.
 * A repeated user property is an array, unless it is one of the serdes' own and its repeats agree.
 */
export function fromMqttMessage(packet: IPublishPacket): Received {
  const [properties, headers] = [packet.properties?.userProperties ?? {}, {}];
  for (const name of Object.keys(properties)) {
    const value = properties[name];
    const isOneValue = Array.isArray(value) && SERDES_HEADERS.includes(name) && new Set(value).size === 1;
    setMember(headers, name, isOneValue ? value[0] : value);
  }
  return { payload: packet.payload, headers, destination: packet.topic };
}
