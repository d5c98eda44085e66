import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AvroDeserializer, AvroSerializer, recordId } from '@serdes-kit/avro';
import { loadLocalSchema } from '@serdes-kit/avro/internal';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { afterAll, describe, expect, test } from 'vitest';
import { array, enumOf, failure, field, hex, record, text } from './support/helpers.ts';

const ID = 'solace.schema.schema-id';
const ENCODING = 'solace.schema.avro.encoding';

const local = await startLocalRegistry();
const registry = { url: local.url };
const deserializer = new AvroDeserializer({ registry });
const folder = mkdtempSync(join(tmpdir(), 'avro-'));
afterAll(async () => {
  await local.close();
  rmSync(folder, { recursive: true });
});

const get = async (path) => (await fetch(`${local.url}/groups/${path}`)).json();
const latest = (artifactId, part = '', group = 'default') =>
  get(`${group}/artifacts/${artifactId}/versions/branch=latest${part}`);

/** Registers as a person would: pretty-printed, straight through the REST API. */
async function store(artifactId, schema, parts = []) {
  const references = parts.map((name) => ({ name, artifactId: name, version: '1' }));
  const content = { content: JSON.stringify(schema, null, 4), contentType: 'application/json', references };
  const response = await fetch(`${local.url}/groups/default/artifacts?ifExists=CREATE_VERSION`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ artifactId, artifactType: 'AVRO', firstVersion: { content } }),
  });
  return BigInt((await response.json()).version.contentId);
}

function shop(namespace) {
  const kind = enumOf('Kind', ['A', 'B'], { namespace });
  const item = record('Item', { kind: 'Kind' }, { namespace, doc: 'kept' });
  const order = record('Order', { items: array('Item') }, { namespace });
  return {
    kind,
    item,
    order,
    whole: record('Order', { items: array(record('Item', { kind })) }, { namespace }),
    references: [kind, item].map((schema) => ({ name: `${namespace}.${schema.name}`, schema })),
    value: { items: [{ kind: 'B' }] },
  };
}

describe('headers', () => {
  const schema = record('Note', { n: ['null', 'int'] });

  test('hold the contentId and the encoding, which decides how a message is read', async () => {
    const serializer = new AvroSerializer({ registry, schema, autoRegister: true, encoding: 'json' });
    await serializer.preload('twin');
    const message = await serializer.serialize('notes', { n: 1 });
    const { contentId, globalId } = await latest('notes');
    expect(contentId).not.toBe(globalId);
    expect(message.headers).toEqual({ [ID]: BigInt(contentId), [ENCODING]: 'JSON' });
    expect(await deserializer.deserialize({ ...message, payload: text(message.payload) })).toEqual({ n: 1 });

    const bare = { payload: message.payload, headers: { [ID]: contentId } };
    expect(await new AvroDeserializer({ registry, encoding: 'json' }).deserialize(bare)).toEqual({ n: 1 });
    await expect(deserializer.deserialize(bare)).rejects.toMatchObject({
      code: 'MALFORMED_PAYLOAD',
      schemaId: BigInt(contentId),
    });
    const garbled = { ...bare, headers: { [ID]: contentId, [ENCODING]: 'XML' } };
    await expect(deserializer.deserialize(garbled)).rejects.toMatchObject({ code: 'INVALID_HEADER' });
    expect(deserializer.deserializeSync(message)).toEqual({ n: 1 });
  });

  test('go with the empty payload of a null', async () => {
    const message = await new AvroSerializer({ registry, schema: 'null', autoRegister: true }).serialize(
      'nothing',
      null,
    );
    expect([message.payload.length, await deserializer.deserialize(message)]).toEqual([0, null]);
  });
});

describe('references', () => {
  test('dereferenced: false stores each named type as an artifact, with its docs', async () => {
    const { order, references, value } = shop('parts');
    const serializer = new AvroSerializer({
      registry,
      schema: order,
      references,
      autoRegister: true,
      dereferenced: false,
    });
    expect(await deserializer.deserialize(await serializer.serialize('parts', value))).toEqual(value);
    expect(await latest('parts', '/references')).toMatchObject([{ name: 'parts.Item', artifactId: 'parts.Item' }]);
    expect(await latest('parts.Item', '/references')).toMatchObject([{ name: 'parts.Kind' }]);
    expect(await latest('parts.Item', '/content')).toEqual({
      ...references[1].schema,
      fields: [{ name: 'kind', type: 'parts.Kind' }],
    });
  });

  test('mutually recursive types are stored in parts, once, and found again', async () => {
    const schema = record('loop.A', {
      b: ['null', record('B', { a: ['null', 'A'], c: array(record('C', { b: 'B' })) })],
    });
    const value = { b: { a: { b: null }, c: [{ b: { a: null, c: [] } }] } };
    const send = (autoRegister) =>
      new AvroSerializer({ registry, schema, autoRegister, dereferenced: false }).serialize('loop', value);
    const message = await send(true);
    expect(await deserializer.deserialize(message)).toEqual(value);
    expect([await send(true), await send(false)]).toEqual([message, message]);
    expect((await get('default/artifacts/loop/versions')).count).toBe(1);
  });

  const registrations = {
    whole: (name, { whole, value }) =>
      new AvroSerializer({ registry, schema: whole, autoRegister: true }).serialize(name, value),
    split: (name, { whole, value }) =>
      new AvroSerializer({ registry, schema: whole, autoRegister: true, dereferenced: false }).serialize(name, value),
    person: async (name, { kind, item, order }) => {
      await store(`${name}.Kind`, kind);
      await store(`${name}.Item`, item, [`${name}.Kind`]);
      await store(name, order, [`${name}.Item`]);
    },
  };

  test.each(Object.keys(registrations))(
    'a read-only producer finds what was registered %s, however it holds it',
    async (name) => {
      const { whole, order, references, value } = shop(name);
      await registrations[name](name, shop(name));
      const id = BigInt((await latest(name)).contentId);
      await store(name, record('Order', { other: 'int' }, { namespace: name }));
      for (const held of [
        { schema: whole },
        { schema: whole, dereferenced: false },
        { schema: order, references },
        { schema: order },
      ]) {
        const { headers, payload } = await new AvroSerializer({ registry, ...held }).serialize(name, value);
        expect([headers[ID], hex(payload)]).toEqual([id, '020200']);
      }
      const changed = [{ ...references[0], schema: enumOf('Kind', ['B', 'A'], { namespace: name }) }, references[1]];
      for (const dereferenced of [true, false]) {
        const stranger = new AvroSerializer({ registry, schema: order, references: changed, dereferenced });
        await expect(stranger.serialize(name, value)).rejects.toMatchObject({ code: 'SCHEMA_NOT_FOUND' });
      }
    },
  );

  test("a reader schema takes undefined names from references, else from the writer's schema", async () => {
    const { whole, order, item, value } = shop('reading');
    const message = await new AvroSerializer({ registry, schema: whole, autoRegister: true }).serialize(
      'reading',
      value,
    );
    expect(await new AvroDeserializer({ registry, readerSchema: order }).deserialize(message)).toEqual(value);
    const references = [
      { name: 'reading.Item', schema: { ...item, fields: [{ name: 'n', type: 'int', default: 1 }] } },
    ];
    expect(await new AvroDeserializer({ registry, readerSchema: order, references }).deserialize(message)).toEqual({
      items: [{ n: 1 }],
    });
  });

  test('schemaLocation finds names in the files beside it', async () => {
    const { kind, item, order, whole, value } = shop('files');
    const files = { 'order.avsc': order, 'an-item.avsc': item, 'kind.avsc': kind, 'all-in-one.avsc': whole };
    for (const [name, schema] of Object.entries(files))
      writeFileSync(join(folder, name), `\ufeff${JSON.stringify(schema)}`);
    writeFileSync(join(folder, 'broken.avsc'), '{');
    const schemaLocation = join(folder, 'order.avsc');
    const serializer = new AvroSerializer({ registry, schemaLocation, autoRegister: true, strategy: recordId() });
    expect(await deserializer.deserialize(await serializer.serialize('any', value))).toEqual(value);
    expect(await latest('Order', '/references', 'files')).toEqual([]);
    expect(loadLocalSchema(schemaLocation).references).toMatchObject([
      { artifactId: 'files.Item', schema: { text: JSON.stringify(item) } },
    ]);

    writeFileSync(join(folder, 'item-2.avsc'), JSON.stringify({ ...item, fields: [] }));
    expect(failure(() => loadLocalSchema(schemaLocation)).message).toMatch(
      /an-item\.avsc and .*item-2\.avsc define files\.Item/,
    );
  });
});

describe('options', () => {
  test.each([
    [AvroSerializer, { dereference: false }, 'INVALID_OPTION', '"dereferenced"'],
    [AvroSerializer, { encoding: 'JSON' }, 'INVALID_OPTION', '"json"'],
    [AvroSerializer, { limits: { maxItem: 1 } }, 'INVALID_OPTION', '"limits.maxItems"'],
    [AvroSerializer, { schema: record('R', { a: field('int', { default: '' }) }) }, 'INVALID_SCHEMA', '"a"'],
    [AvroSerializer, { schema: shop('s').order, autoRegister: true }, 'MISSING_REFERENCE', 's.Item'],
    [AvroSerializer, { schema: { type: 'object' } }, 'INVALID_SCHEMA', 'JSON Schema'],
    [AvroDeserializer, { longs: 'number' }, 'INVALID_OPTION', '"bigint"'],
    [AvroDeserializer, { types: { A: {} } }, 'INVALID_OPTION', 'types.A'],
    [AvroDeserializer, { readerSchema: '{' }, 'INVALID_SCHEMA', 'JSON'],
  ])('case %#: a wrong one fails in the constructor', (Serdes, options, code, message) => {
    expect(failure(() => new Serdes({ registry, ...options }))).toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });

  test("come from the vendor's properties", async () => {
    const { whole, value } = shop('props');
    const properties = `solace.registry.url=${local.url}
      solace.registry.auto-register-artifact=true
      solace.avro.encoding-type=Json
      solace.avro.record-type=SpecificRecord
      solace.avro.dereferenced-schema=false`;
    const { payload, headers } = await AvroSerializer.fromProperties(properties, { schema: whole }).serialize(
      'props',
      value,
    );
    expect(text(payload)).toBe(JSON.stringify(value));
    expect(await latest('props', '/references')).toHaveLength(1);
    expect(
      await AvroDeserializer.fromProperties(properties).deserialize({ payload, headers: { [ID]: headers[ID] } }),
    ).toEqual(value);
  });
});
