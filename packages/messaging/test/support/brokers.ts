import { randomUUID } from 'node:crypto';
import { Publisher } from '@serdes-kit/messaging';
import { amqpTransport } from '@serdes-kit/messaging/amqp';
import { mqttTransport } from '@serdes-kit/messaging/mqtt';
import { expect } from 'vitest';
import { connectAmqp } from './amqp-peer.ts';
import { eventually, json } from './helpers.ts';
import { connectMqtt, persistentSession } from './mqtt-peer.ts';

// The connections of the shared behaviour tests. `drop` resolves once the client has noticed.

export function amqpClient(options) {
  const connection = connectAmqp(options);
  const drop = () => new Promise((resolve) => connection.socket.destroy(new Error('Cable cut')).once('close', resolve));
  return { transport: amqpTransport(connection), drop };
}

export const mqttBroker = (port) => ({
  connect() {
    const client = connectMqtt(port, persistentSession());
    const drop = () => new Promise((resolve) => client.stream.destroy().once('close', resolve));
    return { transport: mqttTransport(client), drop };
  },
  newQueue: () => `work/${randomUUID()}`,
  forbidden: 'forbidden/topic',
});

/** mqtt.js sends such a message again on each new connection, and so would never get another through. */
export async function expectRecoveryFromHangUp(port) {
  const client = connectMqtt(port);
  const [publisher, controller] = [
    new Publisher({ transport: mqttTransport(client), serializer: json.serializer }),
    new AbortController(),
  ];
  let hangUps = 0;
  client.on('close', () => ++hangUps === 3 && controller.abort('Enough'));
  await expect(publisher.publish('a/'.repeat(300), 1, { signal: controller.signal })).rejects.toBe('Enough');
  await eventually(() => publisher.publish('fine', 2));
}
