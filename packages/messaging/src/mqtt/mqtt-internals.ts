// Every use of a part of mqtt.js that it does not publish. mqtt-check.ts tries each of them before a transport is made.
import type { IClientOptions, IPublishPacket, MqttClient } from 'mqtt';

export type Stream = MqttClient['stream'];
type StreamBuilder = (client: MqttClient) => unknown;
type ClientClass = new (streamBuilder: StreamBuilder, options: IClientOptions) => MqttClient;

const PUBACK = 0x40;
const WITHHOLD = new Error('The acknowledgement is sent when the message has been handled.');

/**
 * Ends `handleMessage` so that mqtt.js goes on reading and sends no acknowledgement. Its own way to hold one back is to
 * read nothing else meanwhile: no confirmation for a handler that publishes, no reply, no ping response.
 */
export function readOn(packet: IPublishPacket, done: (error?: Error) => void): void {
  done(packet.qos === 1 ? WITHHOLD : undefined);
}

/** Sends those acknowledgements later, in one write. mqtt.js has no call for it. */
export function writeAcknowledgements(stream: Stream, packetIds: readonly number[]): void {
  const bytes = new Uint8Array(4 * packetIds.length);
  let at = 0;
  for (const id of packetIds) {
    bytes[at++] = PUBACK;
    bytes[at++] = 2;
    bytes[at++] = id >> 8;
    bytes[at++] = id;
  }
  if (stream.writable) stream.write(bytes);
}

/** The library's own class, also for a client of a subclass. */
export function classOf(client: MqttClient): ClientClass {
  let prototype = Object.getPrototypeOf(client);
  while ('handleMessage' in Object(Object.getPrototypeOf(prototype))) prototype = Object.getPrototypeOf(prototype);
  return prototype.constructor;
}

/** What opens the client's sockets. */
export function streamBuilderOf(client: MqttClient): StreamBuilder {
  return Reflect.get(client, 'streamBuilder');
}
