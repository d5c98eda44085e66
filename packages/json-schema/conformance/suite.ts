// Runs the JSON Schema Test Suite through a registry and the public classes, so through the fast paths too.
// Usage: tsx suite.ts <data folder>. A result that differs from known-failures.txt, either way, fails the run.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { parseJson, stringifyJson } from '@serdes-kit/core';
import { JsonSchemaDeserializer, JsonSchemaSerializer, JsonSchemaValidationError } from '@serdes-kit/json-schema';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { RegistryClient } from '@serdes-kit/registry-client';
import { SchemaResolver } from '@serdes-kit/schema-resolver';

const DRAFTS = {
  draft4: 'http://json-schema.org/draft-04/schema#',
  draft6: 'http://json-schema.org/draft-06/schema#',
  draft7: 'http://json-schema.org/draft-07/schema#',
  'draft2019-09': 'https://json-schema.org/draft/2019-09/schema',
  'draft2020-12': 'https://json-schema.org/draft/2020-12/schema',
};
const REMOTE_BASE = 'http://localhost:1234/';

const data = process.argv[2];
if (data === undefined) throw new Error('Usage: suite.ts <data folder>');
const suite = join(data, 'json-schema-suite');

function jsonFiles(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.json'))
    .map((name) => name.replaceAll(sep, '/'))
    .sort();
}

const local = await startLocalRegistry();
const registry = { url: local.url };
const client = new RegistryClient(registry);
const resolver = new SchemaResolver({ registry });
const [byDraft, withFormats] = [undefined, true].map((assertFormats) => ({
  serializer: new JsonSchemaSerializer({ resolver, assertFormats, artifact: { groupId: 'suite' } }),
  deserializer: new JsonSchemaDeserializer({ resolver, assertFormats }),
}));

async function register(artifactId, content, references = []) {
  const firstVersion = { content: { content, contentType: 'application/json', references } };
  return (await client.artifacts.create('suite', { artifactId, artifactType: 'JSON', firstVersion })).version;
}

const remotes = [];
for (const name of jsonFiles(join(suite, 'remotes'))) {
  const { version } = await register(name, readFileSync(join(suite, 'remotes', name), 'utf8'));
  remotes.push({ groupId: 'suite', artifactId: name, version, name: REMOTE_BASE + name });
}

/** `true` or `false`; or the error, when there is no verdict or a refusal names no fault. */
function outcomeOf(call) {
  return call.then(
    () => true,
    (error) => (error instanceof JsonSchemaValidationError && error.errors.length > 0 ? false : error),
  );
}

async function verdictOf({ serializer, deserializer }, { artifactId, contentId }, value) {
  const payload = Buffer.from(stringifyJson(value, 100));
  const read = await outcomeOf(
    deserializer.deserialize({ payload, headers: { 'solace.schema.schema-id': contentId } }),
  );
  const written = await outcomeOf(serializer.serialize(artifactId, value));
  return read === written ? read : `reading gives ${read}, but writing ${written}`;
}

const totals = { required: { passed: 0, failed: 0, accepted: 0 }, optional: { passed: 0, failed: 0, accepted: 0 } };
const failures = new Map();
for (const [draft, $schema] of Object.entries(DRAFTS)) {
  for (const file of jsonFiles(join(suite, 'tests', draft))) {
    const total = file.startsWith('optional/') ? totals.optional : totals.required;
    const classes = file.startsWith('optional/format/') ? withFormats : byDraft;
    const groups = parseJson(readFileSync(join(suite, 'tests', draft, file), 'utf8'), 100);
    for (const [index, { description, schema, tests }] of groups.entries()) {
      // The suite gives the draft by folder, and a registry by `$schema`.
      const text = stringifyJson(typeof schema === 'boolean' ? schema : { $schema, ...schema }, 100);
      const version = await register(`${draft}/${file}/${index}`, text, text.includes(REMOTE_BASE) ? remotes : []);
      for (const test of tests) {
        const verdict = await verdictOf(classes, version, test.data);
        total[verdict === test.valid ? 'passed' : 'failed']++;
        if (verdict === test.valid) continue;
        if (verdict === true) total.accepted++;
        failures.set(`${draft}/${file} | ${description} | ${test.description}`, verdict);
      }
    }
  }
}
await Promise.all([resolver.close(), client.close(), local.close()]);

const listed = readFileSync(new URL('known-failures.txt', import.meta.url), 'utf8').split(/\r?\n/);
const known = new Set(listed.filter((line) => line !== '' && !line.startsWith('#')));
const surprises = [
  ...[...failures].filter(([name]) => !known.has(name)).map(([name, verdict]) => `FAILS ${name} => ${verdict}`),
  ...[...known].filter((name) => !failures.has(name)).map((name) => `NOW PASSES, remove from the list: ${name}`),
];
for (const surprise of surprises) console.log(surprise);
const { required, optional } = totals;
console.log(
  `Optional tests: ${optional.passed} right, ${optional.failed} wrong (${optional.accepted} invalid accepted)`,
);
console.log(
  `Required tests: ${required.passed} passed, ${required.failed} failed (${required.accepted} invalid accepted)`,
);
if (surprises.length > 0 || required.accepted > 0 || required.passed === 0) process.exitCode = 1;
