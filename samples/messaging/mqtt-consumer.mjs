// Consumes a topic over MQTT 5. The persistent session makes the broker keep messages while this is not running.
import mqtt from 'mqtt';
import { startConsumer } from 'serdes-kit/messaging';
import { mqttTransport } from 'serdes-kit/messaging/mqtt';
import { deserializer, runUntilStopped } from './common.mjs';

const client = mqtt.connect(process.env.MQTT_URL ?? 'mqtt://localhost:1883', {
  protocolVersion: 5,
  clientId: 'readings-consumer',
  clean: false,
  properties: { sessionExpiryInterval: 3600, receiveMaximum: 32 },
});
client.on('error', (error) => console.error(`MQTT: ${error.message || error.code}`));

const consumer = await startConsumer({
  transport: mqttTransport(client),
  source: 'sensors/#',
  deserializer,
  handler: (reading, { destination }) => console.log('Received', reading, 'on', destination),
  // MQTT cannot reject a message, so bad ones are kept here.
  errorDestination: 'errors/sensors',
});

await runUntilStopped(consumer);
await client.endAsync();
