// Sends a reading, and then a tombstone for a sensor that is gone.
import { Partitioners } from 'kafkajs';
import { AvroSerializer } from 'serdes-kit/avro';
import { KafkaSerializer } from 'serdes-kit/kafka';
import { kafka, registry, topic } from './common.mjs';

const schema = { type: 'record', name: 'Reading', fields: [{ name: 'celsius', type: 'double' }] };
const writer = new KafkaSerializer({ value: new AvroSerializer({ registry, schema, autoRegister: true }) });

const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
await producer.connect();
const messages = [
  await writer.serialize(topic, { key: 'roof', value: { celsius: 21.5 } }),
  await writer.serialize(topic, { key: 'cellar', value: null }),
];
await producer.send({ topic, messages });
console.log(`Sent ${messages.length} messages.`);
await Promise.all([producer.disconnect(), writer.close()]);
