// Evolves a schema under a compatibility rule, while producers and consumers stay on different versions.
// Run: node samples/schema-evolution.mjs
import assert from 'node:assert/strict';
import { AvroDeserializer, AvroSerializer } from 'serdes-kit/avro';
import { startLocalRegistry } from 'serdes-kit/local-registry';
import { RegistryClient, RegistryError } from 'serdes-kit/registry-client';

const local = await startLocalRegistry(); // In production, leave this out and use your registry's URL.
const registry = { url: local.url };
const client = new RegistryClient(registry);
const topic = 'shop/users'; // By default the topic is the artifact's id.
const artifact = { artifactId: topic };

/** @param {object[]} fields */
const user = (...fields) => ({ type: 'record', name: 'User', namespace: 'shop', fields });
/** @param {object} schema */
const asVersion = (schema) => ({ content: { content: JSON.stringify(schema) } });

const id = { name: 'id', type: 'int' };
const name = { name: 'name', type: 'string' };
const v1 = user(id, name);
const v2 = user(id, name, { name: 'country', type: 'string', default: 'unknown' });

await client.artifacts.create('default', { ...artifact, artifactType: 'AVRO', firstVersion: asVersion(v1) });

console.log('What each mode lets through');
const changes = {
  'add a field with a default': v2,
  'add a field without one': user(id, name, { name: 'country', type: 'string' }),
  'remove a field without one': user(id),
  'widen int to long': user({ name: 'id', type: 'long' }, name),
  'change int to string': user({ name: 'id', type: 'string' }, name),
};

/** A dry run applies the rules and stores nothing. @param {object} schema */
async function isAllowed(schema) {
  try {
    await client.versions.create(artifact, asVersion(schema), { dryRun: true });
    return true;
  } catch (error) {
    if (error instanceof RegistryError && error.code === 'RULE_VIOLATION') return false;
    throw error;
  }
}

for (const [change, schema] of Object.entries(changes)) {
  const modes = [];
  for (const config of ['BACKWARD', 'FORWARD', 'FULL']) {
    await client.rules.set(artifact, { ruleType: 'COMPATIBILITY', config });
    if (await isAllowed(schema)) modes.push(config);
  }
  console.log(`  ${change.padEnd(28)}${modes.join(', ') || 'none'}`);
}

console.log('\nThree producers, after version 2 is registered under FULL');
await client.versions.create(artifact, asVersion(v2));
const producers = {
  latest: new AvroSerializer({ registry, findLatest: true }),
  'pinned to version 1': new AvroSerializer({ registry, artifact: { version: '1' } }),
  "the application's own (1)": new AvroSerializer({ registry, schema: v1 }),
};

// Each message names the schema that wrote it, so a consumer can read any of them in the shape that its code expects.
const oldConsumer = new AvroDeserializer({ registry, readerSchema: v1 });
const newConsumer = new AvroDeserializer({ registry, readerSchema: v2 });

for (const [choice, serializer] of Object.entries(producers)) {
  const message = await serializer.serialize(topic, { id: 7, name: 'Ada', country: 'UK' });
  const [asOld, asNew] = [await oldConsumer.deserialize(message), await newConsumer.deserialize(message)];
  console.log(`  ${choice}: schema id ${message.headers['solace.schema.schema-id']}`);
  console.log('    a consumer on version 1 reads', asOld);
  console.log('    a consumer on version 2 reads', asNew);
  assert.deepEqual(asOld, { id: 7, name: 'Ada' });
  assert.deepEqual(asNew, { id: 7, name: 'Ada', country: choice === 'latest' ? 'UK' : 'unknown' });
  await serializer.close();
}

await Promise.all([oldConsumer.close(), newConsumer.close(), client.close()]);
await local.close();
