// Both ends of a request over AMQP 1.0: the request is Avro, and the reply has a JSON Schema of its own.
import { JsonSchemaDeserializer, JsonSchemaSerializer } from 'serdes-kit/json-schema';
import { Requester, startResponder } from 'serdes-kit/messaging';
import { amqpTransport } from 'serdes-kit/messaging/amqp';
import { address, connect } from './amqp-connection.mjs';
import { deserializer, reading, registry, serializer } from './common.mjs';

const connection = connect();
const transport = amqpTransport(connection);

const replySchema = { type: 'object', properties: { fahrenheit: { type: 'number' } }, required: ['fahrenheit'] };
const responder = await startResponder({
  transport,
  source: address,
  deserializer,
  serializer: new JsonSchemaSerializer({ registry, schema: replySchema, autoRegister: true }),
  replySchemaTopic: 'sensors/converted',
  handler: ({ celsius }) => ({ fahrenheit: (celsius * 9) / 5 + 32 }),
});

const requester = new Requester({ transport, serializer, deserializer: new JsonSchemaDeserializer({ registry }) });
console.log('Reply', await requester.request(address, reading, { schemaTopic: 'sensors/readings' }));

await requester.close();
await responder.stop();
connection.close();
