import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { apicurioFraming, KafkaDeserializer, KafkaSerializer } from '@serdes-kit/kafka';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { runProcess } from '@serdes-kit/testing';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { broker, CLIENTS, createTopic } from './clients.ts';
import { FORMATS } from './formats.ts';

const local = await startLocalRegistry();
afterAll(() => local.close());
const registry = { url: local.url };

const SERDE = 'io.apicurio.registry.serde';
const CLASSES = {
  AVRO: [AvroSerializer, AvroDeserializer, `${SERDE}.avro.AvroKafka`],
  JSON: [JsonSchemaSerializer, JsonSchemaDeserializer, `${SERDE}.jsonschema.JsonSchemaKafka`],
};
const EIGHT_BYTES = { 'id-handler': `${SERDE}.Legacy8ByteIdHandler` };
const HEADERS = { 'headers.enabled': 'true' };
/** Java reads our prefix under `settings`. It writes under them too, and under `writing`. */
const FORMS = [
  { form: 'the default prefix', framing: {}, settings: {} },
  {
    form: 'a globalId of 8 bytes',
    framing: { id: 'globalId', idBytes: 8 },
    settings: { 'use-id': 'globalId', ...EIGHT_BYTES },
  },
  { form: 'a contentId in a header', framing: {}, settings: {}, writing: HEADERS },
  { form: 'a globalId in a header', framing: {}, settings: {}, writing: { ...HEADERS, 'use-id': 'globalId' } },
];

const cases = CLIENTS.flatMap((client) =>
  FORMATS.flatMap((format) => FORMS.map((form) => ({ client, ...format, ...form }))),
);
/** The key has a schema too, and the second message is a tombstone. */
const entriesOf = ({ value }) => [
  { key: value, value },
  { key: value, value: null },
];

function javaSettings(type, role, settings) {
  const own = Object.entries({ url: local.url, ...settings }).map(([name, value]) => [
    `apicurio.registry.${name}`,
    value,
  ]);
  const name = CLASSES[type][2] + role;
  const parts = ['key', 'value'].map((part) => [`${part}.${role.toLowerCase()}`, name]);
  return Object.fromEntries([['bootstrap.servers', broker], ...parts, ...own]);
}

let readByJava = {};
beforeAll(async () => {
  const jobs = [];
  for (const each of cases) {
    const { client, type, schema, framing, settings, writing } = each;
    const topic = await createTopic();
    each.topic = topic;
    const serializer = new CLASSES[type][0]({
      registry,
      schema,
      autoRegister: true,
      framing: apicurioFraming(framing),
    });
    await using writer = new KafkaSerializer({ key: serializer, value: serializer });
    await client.send(topic, await Promise.all(entriesOf(each).map((entry) => writer.serialize(topic, entry))));
    // With no auto-registration, Java finds a schema only if we have put it under the subject that it looks in.
    const producer = javaSettings(type, 'Serializer', { ...settings, ...writing, 'find-latest': 'true' });
    jobs.push({ topic, count: 2, consumer: javaSettings(type, 'Deserializer', settings), producer });
  }
  const args = ['-cp', process.env.KAFKA_CLASSPATH, 'Relay', JSON.stringify(jobs)];
  const { code, stdout, stderr } = await runProcess('java', args, { timeoutMs: 240_000 });
  expect(code, stderr).toBe(0);
  readByJava = JSON.parse(stdout);
}, 300_000);

test.each(cases)("$type passes both ways with Apicurio's Java serdes: $form, through $client.name", async (each) => {
  const { client, type, topic, framing, writing } = each;
  const entries = readByJava[topic].map(([key, value]) => ({ key: JSON.parse(key), value: JSON.parse(value) }));
  expect(entries).toEqual(entriesOf(each));
  const [ours, , ...theirs] = await client.receive(topic, 4);
  const deserializer = new CLASSES[type][1]({ registry, framing: apicurioFraming(framing) });
  await using reader = new KafkaDeserializer({ key: deserializer, value: deserializer });
  expect(await Promise.all(theirs.map((message) => reader.deserialize(topic, message)))).toEqual(entriesOf(each));
  // JSON's text may differ in its escapes.
  const compared = (bytes) => (type === 'AVRO' ? bytes : bytes.subarray(0, 10));
  const expected = writing ? ours.value.subarray(5) : ours.value;
  expect(compared(theirs[0].value)).toEqual(compared(expected));
});
