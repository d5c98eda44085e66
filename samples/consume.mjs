// Reads a message from a producer in any language. The consumer needs no schema. Run: node samples/consume.mjs
import { readFileSync } from 'node:fs';
import { AvroDeserializer } from 'serdes-kit/avro';
import { startLocalRegistry } from 'serdes-kit/local-registry';
import { RegistryClient } from 'serdes-kit/registry-client';

// Stands in for the producer, which has registered its schema and sent these bytes.
const local = await startLocalRegistry();
const content = readFileSync(new URL('schemas/order.avsc', import.meta.url), 'utf8');
const { version } = await new RegistryClient({ url: local.url }).artifacts.create('default', {
  artifactId: 'shop/orders',
  artifactType: 'AVRO',
  firstVersion: { content: { content, contentType: 'application/json' } },
});
const message = {
  payload: Buffer.from('08412d313704109a90e2a4899c6e00', 'hex'),
  headers: { 'solace.schema.schema-id': version.contentId },
};

const deserializer = new AvroDeserializer({ registry: { url: local.url } });
console.log(await deserializer.deserialize(message));

await deserializer.close();
await local.close();
