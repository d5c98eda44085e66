import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { ConfluentStub } from './confluent-stub.ts';
import type { Contender } from './harness.ts';

export const KAFKAJS = '@kafkajs/confluent-schema-registry';
export const CONFLUENT = '@confluentinc/schemaregistry';

const folder = new URL('../peers/', import.meta.url);

/** Loads a peer, or `avsc`, as an application would have it. */
export const requirePeer: NodeJS.Require = createRequire(folder);

function manifestOf(path: string): { version?: string; dependencies?: Record<string, string> } {
  const file = new URL(`${path}package.json`, folder);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

/** Installs the pinned peers unless they are there, and gives their names and versions. */
export function installPeers(): string[] {
  const pinned = Object.entries(manifestOf('').dependencies ?? {});
  if (pinned.some(([name, version]) => manifestOf(`node_modules/${name}/`).version !== version)) {
    console.error('Installing the peers...');
    const flags = ['--ignore-scripts', '--no-package-lock', '--no-audit', '--no-fund', '--loglevel=error'];
    execFileSync('npm', ['install', '--prefix', '.', ...flags], {
      cwd: fileURLToPath(folder),
      stdio: ['ignore', 2, 2],
      shell: process.platform === 'win32',
    });
  }
  return pinned.map(([name, version]) => `${name} ${version}`);
}

/** Both registry clients for one schema, each in its fastest set-up that still validates. */
export function registryClients(stub: ConfluentStub, format: 'AVRO' | 'JSON', schema: object): Contender[] {
  const { id, subject } = stub.add(format, schema);
  const kafkajs = new (requirePeer(KAFKAJS).SchemaRegistry)({ host: stub.url });

  const confluent = requirePeer(CONFLUENT);
  const client = new confluent.SchemaRegistryClient({ baseURLs: [stub.url], createAxiosDefaults: { proxy: false } });
  const settings = { validate: true, subjectNameStrategyType: 'TOPIC' };
  const prefix = format === 'AVRO' ? 'Avro' : 'Json';
  const { VALUE } = confluent.SerdeType;
  const serializer = new confluent[`${prefix}Serializer`](client, VALUE, { ...settings, useLatestVersion: true });
  const deserializer = new confluent[`${prefix}Deserializer`](client, VALUE, settings);
  const topic = subject.replace(/-value$/, '');

  return [
    {
      name: KAFKAJS,
      isAsync: true,
      write: (value) => kafkajs.encode(id, value),
      read: (message) => kafkajs.decode(message),
    },
    {
      name: CONFLUENT,
      isAsync: true,
      write: (value) => serializer.serialize(topic, value),
      read: (message) => deserializer.deserialize(topic, message),
    },
  ];
}
