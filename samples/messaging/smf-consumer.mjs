// Consumes over SMF from the queue `readings`, which must exist and subscribe to `sensors/>`.
import { startConsumer } from 'serdes-kit/messaging';
import { smfTransport } from 'serdes-kit/messaging/smf';
import { deserializer, runUntilStopped } from './common.mjs';
import { connect, solace } from './smf-session.mjs';

const session = await connect();
const consumer = await startConsumer({
  transport: smfTransport(solace, session),
  source: 'queue://readings',
  deserializer,
  handler: (reading, { destination }) => console.log('Received', reading, 'on', destination),
});

await runUntilStopped(consumer);
session.disconnect();
