import { randomUUID } from 'node:crypto';
import { amqpTransport } from '@serdes-kit/messaging/amqp';
import { mqttTransport } from '@serdes-kit/messaging/mqtt';
import { connectAmqp } from './amqp-peer.ts';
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
