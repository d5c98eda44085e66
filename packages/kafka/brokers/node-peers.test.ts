import * as confluent from '@confluentinc/schemaregistry';
import { SchemaRegistry } from '@kafkajs/confluent-schema-registry';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { StringDeserializer, StringSerializer } from '@serdes-kit/generic';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { KafkaDeserializer, KafkaSerializer } from '@serdes-kit/kafka';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { afterAll, describe, expect, test } from 'vitest';
import { CLIENTS, createTopic } from './clients.ts';
import { FORMATS } from './formats.ts';

const local = await startLocalRegistry();
afterAll(() => local.close());
const registry = { url: local.confluentUrl, api: 'confluent' };
const OURS = { AVRO: [AvroSerializer, AvroDeserializer], JSON: [JsonSchemaSerializer, JsonSchemaDeserializer] };

/** Each registers the schema in its own way, and has a cache of its own for each direction. */
const confluentPeer = {
  name: '@confluentinc/schemaregistry',
  async write(topic, { type, schema, value }) {
    const client = new confluent.SchemaRegistryClient({ baseURLs: [registry.url] });
    await client.register(`${topic}-value`, { schemaType: type, schema: JSON.stringify(schema) });
    const Serializer = type === 'AVRO' ? confluent.AvroSerializer : confluent.JsonSerializer;
    return new Serializer(client, confluent.SerdeType.VALUE, { useLatestVersion: true }).serialize(topic, value);
  },
  read(topic, { type }, payload) {
    const client = new confluent.SchemaRegistryClient({ baseURLs: [registry.url] });
    const Deserializer = type === 'AVRO' ? confluent.AvroDeserializer : confluent.JsonDeserializer;
    return new Deserializer(client, confluent.SerdeType.VALUE, { validate: true }).deserialize(topic, payload);
  },
};

const kafkajsPeer = {
  name: '@kafkajs/confluent-schema-registry',
  async write(topic, { type, schema, value }) {
    const client = new SchemaRegistry({ host: registry.url });
    const { id } = await client.register({ type, schema: JSON.stringify(schema) }, { subject: `${topic}-value` });
    return client.encode(id, value);
  },
  read: (_topic, _format, payload) => new SchemaRegistry({ host: registry.url }).decode(payload),
};

describe.each(CLIENTS)('through $name', (client) => {
  describe.each([confluentPeer, kafkajsPeer])('with $name', (peer) => {
    test.each(FORMATS)('$type passes both ways, as the same bytes', async (format) => {
      const { type, schema, value } = format;
      const [Serializer, Deserializer] = OURS[type];
      const [toPeer, fromPeer] = [await createTopic(), await createTopic()];
      await using writer = new KafkaSerializer({ value: new Serializer({ registry, schema, autoRegister: true }) });
      await client.send(toPeer, [await writer.serialize(toPeer, { key: 'A-17', value })]);
      const [ours] = await client.receive(toPeer, 1);
      expect(structuredClone(await peer.read(toPeer, format, ours.value))).toEqual(value);

      await client.send(fromPeer, [{ key: Buffer.from('A-17'), value: await peer.write(fromPeer, format) }]);
      const [theirs] = await client.receive(fromPeer, 1);
      await using reader = new KafkaDeserializer({ value: new Deserializer({ registry }) });
      expect(await reader.deserialize(fromPeer, theirs)).toEqual({ key: 'A-17', value });
      // What the peer registered is found, and not added again.
      expect((await writer.serialize(fromPeer, { value })).value).toEqual(theirs.value);
    });
  });

  test("top-level bytes pass both ways with Confluent's serializers", async () => {
    const format = { type: 'AVRO', schema: { type: 'bytes' }, value: Buffer.of(4, 1, 2) };
    const topic = await createTopic();
    const theirs = { value: await confluentPeer.write(topic, format) };
    await using writer = new KafkaSerializer({ value: new AvroSerializer({ registry }) });
    await client.send(topic, [theirs, await writer.serialize(topic, { value: format.value })]);
    const messages = await client.receive(topic, 2);
    await using reader = new KafkaDeserializer({ value: new AvroDeserializer({ registry }) });
    expect([...(await reader.deserialize(topic, messages[0])).value]).toEqual([4, 1, 2]);
    expect([...(await confluentPeer.read(topic, format, messages[1].value))]).toEqual([4, 1, 2]);
  });

  test('tombstones, empty values, missing keys and headers arrive as they were sent', async () => {
    const topic = await createTopic();
    const entries = [
      { key: 'gone', value: null },
      { key: '', value: '' },
      { key: null, value: 'text' },
    ];
    const writer = new KafkaSerializer({ value: new StringSerializer() });
    const headers = { trace: 'abc', raw: Uint8Array.of(0xff) };
    await client.send(
      topic,
      entries.map((entry) => writer.serializeSync(topic, { ...entry, headers })),
    );
    const messages = await client.receive(topic, entries.length);
    const reader = new KafkaDeserializer({ value: new StringDeserializer() });
    expect(messages.map((message) => reader.deserializeSync(topic, message))).toEqual(entries);
    const passedOn = writer.serializeSync(topic, { value: null, headers: messages[0].headers });
    expect(passedOn.headers).toEqual({ trace: Buffer.from('abc'), raw: Buffer.of(0xff) });
  });

  test('a long beyond 2^53 arrives exactly', async () => {
    const topic = await createTopic();
    const value = 2n ** 63n - 1n;
    await using writer = new KafkaSerializer({
      value: new AvroSerializer({ registry, schema: '"long"', autoRegister: true }),
    });
    await client.send(topic, [await writer.serialize(topic, { value })]);
    await using reader = new KafkaDeserializer({ value: new AvroDeserializer({ registry }) });
    expect(await reader.deserialize(topic, (await client.receive(topic, 1))[0])).toEqual({ key: null, value });
  });
});
