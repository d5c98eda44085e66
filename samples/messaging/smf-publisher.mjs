// Publishes a guaranteed message over SMF, and waits for the broker's acknowledgement.
import { Publisher } from 'serdes-kit/messaging';
import { smfTransport } from 'serdes-kit/messaging/smf';
import { reading, serializer } from './common.mjs';
import { connect, solace } from './smf-session.mjs';

const session = await connect();
await new Publisher({ transport: smfTransport(solace, session), serializer }).publish('sensors/readings', reading);
console.log('The reading is confirmed.');
session.disconnect();
