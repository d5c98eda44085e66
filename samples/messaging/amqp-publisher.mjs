// Sends a reading over AMQP 1.0, and waits for the broker to accept it.
import { Publisher } from 'serdes-kit/messaging';
import { amqpTransport } from 'serdes-kit/messaging/amqp';
import { address, connect } from './amqp-connection.mjs';
import { reading, serializer } from './common.mjs';

const connection = connect();
const publisher = new Publisher({ transport: amqpTransport(connection), serializer });
await publisher.publish(address, reading, { schemaTopic: 'sensors/readings' });
console.log('The reading is confirmed.');
connection.close();
