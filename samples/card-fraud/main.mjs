// A card-fraud check, with a schema on each hop:
//   shop --HTTP, JSON Schema--> gateway --MQTT request and reply, Avro--> three services
// Needs an MQTT 5 broker, such as `mosquitto`, at MQTT_URL. Run: node samples/card-fraud/main.mjs
import { once } from 'node:events';
import mqtt from 'mqtt';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from 'serdes-kit/json-schema';
import { startLocalRegistry } from 'serdes-kit/local-registry';
import { Requester } from 'serdes-kit/messaging';
import { mqttTransport } from 'serdes-kit/messaging/mqtt';
import { restTransport } from 'serdes-kit/messaging/rest';
import { createGateway } from './gateway.mjs';
import { startServices } from './services.mjs';

const client = await mqtt.connectAsync(process.env.MQTT_URL ?? 'mqtt://localhost:1883', { protocolVersion: 5 });
const local = await startLocalRegistry();
const registry = { url: local.url };

const services = await startServices(mqttTransport(client), registry);
const gateway = createGateway(mqttTransport(client), registry).listen(0, '127.0.0.1');
await once(gateway, 'listening');

const schemaLocation = new URL('schemas/payment.json', import.meta.url);
const shop = new Requester({
  transport: restTransport({ url: `http://127.0.0.1:${gateway.address().port}` }),
  serializer: new JsonSchemaSerializer({ registry, schemaLocation, autoRegister: true }),
  deserializer: new JsonSchemaDeserializer({ registry }),
});

for (const payment of [
  { card: 'tok_a1', cents: 2500, country: 'CA' },
  { card: 'tok_b2', cents: 480_000, country: 'NZ' },
  { card: 'tok_c3', cents: -5, country: 'CA' },
]) {
  try {
    const { approved, reasons } = await shop.request('payments/authorize', payment);
    console.log(`${payment.card}: ${approved ? 'approved' : `declined for ${reasons.join(' and ')}`}`);
  } catch (error) {
    console.log(`${payment.card}: failed. ${error.message}`);
  }
}

gateway.close();
await Promise.all(services.map((service) => service.stop()));
await client.endAsync();
await local.close();
