// Publishes a reading over MQTT 5 at QoS 1, and waits for the broker's acknowledgement.
import mqtt from 'mqtt';
import { Publisher } from 'serdes-kit/messaging';
import { mqttTransport } from 'serdes-kit/messaging/mqtt';
import { reading, serializer } from './common.mjs';

const client = await mqtt.connectAsync(process.env.MQTT_URL ?? 'mqtt://localhost:1883', { protocolVersion: 5 });
await new Publisher({ transport: mqttTransport(client), serializer }).publish('sensors/readings', reading);
console.log('The reading is confirmed.');
await client.endAsync();
