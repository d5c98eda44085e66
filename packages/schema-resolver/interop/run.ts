// Exchanges messages both ways with Apicurio's Java serdes, through the local registry. Needs Maven and a JDK, 17 or later.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { RegistryClient } from '@serdes-kit/registry-client';
import { AVRO_ENCODING_HEADER, SCHEMA_ID_HEADER } from '@serdes-kit/schema-resolver';
import { startJava } from './java.ts';
import { CYCLES, JSON_FILES, ORDER } from './samples.ts';

const TOPIC = 'shop/orders';
const java = startJava();
const scratch = mkdtempSync(join(tmpdir(), 'apicurio-interop-'));
const tally = { passed: 0, failed: 0 };

/** Runs one exchange on an empty registry. */
async function check(label, exchange) {
  const { url, close } = await startLocalRegistry();
  try {
    await exchange({ url }, async () => (await new RegistryClient({ url }).search.versions().toArray()).length);
    tally.passed++;
  } catch (error) {
    tally.failed++;
    console.log(`FAILED ${label}\n${error.stack}`);
  } finally {
    await close();
  }
}

const idAndBytes = ({ headers, payload }) => [headers[SCHEMA_ID_HEADER], Buffer.from(payload).toString('hex')];
const plain = (value) =>
  JSON.parse(
    JSON.stringify(value, (_key, item) =>
      item?.type === 'Buffer' ? item.data : item instanceof Uint8Array ? [...item] : item,
    ),
  );

for (const encoding of ['binary', 'json']) {
  for (const dereferenced of [true, false]) {
    const form = `Avro, ${encoding}, ${dereferenced ? 'whole' : 'split'}`;
    const settingsFor = ({ url }) => ({
      url,
      'avro.encoding': encoding.toUpperCase(),
      'dereference-schema': `${dereferenced}`,
    });
    const ourWriter = (registry, schema) =>
      new AvroSerializer({
        registry,
        schema: JSON.stringify(schema, null, 2),
        encoding,
        dereferenced,
        autoRegister: true,
      });

    await check(`${form}: Java registers`, async (registry, countVersions) => {
      const settings = { ...settingsFor(registry), 'auto-register': 'true' };
      const theirs = await java.write('avro', settings, TOPIC, ORDER.json, ORDER.schema);
      const headers = { ...theirs.headers, [AVRO_ENCODING_HEADER]: encoding.toUpperCase() };
      const read = await new AvroDeserializer({ registry }).deserialize({ ...theirs, headers });
      assert.deepEqual(plain(read), plain(ORDER.value));

      const count = await countVersions();
      assert.equal(count > 1, !dereferenced);
      const ours = await ourWriter(registry, ORDER.schema).serialize(TOPIC, ORDER.value);
      assert.deepEqual([idAndBytes(ours), await countVersions()], [idAndBytes(theirs), count]);

      // A new root of ours, on the parts that Java stored.
      const next = await ourWriter(registry, { ...ORDER.schema, doc: 'Second.' }).serialize(TOPIC, ORDER.value);
      assert.deepEqual(await java.read('avro', settings, next), ORDER.json);
      // Java leaves a fixed in place, and we give it an artifact.
      assert.equal(await countVersions(), count + (dereferenced ? 1 : 2));
    });

    for (const [about, { schema, value, json }] of Object.entries({ 'named types': ORDER, ...CYCLES })) {
      await check(`${form}: we register ${about}`, async (registry) => {
        const ours = await ourWriter(registry, schema).serialize(TOPIC, value);
        assert.deepEqual(await java.read('avro', settingsFor(registry), ours), json);
        const settings = { ...settingsFor(registry), 'dereference-schema': 'true', 'find-latest': 'true' };
        assert.deepEqual(idAndBytes(await java.write('avro', settings, TOPIC, json, schema)), idAndBytes(ours));
      });
    }
  }
}

await check('without auto-registration, Java finds a schema only by its exact text', async (registry) => {
  const schema = { type: 'record', name: 'Note', fields: [{ name: 'text', type: 'string' }] };
  const register = (text) =>
    new AvroSerializer({ registry, schema: text, autoRegister: { ifExists: 'CREATE_VERSION' } }).serialize(TOPIC, {
      text: 'a',
    });
  const write = () => java.write('avro', registry, TOPIC, { text: 'a' }, schema);
  await register(JSON.stringify(schema, null, 2));
  await assert.rejects(write(), /Could not resolve artifact reference by content/);
  assert.deepEqual(idAndBytes(await register(JSON.stringify(schema))), idAndBytes(await write()));
});

/** With `base`, each file gets an `$id` below it. */
function jsonWriter(registry, files, base) {
  const folder = mkdtempSync(join(scratch, 'schemas-'));
  for (const [name, schema] of Object.entries(files)) {
    const $id = base && new URL(`/schemas/${name}`, base).href;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      JSON.stringify({ $schema: 'http://json-schema.org/draft-07/schema#', $id, ...schema }),
    );
  }
  return new JsonSchemaSerializer({
    registry,
    schemaLocation: join(folder, Object.keys(files)[0]),
    autoRegister: true,
  });
}

const [good, bad] = [{ line: { price: 2.5 }, note: 'é😀' }, { line: { price: -1 } }];

for (const [about, files] of Object.entries(JSON_FILES)) {
  await check(`JSON Schema with ${about}`, async (registry) => {
    const ours = await jsonWriter(registry, files, registry.url).serialize(TOPIC, good);
    assert.deepEqual(await java.read('json', registry, ours), good);
    const theirs = await java.write('json', registry, TOPIC, good);
    assert.deepEqual(theirs.headers, ours.headers);
    const reader = new JsonSchemaDeserializer({ registry });
    assert.deepEqual(await reader.deserialize(theirs), good);

    // Both sides follow the references to the same limit.
    const broken = await java.write('json', { ...registry, 'serde.validation-enabled': 'false' }, TOPIC, bad);
    await assert.rejects(reader.deserialize(broken), { path: '/line/price' });
    await assert.rejects(java.read('json', registry, broken), /line\.price.*minimum/);
  });
}

await check('Java cannot read a relative $ref in a schema with no $id', async (registry) => {
  const ours = await jsonWriter(registry, JSON_FILES['one reference']).serialize(TOPIC, good);
  await assert.rejects(java.read('json', registry, ours), /URI is not absolute/);
});

java.stop();
rmSync(scratch, { recursive: true });
console.log(`Apicurio's Java serdes: ${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed === 0 ? 0 : 1;
