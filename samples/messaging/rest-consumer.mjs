// The server that a REST delivery point posts to. Under Express: app.post('/readings', consumer.listener).
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRestConsumer } from 'serdes-kit/messaging/rest';
import { deserializer, runUntilStopped } from './common.mjs';

const consumer = createRestConsumer({ deserializer, handler: (reading) => console.log('Received', reading) });
const server = createServer(consumer.listener).listen(Number(process.env.PORT ?? 9000), '127.0.0.1');
await once(server, 'listening');
console.log(`Listening on http://127.0.0.1:${server.address().port}`);

await runUntilStopped(consumer);
server.close();
