// Consumes a queue over AMQP 1.0. A bad message is rejected; during a registry outage, messages wait.
import { startConsumer } from 'serdes-kit/messaging';
import { amqpTransport } from 'serdes-kit/messaging/amqp';
import { address, connect } from './amqp-connection.mjs';
import { deserializer, runUntilStopped } from './common.mjs';

const connection = connect();
const consumer = await startConsumer({
  transport: amqpTransport(connection),
  source: address,
  deserializer,
  handler: (reading) => console.log('Received', reading),
  onError: (error, { action }) => console.error(`${action}: ${error}`),
});

await runUntilStopped(consumer);
connection.close();
