import { randomUUID } from 'node:crypto';
import { describeValue } from '@serdes-kit/core';
import type { MqttClient } from 'mqtt';
import { follow } from '../call.ts';
import { invalidArgument } from '../errors.ts';
import { createTransport, type Driver, hasMethod, type Transport } from '../transport.ts';
import { Router } from './router.ts';
import { MqttSender } from './sender.ts';
import { MqttSubscription } from './subscription.ts';
import { parseFilter, parseTopic } from './topics.ts';

function createDriver(client: MqttClient): Driver {
  const parts = { client, router: new Router(client), sender: new MqttSender(client) };
  return {
    lacks: ['messageId', 'partitionKey', 'priority', 'selector'],
    status: () => (client.connected ? 'up' : 'reconnecting'),
    checkDestination: parseTopic,
    send(message, call) {
      const { correlationId } = message;
      follow(call, parts.sender.send(message, correlationId ? Buffer.from(correlationId) : undefined, call.signal));
    },
    subscribe: ({ address: source }, sink, signal) =>
      new MqttSubscription(parts, parseFilter(source), false, sink).open(signal),
    replies: {
      openInbox: (address, sink, signal) =>
        new MqttSubscription(parts, parseTopic(address ?? `replies/${randomUUID()}`), true, sink).open(signal),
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
