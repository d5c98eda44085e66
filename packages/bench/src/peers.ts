import { createRequire } from 'node:module';
import { installPinned } from '@serdes-kit/testing';
import { avscLogicalTypes } from './avsc-logical-types.ts';
import type { ConfluentStub } from './confluent-stub.ts';
import type { Contender } from './harness.ts';
import type { Format } from './shapes.ts';
import type { Traffic } from './traffic.ts';

export const RAW: Readonly<Record<Format, string>> = { avro: 'raw avsc', json: 'bare JSON' };
export const KAFKAJS = '@kafkajs/confluent-schema-registry';
export const CONFLUENT = '@confluentinc/schemaregistry';

const folder = new URL('../peers/', import.meta.url);

/** Loads a peer, or `avsc`, as an application would have it. */
const requirePeer: NodeJS.Require = createRequire(folder);

/** Gives their names and versions. */
export const installPeers = (): string[] => installPinned(folder);

function avscOptions(): object {
  return { logicalTypes: avscLogicalTypes(requirePeer('avsc').types.LogicalType) };
}

/** The codec alone: it is told the schema, and knows no registry or header. Bare JSON checks nothing. */
export function rawCodec(format: Format, { kinds, encoding, evolution }: Traffic): Contender {
  const codec = { name: RAW[format], isAsync: false };
  if (format === 'json') {
    return {
      ...codec,
      write: ({ value }) => Buffer.from(JSON.stringify(value)),
      read: ({ payload }) => JSON.parse(payload.toString()),
    };
  }
  const { Type } = requirePeer('avsc');
  const types = kinds.map(({ schema }) => Type.forSchema(schema, avscOptions()));
  if (encoding === 'json') {
    return {
      ...codec,
      write: ({ kind, value }) => Buffer.from(types[kind].toString(value)),
      read: ({ kind, payload }) => types[kind].fromString(payload.toString()),
    };
  }
  const write: Contender['write'] = ({ kind, value }) => types[kind].toBuffer(value);
  if (evolution === undefined) return { ...codec, write, read: ({ kind, payload }) => types[kind].fromBuffer(payload) };
  const reader = Type.forSchema(evolution.schema, avscOptions());
  const resolver = reader.createResolver(types[0]);
  return { ...codec, write, read: ({ payload }) => reader.fromBuffer(payload, resolver) };
}

/** Both registry clients, each told the schema, in its fastest set-up that still validates. They check no `format`. */
export function registryClients(
  stub: ConfluentStub,
  format: Format,
  { kinds, encoding, evolution }: Traffic,
): Contender[] {
  // Neither has Avro's JSON encoding, or keeps a resolver for a reader's schema.
  if (encoding !== undefined || evolution !== undefined) return [];
  const type = format === 'avro' ? 'AVRO' : 'JSON';
  const options = format === 'avro' ? avscOptions() : { strict: false, validateFormats: false };
  const stored = kinds.map(({ schema }) => stub.add(type, schema));
  const ids = stored.map(({ id }) => id);
  const topics = stored.map(({ subject }) => subject.replace(/-value$/, ''));
  const kafkajs = new (requirePeer(KAFKAJS).SchemaRegistry)({ host: stub.url }, { [type]: options });

  const confluent = requirePeer(CONFLUENT);
  const client = new confluent.SchemaRegistryClient({ baseURLs: [stub.url], createAxiosDefaults: { proxy: false } });
  const settings = { ...options, validate: true, subjectNameStrategyType: 'TOPIC' };
  const prefix = format === 'avro' ? 'Avro' : 'Json';
  const { VALUE } = confluent.SerdeType;
  const serializer = new confluent[`${prefix}Serializer`](client, VALUE, { ...settings, useLatestVersion: true });
  const deserializer = new confluent[`${prefix}Deserializer`](client, VALUE, settings);

  return [
    {
      name: KAFKAJS,
      isAsync: true,
      write: ({ kind, value }) => kafkajs.encode(ids[kind], value),
      read: ({ payload }) => kafkajs.decode(payload),
    },
    {
      name: CONFLUENT,
      isAsync: true,
      write: ({ kind, value }) => serializer.serialize(topics[kind], value),
      read: ({ kind, payload }) => deserializer.deserialize(topics[kind], payload),
    },
  ];
}
