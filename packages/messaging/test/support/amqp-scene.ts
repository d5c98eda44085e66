import { Publisher } from '@serdes-kit/messaging';
import { amqpTransport } from '@serdes-kit/messaging/amqp';
import { connectAmqp, startAmqpPeer } from './amqp-peer.ts';
import { json, quickRetry } from './helpers.ts';

export const rabbitVersion = (version) => ({ properties: { product: 'RabbitMQ', version } });

/** A test peer that says `announced` of itself, and a connection to it with these options. */
export async function setUp(options = {}, announced = {}) {
  const peer = await startAmqpPeer(announced);
  const connection = connectAmqp({ port: peer.port, ...options });
  const transport = amqpTransport(connection);
  const failures = [];
  const consumerOptions = {
    transport,
    source: 'work',
    deserializer: json.deserializer,
    retry: quickRetry,
    onError: (error, { action }) => failures.push([action, error.code]),
  };
  const publisher = new Publisher({ transport, serializer: json.serializer });
  return { peer, connection, transport, publisher, failures, consumerOptions };
}
