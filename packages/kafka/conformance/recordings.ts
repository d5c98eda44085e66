// Reads each message that Confluent's and Apicurio's serializers were recorded writing, and writes it again where we have that form.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { apicurioFraming, KafkaDeserializer, KafkaSerializer, recordName, topicRecordName } from '@serdes-kit/kafka';
import { recordId } from '@serdes-kit/schema-resolver';
import { startRecordedRegistry } from '../test/support/recorded-registry.ts';

const TAGS = { $bigint: BigInt, $bytes: (hex) => Buffer.from(hex, 'hex'), $date: (iso) => new Date(iso) };
const recordings = JSON.parse(readFileSync(join(process.argv[2], 'kafka/messages.json'), 'utf8'), (_, value) => {
  const tag = Object.keys(TAGS).find((name) => value?.[name] !== undefined);
  return tag === undefined ? value : TAGS[tag](value[tag]);
});

const CLASSES = { avro: [AvroSerializer, AvroDeserializer], json: [JsonSchemaSerializer, JsonSchemaDeserializer] };
const WRITTEN_FRAMINGS = ['confluent', 'apicurio-4-byte', 'apicurio-8-byte', 'none'];
const STRATEGIES = [
  [/^topic_record_subject/, topicRecordName],
  [/^record_subject/, recordName],
  [/\.RecordIdStrategy$/, recordId],
];

/** What a user who knows the producer's settings would set. */
function optionsFor({ framing, id, config, format, headers }, server) {
  const isJsonEncoded = format === 'avro' && Object.values(config).includes('JSON') && headers.length === 0;
  const encoding = isJsonEncoded ? { encoding: 'json' } : {};
  if (!framing.startsWith('apicurio')) return { registry: server.confluent, ...encoding };
  // A header names the kind of its id.
  const prefix = framing === 'apicurio-headers' ? {} : { id: id.kind, idBytes: framing === 'apicurio-8-byte' ? 8 : 4 };
  return { registry: server.apicurio, framing: apicurioFraming(prefix), ...encoding };
}

const comparable = (value) => (value instanceof Uint8Array ? Buffer.from(value) : value);

async function read(recording, options) {
  const { format, part, topic, payloadHex, expected, needsRules } = recording;
  const deserializer = new CLASSES[format][1](options);
  await using reader = new KafkaDeserializer({ value: deserializer, [part]: deserializer });
  const payload = payloadHex === null ? null : Buffer.from(payloadHex, 'hex');
  const headers = new Map(recording.headers.map(({ name, hex }) => [Buffer.from(name), Buffer.from(hex, 'hex')]));
  const message = { value: null, [part]: payload, headers };
  if (needsRules) return await assert.rejects(reader.deserialize(topic, message), { code: 'UNSUPPORTED_RULE' });
  assert.deepEqual(comparable((await reader.deserialize(topic, message))[part]), expected);
  assert.deepEqual(comparable(reader.deserializeSync(topic, message)[part]), expected);
}

async function write(recording, options) {
  const { format, part, topic, payloadHex, expected, needsRules, config, schemas, framing } = recording;
  const [, strategy] = STRATEGIES.find(([name]) => Object.values(config).some((value) => name.test(value))) ?? [];
  const choice = strategy ? { strategy: strategy(), schema: schemas[0].text, findLatest: true } : {};
  const serializer = new CLASSES[format][0]({ ...options, ...choice });
  await using writer = new KafkaSerializer({ value: serializer, [part]: serializer });
  const writing = writer.serialize(topic, { value: null, [part]: expected });
  if (needsRules) return await assert.rejects(writing, { code: 'UNSUPPORTED_RULE' });
  const { [part]: payload, headers } = await writing;
  assert.deepEqual(headers, {});
  if (payloadHex === null) return assert.equal(payload, null);
  // JSON may differ in its escapes.
  const isText = format === 'json' || options.encoding === 'json';
  const start = framing === 'apicurio-8-byte' ? 9 : 5;
  const parts = (bytes) => (isText ? [bytes.subarray(0, start), JSON.parse(bytes.subarray(start))] : bytes);
  assert.deepEqual(parts(payload), parts(Buffer.from(payloadHex, 'hex')));
}

const passed = { read: 0, write: 0 };
for (const recording of recordings) {
  const schemaType = recording.format === 'json' ? 'JSON' : undefined;
  const server = await startRecordedRegistry(recording.schemas.map((schema) => ({ schemaType, ...schema })));
  for (const step of WRITTEN_FRAMINGS.includes(recording.framing) ? [read, write] : [read]) {
    try {
      await step(recording, optionsFor(recording, server));
      passed[step.name]++;
    } catch (error) {
      console.error(`FAILED to ${step.name} ${recording.name}: ${error.message}`);
      process.exitCode = 1;
    }
  }
  server.close();
}
console.log(`Of ${recordings.length} recordings, ${passed.read} were read and ${passed.write} written alike.`);
if (recordings.length === 0) process.exitCode = 1;
