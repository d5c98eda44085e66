import { describeValue, hasMethod } from '@serdes-kit/core';
import type { MqttClient } from 'mqtt';
import { invalidArgument } from '../errors.ts';
import { randomId } from '../random-id.ts';
import { createTransport, type Driver, type Transport } from '../transport.ts';
import { Inboxes } from './inboxes.ts';
import { checkMqtt } from './mqtt-check.ts';
import { partsFor } from './parts.ts';
import { MqttSubscription } from './subscription.ts';
import { parseFilter, parseTopic } from './topics.ts';

function createDriver(client: MqttClient): Driver {
  checkMqtt(client);
  const parts = partsFor(client);
  const inboxes = new Inboxes(parts);
  return {
    lacks: ['messageId', 'priority', 'selector'],
    status: () => parts.watch.status,
    checkDestination: parseTopic,
    send: (message, call) => inboxes.senderFor(message.replyTo).send(message, call),
    subscribe: ({ address: source }, sink, signal) =>
      new MqttSubscription(parts, parseFilter(source), false, sink).open(signal),
    replies: {
      openInbox: (address, sink, signal) => inboxes.open(parseTopic(address ?? `replies/${randomId()}`), sink, signal),
    },
  };
}

const transports = new WeakMap<MqttClient, Transport>();

/** MQTT 5 over an mqtt.js client. Call this right after `mqtt.connect()`: it takes over `client.handleMessage`. */
export function mqttTransport(client: MqttClient): Transport {
  if (!hasMethod(client, 'handleMessage')) {
    throw invalidArgument(`Expected what mqtt.connect() returns, but got ${describeValue(client)}.`);
  }
  if (client.options.protocolVersion !== 5) {
    throw invalidArgument('Connect with protocolVersion: 5. Older MQTT versions silently drop the schema id.');
  }
  const transport = transports.get(client) ?? createTransport('mqtt', createDriver(client));
  transports.set(client, transport);
  return transport;
}
