import { ignore } from '@serdes-kit/core';
import type { MqttClient } from 'mqtt';
import { expectOfLibrary } from '../library-check.ts';
import { classOf, readOn, streamBuilderOf, writeAcknowledgements } from './mqtt-internals.ts';

const CONNACK = [0x20, 3, 0, 0, 0];
/** An empty message at QoS 1 to the topic "t". */
const publishPacket = (id: number): number[] => [0x32, 6, 0, 1, 0x74, 0, id, 0];

const checked = new WeakSet<object>();

function expectOf(subject: string, holds: () => boolean): void {
  expectOfLibrary({ name: 'mqtt', testedVersion: '5.17.0' }, subject, holds);
}

/**
 * Throws if mqtt.js has changed in what mqtt-internals.ts relies on. It plays a broker to a new client of the same
 * class, over a stream that leads nowhere, and leaves the given client alone.
 */
export function checkMqtt(given: MqttClient): void {
  const Client = classOf(given);
  if (checked.has(Client)) return;
  const written: unknown[] = [];
  let [input, client] = [] as unknown as [{ write(bytes: Uint8Array): void }, MqttClient];
  const stream = {
    writable: true,
    write: (chunk: unknown) => written.push(chunk),
    pipe(destination: typeof input) {
      input = destination;
    },
    on: ignore,
    setMaxListeners: ignore,
  };
  const buildStream = (): unknown => stream;
  const hear = (bytes: number[]): void => input.write(Uint8Array.from(bytes));

  expectOf('its socket', () => {
    // `writeCache` is kept, as each new client sets it for all.
    const { writeCache = true } = given.options;
    client = new Client(buildStream, { protocolVersion: 5, keepalive: 0, reconnectPeriod: 0, writeCache });
    client.on('error', ignore);
    hear(CONNACK);
    return client.connected && streamBuilderOf(client) === buildStream;
  });
  expectOf('an incoming message', () => {
    const ids: unknown[] = [];
    written.length = 0;
    client.handleMessage = (packet, done) => {
      ids.push(packet.messageId);
      readOn(packet, done);
    };
    for (const id of [1, 2]) hear(publishPacket(id));
    return ids.join() === '1,2' && written.length === 0 && client.connected;
  });
  expectOf('what it writes', () => {
    writeAcknowledgements(client.stream, [1]);
    return written.length === 1;
  });
  checked.add(Client);
}
