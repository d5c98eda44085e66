import { Publisher } from '@serdes-kit/messaging';
import { mqttTransport } from '@serdes-kit/messaging/mqtt';
import { json, quickRetry, textOf } from './helpers.ts';
import { connectMqtt, startMqttPeer } from './mqtt-peer.ts';

/** A test peer, a client to consume with, and a publisher on another. */
export async function setUp(clientOptions = {}, connackProperties = {}) {
  const peer = await startMqttPeer(connackProperties);
  const client = connectMqtt(peer.port, clientOptions);
  const failures = [];
  const options = {
    transport: mqttTransport(client),
    source: 'work/+',
    deserializer: json.deserializer,
    retry: quickRetry,
    onError: (_, { action, message }) => failures.push([action, message && textOf(message.payload)]),
  };
  const publisher = new Publisher({ transport: mqttTransport(connectMqtt(peer.port)), serializer: json.serializer });
  const publish = (values, call) => Promise.all(values.map((value) => publisher.publish('work/a', value, call)));
  /** Resolves once this many messages have reached the client. */
  const arrivals = (count) => {
    let seen = 0;
    return new Promise((resolve) =>
      client.on('packetreceive', ({ cmd }) => cmd === 'publish' && ++seen === count && resolve()),
    );
  };
  return { peer, client, options, failures, publisher, publish, arrivals };
}
