// Loses no message: it waits while the moment is bad, and moves a message that is bad to a dead-letter topic.
import { setTimeout as sleep } from 'node:timers/promises';
import { Partitioners } from 'kafkajs';
import { AvroDeserializer } from 'serdes-kit/avro';
import { KafkaDeserializer, SerializationError } from 'serdes-kit/kafka';
import { kafka, registry, topic } from './common.mjs';

const reader = new KafkaDeserializer({ value: new AvroDeserializer({ registry }) });
const consumer = kafka.consumer({ groupId: 'readings-sample', maxWaitTimeInMs: 500 });
const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
const stopping = new AbortController();

/** Tries until the registry answers. The offset stays where it is, so the partition keeps its order. */
async function read(message, heartbeat) {
  for (;;) {
    try {
      return await reader.deserialize(topic, message);
    } catch (error) {
      if (!error.retryable) throw error;
      console.log(`Will retry offset ${message.offset}: ${error.code}`);
      await heartbeat();
      await sleep(1000, undefined, { signal: stopping.signal });
    }
  }
}

/** The bytes and headers go as they came, so that the message can be read again once the cause is mended. */
async function deadLetter({ key, value, headers, offset }, { code, message }) {
  const reason = { 'error.code': code, 'error.message': message };
  await producer.send({ topic: `${topic}.dead`, messages: [{ key, value, headers: { ...headers, ...reason } }] });
  console.log(`Dead-lettered offset ${offset}: ${code}`);
}

async function eachMessage({ message, heartbeat }) {
  try {
    const { key, value } = await read(message, heartbeat);
    console.log(value === null ? `Forgot ${key}` : `Received ${key}: ${value.celsius}`);
  } catch (error) {
    // Anything else leaves the offset uncommitted, and kafkajs delivers the message again.
    if (!(error instanceof SerializationError)) throw error;
    await deadLetter(message, error);
  }
}

async function stop() {
  stopping.abort();
  await consumer.disconnect();
  await Promise.all([producer.disconnect(), reader.close()]);
}

await Promise.all([consumer.connect(), producer.connect()]);
await consumer.subscribe({ topic, fromBeginning: true });
await consumer.run({ eachMessage });
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, stop);
console.log('Waiting for messages. Press Ctrl-C to stop.');
