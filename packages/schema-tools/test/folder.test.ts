import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkCompatibility, generateTypes } from '../src/index.ts';
import { readSchemaFiles, warningsOf } from '../src/internal.ts';
import { folderWith, record } from './support.ts';

test.each([
  [{ $schema: 'https://example.com/alert.json', level: 3, properties: { depth: { km: 12 } } }, false],
  [{ type: 'Feature', geometry: null, properties: { name: 'Oslo' } }, false],
  [{ id: 7, type: 'error', message: 'late' }, false],
  [{ type: 'string', value: 'a', unit: 'b' }, false],
  [{ order: 1, buyer: 'Ada', items: { a: 1 } }, false],
  [{ form: 'signup', fields: ['name'] }, false],
  [{ name: 'shop', version: '1.0.0', type: 'module' }, false],
  [{ properties: { a: true, b: false } }, true],
  [{ enum: ['open', 'closed'] }, true],
  [{ title: 'Age', type: 'integer', minimum: 0 }, true],
  [{ $schema: 'https://example.com/meta', self: {}, type: 'object', properties: { a: {} } }, true],
  [{ type: 'object', properties: { a: {} }, javaType: 'A', owner: 'b', team: 'c' }, true],
  [{ type: 'long', logicalType: 'timestamp-millis' }, true],
  [{ type: 'array', items: 'long' }, true],
  [['null', record({})], true],
])('%j in a folder is a schema: %s', async (json, isSchema) => {
  const folder = folderWith({ 'a.json': json });
  const { files, passedOver } = await readSchemaFiles([folder]);
  expect([files.length, passedOver]).toEqual(isSchema ? [1, []] : [0, [join(folder, 'a.json')]]);
});

const referencesOf = ({ files }, id) =>
  files.find(({ artifactId }) => artifactId === id).schema.references.map(({ artifactId }) => artifactId);

test('an $id and an Avro name are found in the nearest folder that has them', async () => {
  const version = (name, type) => ({
    [`${name}/shared/person.json`]: { $id: 'urn:person', type },
    [`${name}/shared/address.avsc`]: record({ city: type }, 'Address'),
    [`${name}/shop/ticket.json`]: { properties: { by: { $ref: 'urn:person' } } },
    [`${name}/shop/user.avsc`]: record({ home: 'Address' }, 'User'),
  });
  const read = await readSchemaFiles([folderWith({ ...version('v1', 'string'), ...version('v2', 'boolean') })]);
  expect(referencesOf(read, 'v2/shop/ticket')).toEqual(['v2/shared/person']);
  expect(referencesOf(read, 'v2/shop/user')).toEqual(['v2/shared/address']);
  expect(referencesOf(read, 'v1/shop/user')).toEqual(['v1/shared/address']);
});

test('a file that is named alone is linked within its project, and no farther', async () => {
  const folder = folderWith({
    'app/package.json': {},
    'app/common/address.avsc': record({}, 'Address'),
    'app/a/b/c/user.avsc': record({ home: 'Address' }, 'User'),
    'app/order.avsc': record({ item: 'Item' }, 'Order'),
    'other/item.avsc': record({}, 'Item'),
  });
  expect(await generateTypes([join(folder, 'app/a/b/c/user.avsc')])).toContain('Address');
  await expect(generateTypes([join(folder, 'app/order.avsc')])).rejects.toMatchObject({ code: 'MISSING_REFERENCE' });
});

test('avsc is asked about a schema with its references', async () => {
  const folder = folderWith({
    'a.avsc': record({ b: 'B' }, 'A'),
    'b.avsc': record({}, 'B'),
    'c.avsc': record({ größe: 'int' }, 'C'),
  });
  const { files } = await readSchemaFiles([folder]);
  const warnings = await Promise.all(files.map((file) => warningsOf(file, { peers: true })));
  expect(warnings).toEqual([[], [], [expect.stringMatching(/c\.avsc would be refused by avsc.*größe/)]]);
});

test('checkCompatibility sees a change inside a reference', async () => {
  const given = (type) => ({
    schema: record({ b: 'B' }),
    references: [{ name: 'B', schema: JSON.stringify(record({ x: type }, 'B')) }],
  });
  expect((await checkCompatibility(given('long'), [given('int')])).compatible).toBe(true);
  const { breaks } = await checkCompatibility(given('long'), [given('int')], { mode: 'FULL' });
  expect(breaks).toMatchObject([{ path: '/b/x', direction: 'forward', against: 0 }]);
});

test('generateTypes names a type as it is told, and follows its options', async () => {
  const source = await generateTypes([{ schema: '"long"', name: 'stock' }], { longs: 'bigint' });
  expect(source).toContain('export type Stock = bigint;');
});

const INT = { schema: '"int"' };

test.each([
  [() => checkCompatibility(record({}), []), 'INVALID_OPTION', /proposed\.type/],
  [() => checkCompatibility(INT, INT), 'INVALID_OPTION', /"earlier" must be an array/],
  [() => checkCompatibility(INT, [{}]), 'INVALID_OPTION', /earlier\[0\]/],
  [() => checkCompatibility(INT, [], { mode: 'backward' }), 'INVALID_OPTION', /BACKWARD/],
  [() => checkCompatibility(INT, [{ schema: { type: 'object' } }]), 'WRONG_SCHEMA_FORMAT', /earlier\[0\]/],
  [() => checkCompatibility({ schema: record({}, 'a-b.R') }, []), 'INVALID_SCHEMA', /proposed/],
  [() => generateTypes([]), 'INVALID_OPTION', /no schema/],
])('a wrong call is refused: %#', async (call, code, message) => {
  await expect(call()).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});
