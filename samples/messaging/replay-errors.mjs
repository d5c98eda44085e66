// Sends the messages of an error queue back to the queue that they failed on, once the cause has been mended.
// They are not decoded, so this needs no registry and works for every format.
import { randomUUID } from 'node:crypto';
import { BytesDeserializer, BytesSerializer } from 'serdes-kit/generic';
import {
  ERROR_CODE_HEADER,
  ERROR_DESTINATION_HEADER,
  ERROR_REASON_HEADER,
  Publisher,
  startConsumer,
} from 'serdes-kit/messaging';
import { amqpTransport } from 'serdes-kit/messaging/amqp';
import { address, connect } from './amqp-connection.mjs';

const QUIET_MS = 2000;
const RUN_HEADER = 'replay-run';
const run = randomUUID();

const connection = connect();
const transport = amqpTransport(connection);
const publisher = new Publisher({ transport, serializer: new BytesSerializer() });

const consumer = await startConsumer({
  transport,
  source: process.env.AMQP_ERRORS ?? 'queue://readings-errors',
  deserializer: new BytesDeserializer(),
  // Whatever is not accepted below stays in the error queue.
  settlement: 'manual',
  async handler(payload, message) {
    const {
      [ERROR_CODE_HEADER]: code,
      [ERROR_REASON_HEADER]: reason,
      [ERROR_DESTINATION_HEADER]: origin,
      ...headers
    } = message.headers;
    // It has failed again and come round, so every message from before this run has been seen.
    if (headers[RUN_HEADER] === run) return finish();
    const { messageId, partitionKey, priority, contentType, correlationId, replyTo } = message;
    const fields = { messageId, partitionKey, priority, contentType, correlationId, replyTo };
    try {
      // To the queue, and not to the topic that it was first sent to, whose other subscribers have had it.
      await publisher.publish(address, payload, { ...fields, headers: { ...headers, [RUN_HEADER]: run } });
      message.accept();
      console.log(`Sent back a message for ${origin}, which had failed with ${code}: ${reason}`);
    } catch (error) {
      console.error(`Stopping, as a message cannot be sent back: ${error}`);
      process.exitCode = 1;
      finish();
    }
  },
});

function finish() {
  void consumer.stop({ timeoutMs: 0 });
}

let acceptedBefore = 0;
const watch = setInterval(() => {
  const { accepted, inFlight } = consumer.stats();
  if (accepted === acceptedBefore && inFlight === 0) finish();
  acceptedBefore = accepted;
}, QUIET_MS);

if (await consumer.stopped) process.exitCode = 1;
clearInterval(watch);
console.log(`Replayed ${consumer.stats().accepted}.`);
connection.close();
