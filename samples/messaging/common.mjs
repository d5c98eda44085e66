// What the samples in this folder share: the registry, the serdes, and stopping cleanly.
import { AvroDeserializer, AvroSerializer } from 'serdes-kit/avro';

export const registry = { url: process.env.REGISTRY_URL ?? 'http://localhost:8081/apis/registry/v3' };

const schema = {
  type: 'record',
  name: 'Reading',
  fields: [
    { name: 'sensor', type: 'string' },
    { name: 'celsius', type: 'double' },
  ],
};

export const serializer = new AvroSerializer({ registry, schema, autoRegister: true });
export const deserializer = new AvroDeserializer({ registry });
export const reading = { sensor: 'roof', celsius: 21.5 };

/**
 * Resolves once the consumer has stopped: on Ctrl-C, or because its connection has ended for good.
 * @param {import('serdes-kit/messaging').Consumer} consumer
 */
export async function runUntilStopped(consumer) {
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => consumer.stop());
  console.log('Waiting for messages. Press Ctrl-C to stop.');
  if (await consumer.stopped) process.exitCode = 1;
}
