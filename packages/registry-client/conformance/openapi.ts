// Checks each operation's request against the server's OpenAPI file, and that the client reads an answer made from it.
// Usage: npx tsx packages/registry-client/conformance/openapi.ts <data folder>
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RegistryClient } from '@serdes-kit/registry-client';
import { Ajv } from 'ajv';
import { OPERATIONS, ZIP } from '../test/support/operations.ts';
import { BASE_PATH, sendJson, startRecordingServer } from '../test/support/recording-server.ts';

const [folder] = process.argv.slice(2);
if (folder === undefined) throw new Error('Give the data folder as the argument.');
const api = JSON.parse(readFileSync(join(folder, 'registry', 'apicurio-3.0.6-openapi.json'), 'utf8'));

function resolve(node) {
  return node?.$ref
    ? node.$ref
        .split('/')
        .slice(1)
        .reduce((parent, key) => parent[key], api)
    : node;
}

/** The schema with its references inlined and its objects closed, so that a misspelt field fails. */
function strict(node) {
  const { example: _example, properties, items, ...schema } = resolve(node);
  if (items) return { ...schema, items: strict(items) };
  if (!properties) return schema;
  const closed = Object.entries(properties).map(([name, property]) => [name, strict(property)]);
  return { ...schema, properties: Object.fromEntries(closed), additionalProperties: false };
}

function sample(node) {
  const schema = resolve(node);
  if (schema.enum) return schema.enum[0];
  if (schema.type === 'array') return [sample(schema.items)];
  if (schema.type !== 'object') return { string: 'text', integer: 1, boolean: true }[schema.type];
  return Object.fromEntries(Object.entries(schema.properties ?? {}).map(([name, field]) => [name, sample(field)]));
}

const exact = new Ajv({ strict: false, validateFormats: false });
const fromText = new Ajv({ strict: false, validateFormats: false, coerceTypes: 'array' });

function assertValid(ajv, schema, value, what) {
  assert.ok(ajv.validate(strict(schema), value), `${what}: ${ajv.errorsText()}`);
}

function checkParameters({ template, parameters }, request) {
  const url = new URL(request.url, 'http://localhost');
  const pattern = new RegExp(`^${BASE_PATH}${template.replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}$`);
  const match = pattern.exec(url.pathname);
  assert.ok(match, `${url.pathname} is not ${template}`);
  const sent = [
    ...Object.entries(match.groups ?? {}).map(([name, value]) => ['path', name, decodeURIComponent(value)]),
    ...[...url.searchParams].map(([name, value]) => ['query', name, value]),
    ...Object.entries(request.headers)
      .filter(([name]) => name.startsWith('x-'))
      .map((header) => ['header', ...header]),
  ];
  for (const [place, name, value] of sent) {
    const known = parameters.find(
      (p) => p.in === place && (place === 'header' ? p.name.toLowerCase() : p.name) === name,
    );
    assert.ok(known, `unknown ${place} parameter ${name}`);
    assertValid(fromText, known.schema, value, name);
  }
}

function checkBody({ requestBody }, { headers, body }) {
  if (requestBody === undefined) return assert.equal(body, '', 'a body where none is expected');
  const type = headers['content-type'];
  const media = requestBody.content[type] ?? requestBody.content['*/*'];
  assert.ok(media && body !== '', `no body of a known content type (${type})`);
  if (resolve(media.schema).format !== 'binary') assertValid(exact, media.schema, JSON.parse(body), 'body');
}

function answer({ responses }, response) {
  const [status, success] = Object.entries(responses).find(([code]) => code < 300);
  const [type, media] = Object.entries(resolve(success).content ?? {})[0] ?? [];
  if (type === 'application/json') sendJson(response, sample(media.schema));
  else response.writeHead(Number(status)).end(type && (type === 'application/zip' ? ZIP : '"string"'));
}

async function check(operation) {
  const [, call] = OPERATIONS[operation.operationId] ?? assert.fail('the client has no such call');
  const server = await startRecordingServer((_request, response) => answer(operation, response));
  const client = new RegistryClient({ url: server.url, attempts: 1 });
  await call(client).finally(() => Promise.all([client.close(), server.close()]));
  assert.deepEqual(
    server.requests.map(({ method }) => method),
    [operation.method],
  );
  checkParameters(operation, server.requests[0]);
  checkBody(operation, server.requests[0]);
}

const operations = Object.entries(api.paths).flatMap(([template, item]) =>
  ['get', 'post', 'put', 'delete']
    .filter((method) => item[method])
    .map((method) => ({
      ...item[method],
      template,
      method: method.toUpperCase(),
      parameters: [...(item.parameters ?? []), ...(item[method].parameters ?? [])],
    })),
);

let failed = 0;
for (const operation of operations) {
  await check(operation).catch((error) => {
    failed++;
    console.error(`${operation.operationId}: ${error.message}`);
  });
}
console.log(`${operations.length - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 && operations.length > 0 ? 0 : 1;
