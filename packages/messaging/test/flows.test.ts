import { createServer } from 'node:http';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { Publisher, startConsumer } from '@serdes-kit/messaging';
import { amqpTransport, fromAmqpMessage, toAmqpMessage } from '@serdes-kit/messaging/amqp';
import { fromMqttMessage, toMqttMessage } from '@serdes-kit/messaging/mqtt';
import { createRestConsumer, fromRestHeaders, toRestHeaders } from '@serdes-kit/messaging/rest';
import { fromSmfMessage, toSmfMessage } from '@serdes-kit/messaging/smf';
import { startFaultProxy } from '@serdes-kit/testing';
import mqttPacket from 'mqtt-packet';
import rhea from 'rhea';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { connectAmqp, startAmqpPeer } from './support/amqp-peer.ts';
import { eventually, listen, quickRetry } from './support/helpers.ts';
import { solace } from './support/smf-stand-in.ts';

const local = await startLocalRegistry();
afterAll(() => local.close());
const registry = { url: local.url };

const user = { name: 'Zoë', age: 200 };
const avroSchema = {
  type: 'record',
  name: 'User',
  fields: [
    { name: 'name', type: 'string' },
    { name: 'age', type: 'int' },
  ],
};
const jsonSchema = { type: 'object', properties: { name: { type: 'string' } }, required: ['name', 'age'] };
const formats = {
  Avro: [AvroSerializer, AvroDeserializer, avroSchema],
  'JSON Schema': [JsonSchemaSerializer, JsonSchemaDeserializer, jsonSchema],
};

/** Puts a message in each client's own form, over its wire encoding where that is open, and reads it again. */
const through = {
  REST: ({ payload, headers }) => ({ payload, headers: fromRestHeaders(new Headers(toRestHeaders(headers))) }),
  AMQP: (message) => fromAmqpMessage(rhea.message.decode(rhea.message.encode(toAmqpMessage(message)))),
  SMF: (message) => fromSmfMessage(solace, toSmfMessage(solace, message)),
  MQTT(message) {
    const { payload, options } = toMqttMessage(message);
    const packets = [];
    const bytes = mqttPacket.generate({ cmd: 'publish', topic: 't', payload, ...options }, { protocolVersion: 5 });
    mqttPacket.parser({ protocolVersion: 5 }).on('packet', packets.push.bind(packets)).parse(bytes);
    return fromMqttMessage(packets[0]);
  },
};
const protocols = Object.keys(through);
const flows = protocols.flatMap((from) => protocols.filter((to) => to !== from).map((to) => [from, to]));

describe.each(Object.keys(formats).flatMap((format) => ['long', 'string'].map((form) => [format, form])))(
  '%s with the %s id',
  (format, schemaIdHeader) => {
    const [Serializer, Deserializer, schema] = formats[format];
    const serializer = new Serializer({ registry, schema, schemaIdHeader, autoRegister: true });
    const deserializer = new Deserializer({ registry });

    test.each(flows)('goes from %s to %s', async (from, to) => {
      const sent = await serializer.serialize(`flows/${format}`, user);
      const received = through[to](through[from](sent));
      expect(await deserializer.deserialize(received)).toEqual(user);
      expect(Buffer.from(received.payload)).toEqual(Buffer.from(sent.payload));
      // Only MQTT changes the form of the id.
      if (![from, to].includes('MQTT')) expect(received.headers).toEqual(sent.headers);
    });
  },
);

async function registryBehindProxy() {
  const proxy = await startFaultProxy(local.url);
  onTestFinished(() => proxy.close());
  return { proxy, flaky: { url: proxy.url, attempts: 1 } };
}

test('a delivery point answers by what a real deserializer finds', async () => {
  const { proxy, flaky } = await registryBehindProxy();
  const deserializer = new JsonSchemaDeserializer({ registry: flaky });
  const consumer = createRestConsumer({ deserializer, retry: quickRetry, onError() {}, handler() {} });
  const url = `http://127.0.0.1:${await listen(createServer(consumer.listener))}`;
  const serializer = new JsonSchemaSerializer({ registry, schema: jsonSchema, autoRegister: true });
  const { headers } = await serializer.serialize('rest/users', user);
  const status = async (body, properties = headers) =>
    (await fetch(url, { method: 'POST', body, headers: toRestHeaders(properties) })).status;
  await proxy.fail('reset');
  expect(await status(JSON.stringify(user))).toBe(503);
  await proxy.heal();
  await eventually(async () => expect(await status(JSON.stringify(user))).toBe(200));
  expect(await status('{}')).toBe(422);
  expect(await status('{')).toBe(400);
  expect(await status('{}', {})).toBe(400);
  expect(await status('{}', { 'solace.schema.schema-id': 987654n })).toBe(400);
});

test.each([['refuse'], ['wrong-path'], [{ status: 401 }], [{ status: 503 }]])(
  'an AMQP consumer keeps a good message through the registry fault %j',
  async (fault) => {
    const [{ proxy, flaky }, peer] = await Promise.all([registryBehindProxy(), startAmqpPeer()]);
    const transport = amqpTransport(connectAmqp({ port: peer.port }));
    const serializer = new AvroSerializer({ registry, schema: avroSchema, autoRegister: true });
    const [values, actions] = [[], []];
    await proxy.fail(fault);
    await startConsumer({
      transport,
      source: 'users',
      deserializer: new AvroDeserializer({ registry: flaky }),
      retry: quickRetry,
      onError: (_, { action }) => actions.push(action),
      handler: (value) => values.push(value),
    });
    await new Publisher({ transport, serializer }).publish('users', user);
    await eventually(() => expect(actions.length).toBeGreaterThan(4));
    await proxy.heal();
    await eventually(() => expect(peer.outcomes.map(({ outcome }) => outcome)).toEqual(['accepted']));
    expect(values).toEqual([user]);
  },
);
