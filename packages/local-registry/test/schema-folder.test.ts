import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { readSchemaFiles } from '@serdes-kit/schema-tools/internal';
import { expect, onTestFinished, test } from 'vitest';
import { startLocalRegistry } from '../src/index.ts';
import { record, startForTest } from './http.ts';

function folderWith(files: Record<string, unknown>): string {
  const folder = mkdtempSync(join(tmpdir(), 'schemas '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  }
  return folder;
}

test('each schema file becomes the artifact that its path names, and nothing else does', async () => {
  const folder = folderWith({
    'shop/users.avsc': `\uFEFF${JSON.stringify(record({}), null, 2).replaceAll('\n', '\r\n')}`,
    'shop/orders.schema.json': Buffer.from('\uFEFF{"type":"object"}', 'utf16le'),
    'café menu.JSON': { type: 'string' },
    'avro.json': record({}),
    '注文.avsc': '"int"',
    'sample.json': { id: 1, type: 'purchase', items: [{ sku: 'a' }] },
    'settings.json': { $schema: 'https://tool.test/settings.json', strict: true },
    'samples.json': [{ id: 1 }],
    'shop/users.json': '{"id":1}\r\n{"id":2}\r\n',
    'notes.txt': 'hello',
    '.hidden/a.avsc': '{',
    'node_modules/a.avsc': '{',
  });
  symlinkSync(folder, join(folder, 'loop'), 'junction');
  const { files, passedOver } = await readSchemaFiles([folder]);
  expect(passedOver).toHaveLength(4);
  expect(files.map(({ artifactId, format }) => [artifactId, format.artifactType])).toEqual([
    ['avro', 'AVRO'],
    ['cafe menu', 'JSON'],
    ['shop/orders', 'JSON'],
    ['shop/users', 'AVRO'],
    [expect.stringMatching(/^_-[0-9a-f]{8}$/), 'AVRO'],
  ]);
});

test('serializers find the files by topic, with references across folders and in a cycle', async () => {
  const folder = folderWith({
    'shop/users.avsc': record({ home: 'common.Address' }, 'shop.User'),
    'common/address.avsc': record({ city: 'string' }, 'common.Address'),
    'shop/teams.json': { properties: { lead: { $ref: '../common/person.json' } } },
    'common/person.json': { properties: { team: { $ref: '../shop/teams.json' }, age: { type: 'integer' } } },
  });
  const { registry: local, get } = await startForTest({ schemas: pathToFileURL(folder) });
  const registry = { url: local.url };
  expect((await get('/search/versions')).count).toBe(4);

  const user = { home: { city: 'Oslo' } };
  const message = await new AvroSerializer({ registry, findLatest: true }).serialize('shop/users', user);
  expect(await new AvroDeserializer({ registry }).deserialize(message)).toEqual(user);

  const team = { lead: { team: { lead: { age: 'old' } } } };
  const serializer = new JsonSchemaSerializer({ registry, schemaLocation: join(folder, 'shop/teams.json') });
  await expect(serializer.serialize('shop/teams', team)).rejects.toMatchObject({ path: '/lead/team/lead/age' });
});

test('parts outside the folder are loaded too', async () => {
  const folder = folderWith({ 'in/a.json': { items: { $ref: '../b.json' } }, 'b.json': { type: 'string' } });
  const { get } = await startForTest({ schemas: join(folder, 'in') });
  const [{ artifactId, version }] = await get('/groups/default/artifacts/a/versions/1/references');
  expect(await get(`/groups/default/artifacts/${encodeURIComponent(artifactId)}/versions/${version}/content`)).toEqual({
    type: 'string',
  });
});

test.each([
  [{ 'a.json': { $ref: 'b.json' }, 'b.json': '{"type":' }, /b\.json: .*cannot be read/],
  [{ 'a.json': { $ref: 'b.json' }, 'b.json': { type: 'object', required: 1 } }, /b\.json/],
  [{ 'a.avsc': record({ b: 'B' }, 'A'), 'b.avsc': record({ x: { type: 'array' } }, 'B') }, /b\.avsc: /],
  [{ 'a.avsc': record({ b: 'Gone' }) }, /a\.avsc: .*"Gone"/],
  [{ 'a.json': { $ref: 'gone.json' } }, /a\.json.*"gone\.json"/],
  [{ 'a.json': { type: 'objet', properties: {} } }, /a\.json.*objet/],
  [{ 'a.avsc': '' }, /a\.avsc/],
  [{ 'a.json': Buffer.from('{"title":"é"}', 'latin1') }, /a\.json is not valid UTF-8/],
  [{ 'a.avsc': '"int"', 'a.json': { type: 'object' } }, /Both .*a\.avsc and .*a\.json would be the artifact "a"/],
])('the error for %j names the file', async (files, message) => {
  await expect(startLocalRegistry({ schemas: folderWith(files) })).rejects.toThrow(message);
});

test('a missing folder is named', async () => {
  await expect(startLocalRegistry({ schemas: join(folderWith({}), 'absent') })).rejects.toThrow(
    /Cannot read the schemas in .*absent/,
  );
});
