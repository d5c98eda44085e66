// Carries a message both ways under each JSON Schema of the vendor's samples.
// Usage: tsx solace-samples.ts <data folder>
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { RegistryClient } from '@serdes-kit/registry-client';

const data = process.argv[2];
if (data === undefined) throw new Error('Usage: solace-samples.ts <data folder>');
const folder = join(data, 'solace-samples', 'json-schema');

const user = { name: 'Zoë', id: '7', email: 'zoe@example.org' };
const shift = { region_code: 'NA', store_id: '12', employee_id: '7', datetime: '2030-04-05T06:07:08Z' };
const account = { accountId: 'a1', user, isActive: true };

/** For each file: a good value, a bad one with the path of its fault, and the files that it refers to. */
const SAMPLES = {
  'clock-in-out.json': { good: shift, bad: { ...shift, datetime: 'noon' }, path: '/datetime' },
  'create-user.json': { good: { name: user.name, email: user.email }, bad: user, path: '/id' },
  'create-user-response.json': { good: { id: '7' }, bad: {}, path: '/id' },
  'user.json': { good: user, bad: { ...user, id: 7 }, path: '/id' },
  'user-account.json': {
    good: account,
    bad: { ...account, user: { ...user, email: 'zoe' } },
    path: '/user/email',
    parts: ['user.json'],
  },
};

const local = await startLocalRegistry();
const registry = { url: local.url };
const client = new RegistryClient(registry);
const deserializer = new JsonSchemaDeserializer({ registry });

/** Uploads a file as the vendor's samples tell a person to. */
async function upload(artifactId, file) {
  const references = [];
  for (const name of SAMPLES[file].parts ?? []) {
    const part = await upload(`${artifactId}/${name}`, name);
    references.push({ name, artifactId: part.artifactId, version: part.version });
  }
  const content = { content: readFileSync(join(folder, file), 'utf8'), contentType: 'application/json', references };
  return (await client.artifacts.create('default', { artifactId, artifactType: 'JSON', firstVersion: { content } }))
    .version;
}

async function exchange(file, topic, options) {
  const { good, bad, path } = SAMPLES[file];
  const serializer = new JsonSchemaSerializer({ registry, ...options });
  try {
    const { payload, headers } = await serializer.serialize(topic, good);
    const { contentId } = await client.versions.get({ artifactId: topic });
    assert.deepEqual(headers, { 'solace.schema.schema-id': contentId });
    assert.equal(Buffer.from(payload).toString(), JSON.stringify(good));
    assert.deepEqual(await deserializer.deserialize({ headers, payload: JSON.stringify(good, null, 2) }), good);
    await assert.rejects(serializer.serialize(topic, bad), { code: 'VALIDATION_FAILED', path });
    await assert.rejects(deserializer.deserialize({ headers, payload: JSON.stringify(bad) }), {
      code: 'VALIDATION_FAILED',
      path,
    });
  } finally {
    await serializer.close();
  }
}

let [passed, failed] = [0, 0];
for (const file of readdirSync(folder)) {
  const schemaLocation = join(folder, file);
  await upload(`uploaded/${file}`, file);
  for (const [topic, options] of [
    [`uploaded/${file}`, { findLatest: true }],
    [`uploaded/${file}`, { schemaLocation }],
    [`registered/${file}`, { schemaLocation, autoRegister: true }],
  ]) {
    try {
      await exchange(file, topic, options);
      passed++;
    } catch (error) {
      failed++;
      console.log(`FAILS ${topic} with ${Object.keys(options)}: ${error}`);
    }
  }
}
await Promise.all([deserializer.close(), client.close(), local.close()]);
console.log(`${passed} passed, ${failed} failed`);
if (failed > 0 || passed === 0) process.exitCode = 1;
