// One of the processes of competing.test.ts. It notes what it does in a file, so that being killed loses no note.
import { appendFileSync } from 'node:fs';
import { AvroDeserializer } from '@serdes-kit/avro';
import { startConsumer } from '@serdes-kit/messaging';
import { amqpTransport } from '@serdes-kit/messaging/amqp';
import rhea from 'rhea';
import { rabbit } from './addresses.ts';

const [source, registryUrl, notes] = process.argv.slice(2);
const connection = rhea.connect(rabbit);
const consumer = await startConsumer({
  transport: amqpTransport(connection),
  source,
  deserializer: new AvroDeserializer({ registry: { url: registryUrl, attempts: 1 } }),
  concurrency: 4,
  retry: { maxBackoffMs: 1000 },
  onError: (_, { action }) => appendFileSync(notes, `${action}\n`),
  async handler({ serial }) {
    await new Promise(setImmediate);
    appendFileSync(notes, `${serial}\n`);
  },
});
process.once('SIGTERM', () => consumer.stop());
appendFileSync(notes, 'ready\n');
await consumer.stopped;
connection.close();
