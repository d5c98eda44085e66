// Checks the Avro package against other people's files. Usage: tsx samples.ts <data folder>
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { compileReader, encodesAlike, loadLocalSchema, parseAvroSchema, renderWhole } from '@serdes-kit/avro/internal';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { Random } from '@serdes-kit/testing';
import { oracleFor, toAvsc } from '../test/support/avsc-oracle.ts';
import { array, fixed, hex, map, parse, record } from '../test/support/helpers.ts';
import { randomValue } from '../test/support/random-values.ts';

const data = process.argv[2];
if (data === undefined) throw new Error('Usage: tsx samples.ts <data folder>');

const local = await startLocalRegistry();
const registry = { url: local.url };
const deserializer = new AvroDeserializer({ registry });
const tally = { passed: 0, failed: 0 };

async function check(name, action) {
  try {
    await action();
    tally.passed++;
  } catch (error) {
    tally.failed++;
    console.log(`FAILED ${name}: ${error.message}`);
  }
}

/** The records of weather.json must become the very bytes that another implementation put in weather.avro. */
async function checkWeather() {
  const sync = fixed('Sync', 16);
  const layout = record('File', {
    magic: fixed('Magic', 4),
    meta: map('bytes'),
    sync,
    count: 'long',
    block: 'bytes',
    end: 'Sync',
  });
  const { meta, count, block } = compileReader(parse(layout))(readFileSync(join(data, 'avro/weather.avro')));
  const lines = readFileSync(join(data, 'avro/weather.json'), 'utf8').trim().split('\n');
  strictEqual(lines.length, count);
  const schemaLocation = join(data, 'avro/weather.avsc');
  const [binary, json] = ['binary', 'json'].map(
    (encoding) => new AvroSerializer({ registry, schemaLocation, encoding, autoRegister: true }),
  );
  let offset = 0;
  for (const line of lines) {
    await check(`weather ${line}`, async () => {
      const value = JSON.parse(line);
      const { payload, headers } = await binary.serialize('weather', value);
      const theirs = block.subarray(offset, offset + payload.length);
      offset += payload.length;
      strictEqual(hex(payload), hex(theirs));
      deepStrictEqual(await deserializer.deserialize({ payload: theirs, headers }), value);
      strictEqual(Buffer.from((await json.serialize('weather', value)).payload).toString(), line.trim());
    });
  }
  await check('weather, the whole block', () => {
    strictEqual(offset, block.length);
    const values = compileReader(parse(array(JSON.parse(Buffer.from(meta['avro.schema']).toString()))))(
      Uint8Array.of(2 * count, ...block, 0),
    );
    deepStrictEqual(
      values,
      lines.map((line) => JSON.parse(line)),
    );
  });
}

/** Random values go through the registry and back, and their bytes are the ones that avsc writes. */
async function checkSchemaFile(schemaLocation, options) {
  const type = parseAvroSchema(loadLocalSchema(schemaLocation));
  const oracle = oracleFor(JSON.parse(renderWhole(type).text));
  const serializer = new AvroSerializer({ registry, schemaLocation, autoRegister: true, ...options });
  for (let seed = 1; seed <= 20; seed++) {
    const value = randomValue(new Random(seed), type, 3);
    const message = await serializer.serialize(
      `${schemaLocation.split(/[\\/]/).at(-1)}/${options.dereferenced}`,
      value,
    );
    deepStrictEqual(await deserializer.deserialize(message), value);
    if (options.encoding === 'binary') strictEqual(hex(message.payload), hex(oracle.toBuffer(toAvsc(type, value))));
  }
}

/** Each schema must load as the same type as its canonical form, which spells out every full name. */
async function checkCanonicalForms() {
  const text = readFileSync(join(data, 'avro/schema-tests.txt'), 'utf8');
  const pairs = [...text.matchAll(/^<<INPUT\s(.*?)(?:\nINPUT)?\s*^<<canonical (.*?)$/gms)];
  strictEqual(pairs.length, text.match(/^<<INPUT/gm).length);
  for (const [, input, canonical] of pairs) {
    const withoutDefaults = JSON.parse(input, (key, value) => (key === 'default' ? undefined : value));
    await check(canonical, () => {
      parseAvroSchema({ text: input, references: [] });
      ok(encodesAlike(parse(withoutDefaults), parse(JSON.parse(canonical))));
    });
  }
}

await checkWeather();
await checkCanonicalForms();
for (const folder of ['avro', 'solace-samples/avro-schema']) {
  for (const file of readdirSync(join(data, folder)).filter((name) => name.endsWith('.avsc'))) {
    for (const encoding of ['binary', 'json']) {
      for (const dereferenced of [true, false]) {
        const options = { encoding, dereferenced };
        await check(`${file} ${JSON.stringify(options)}`, () => checkSchemaFile(join(data, folder, file), options));
      }
    }
  }
}
await local.close();
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed === 0 ? 0 : 1;
