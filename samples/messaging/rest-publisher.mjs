// Posts a reading to a broker's REST port. With no broker, rest-consumer.mjs takes it on the same port.
import { Publisher } from 'serdes-kit/messaging';
import { restTransport } from 'serdes-kit/messaging/rest';
import { reading, serializer } from './common.mjs';

const transport = restTransport({ url: process.env.REST_URL ?? 'http://127.0.0.1:9000' });
await new Publisher({ transport, serializer }).publish('sensors/readings', reading);
console.log('The reading is confirmed.');
