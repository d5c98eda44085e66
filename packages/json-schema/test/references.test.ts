import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadLocalSchema } from '@serdes-kit/json-schema/internal';
import { afterAll, describe, expect, test } from 'vitest';
import { coded, useRegistry } from './setup.ts';

const { registry, client, register, serializer, deserializer } = await useRegistry();
const reader = deserializer();

const scratch = mkdtempSync(join(tmpdir(), 'json-references-'));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Saves the files in a new folder, and gives the path of the first. */
function save(files) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), Buffer.isBuffer(content) ? content : JSON.stringify(content));
  }
  return join(folder, Object.keys(files)[0]);
}

const to = ($ref, rest = {}) => ({ properties: { next: { $ref } }, ...rest });
const number = { type: 'number' };
const chain = (length, leaf) => (length === 0 ? leaf : { next: chain(length - 1, leaf) });
const SITE = 'https://example.com/schemas';

describe('from schemaLocation', () => {
  // Each row: files, the names of the root's references, and how many steps lead to a number.
  test.each([
    [
      'nested folders',
      { 'a/root.json': to('../b/x.json'), 'b/x.json': to('c/y.json'), 'b/c/y.json': number },
      ['../b/x.json', '../b/c/y.json'],
      2,
    ],
    ['a fragment', { 'root.json': to('x.json#/$defs/n'), 'x.json': { $defs: { n: number } } }, ['x.json#/$defs/n'], 1],
    [
      'one name in two folders',
      { 'root.json': to('x.json'), 'x.json': to('b/y.json'), 'b/y.json': to('x.json'), 'b/x.json': number },
      ['x.json'],
      3,
    ],
    [
      'a relative $ref under an $id',
      { 'root.json': to('x.json', { $id: `${SITE}/root.json` }), 'x.json': number },
      [`${SITE}/x.json`],
      1,
    ],
    [
      'an absolute $ref with no ending',
      { 'root.json': to(`${SITE}/b/x`, { $id: `${SITE}/root` }), 'b/x.schema.json': number },
      [`${SITE}/b/x`],
      1,
    ],
    [
      'a bare name that a neighbour declares',
      { 'root.json': to('Count'), 'n.json': { $id: 'Count', ...number } },
      ['Count'],
      1,
    ],
    [
      'a URN that a neighbour declares',
      { 'root.json': to('urn:example:n'), 'other.json': { $id: 'urn:example:n', ...number } },
      ['urn:example:n'],
      1,
    ],
    [
      'an embedded $id',
      { 'root.json': { properties: { next: to('x.json', { $id: 'b/' }) } }, 'b/x.json': number },
      ['b/x.json'],
      2,
    ],
    [
      'names that no artifact can have',
      { 'root.json': to('größe%20100%25.json'), 'größe 100%.json': to('grüße 100%25.json'), 'grüße 100%.json': number },
      ['größe%20100%25.json'],
      2,
    ],
    [
      'a cycle through the root',
      { 'root.json': to('x.json', { $defs: { n: number } }), 'x.json': to('root.json#/$defs/n') },
      [],
      2,
    ],
    ['a file that names itself', { 'root.json': to('root.json#/$defs/n', { $defs: { n: number } }) }, [], 1],
    [
      'a cycle by $id',
      {
        'root.json': to('x.json', { $id: `${SITE}/root.json`, $defs: { n: number } }),
        'x.json': to(`${SITE}/root.json#/$defs/n`),
      },
      [],
      2,
    ],
    [
      'a $ref in example data',
      { 'root.json': { properties: { next: number }, examples: [{ $ref: 'x.json' }] }, 'x.json': {} },
      [],
      1,
    ],
  ])('%s', async (topic, files, names, steps) => {
    const schemaLocation = save(files);
    const message = await serializer({ schemaLocation, autoRegister: true }).serialize(topic, chain(steps, 1));
    const contentId = message.headers['solace.schema.schema-id'];
    expect((await client.ids.referencesByContentId(contentId)).map(({ name }) => name)).toEqual(names);
    expect(await reader.deserialize(message)).toEqual(chain(steps, 1));
    const bad = { ...message, payload: JSON.stringify(chain(steps, 'one')) };
    await expect(reader.deserialize(bad)).rejects.toMatchObject({ path: '/next'.repeat(steps) });

    for (const options of [
      { schemaLocation, autoRegister: true },
      { schemaLocation },
      { schema: Object.values(files)[0] },
    ]) {
      expect((await serializer(options).serialize(topic, {})).headers).toEqual(message.headers);
    }
  });

  test('distinct files get distinct, legal artifact ids', () => {
    const long = `${'d'.repeat(200)}/`.repeat(3);
    const names = ['é.json', 'è.json', `a/${long}x.json`, `b/${long}x.json`, 'x.json'];
    const files = {
      'root.json': { allOf: names.map(($ref) => ({ $ref })) },
      ...Object.fromEntries(names.map((name) => [name, {}])),
    };
    const ids = loadLocalSchema(save(files)).references.map(({ artifactId }) => artifactId);
    expect(new Set(ids).size).toBe(names.length);
    for (const id of ids) expect(id).toMatch(/^[ -$&-~]{1,512}$/);
  });

  test.each([
    ['a byte-order mark', (text) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['CRLF and blank lines', (text) => Buffer.from(`\r\n${text.replaceAll('\n', '\r\n\r\n')}\r\n`)],
  ])('files saved with %s', async (topic, encode) => {
    const saved = (schema) => encode(JSON.stringify(schema, null, 2));
    const schemaLocation = pathToFileURL(save({ 'root.json': saved(to('x.json')), 'x.json': saved({ const: 'é' }) }));
    const writer = serializer({ schemaLocation, autoRegister: true });
    expect(await reader.deserialize(await writer.serialize(topic, { next: 'é' }))).toEqual({ next: 'é' });
    await expect(writer.serialize(topic, { next: 'e' })).rejects.toMatchObject({ path: '/next' });
  });

  test.each([
    [Buffer.from('{\n"const":"é"}', 'latin1'), /x\.json is not valid UTF-8 on line 2/],
    [Buffer.from('{\n// note\n}'), /"x\.json" cannot be read.*line 2, column 1/],
  ])('a part that cannot be read is named', (content, text) => {
    expect(() => serializer({ schemaLocation: save({ 'root.json': to('x.json'), 'x.json': content }) })).toThrow(text);
  });

  test('a missing part stops the registration, and is not fetched', async () => {
    const served = `${registry.url}/ids/contentIds/1`;
    const writer = serializer({ schemaLocation: save({ 'root.json': to(served) }), autoRegister: true });
    await expect(writer.serialize('missing', {})).rejects.toEqual(coded('MISSING_REFERENCE', served));
    await expect(client.artifacts.get({ artifactId: 'missing' })).rejects.toMatchObject({ status: 404 });
  });
});

describe('registered by a person', () => {
  test.each([
    ['its text', to('./x.json#'), './x.json#', number],
    ['its text without the fragment', to('x.json#/$defs/n'), 'x.json', { $defs: { n: number } }],
    ['its text, under an $id', to('x.json', { $id: `${SITE}/root.json` }), 'x.json', number],
    ['its text, under a URN', to('x.json', { $id: 'urn:example:root' }), 'x.json', number],
    ['its resolved URI', to('x.json', { $id: `${SITE}/root.json` }), `${SITE}/x.json`, number],
    ['the end of its URI', to(`${SITE}/x.json`), 'x.json', number],
    ["the target's $id", to(`${SITE}/n`), 'any name', { $id: `${SITE}/n`, ...number }],
  ])('a $ref is found by %s', async (topic, schema, name, part) => {
    const { message, contentId } = await register(topic, JSON.stringify(schema, null, 1), {
      [name]: await register('part', part),
    });
    await expect(reader.deserialize(message('{"next":"one"}'))).rejects.toMatchObject({ path: '/next' });
    const { headers } = await serializer({ schema, references: [{ name, schema: part }] }).serialize(topic, {
      next: 1,
    });
    expect(headers).toEqual({ 'solace.schema.schema-id': contentId });
  });

  test('a producer finds the version whose parts are its own', async () => {
    const schema = to('x.json');
    const first = await register('versions', schema, { 'x.json': await register('x', number) });
    await register('versions', schema, { 'x.json': await register('x', { type: 'string' }) });
    const withPart = (part) =>
      serializer({ schema, references: [{ name: './x.json', schema: part }] }).serialize('versions', {});
    expect((await withPart(number)).headers).toEqual(first.message().headers);
    await expect(withPart({ type: 'null' })).rejects.toEqual(coded('SCHEMA_NOT_FOUND'));
  });

  test('two versions of one $id serve side by side in one schema', async () => {
    const $id = `${SITE}/code.json`;
    const holder = async (type) =>
      register(`holder of ${type}`, to($id), { [$id]: await register('code', { $id, type }) });
    const schema = { items: [{ $ref: 'old.json' }, { $ref: 'new.json' }] };
    const { message } = await register('both', schema, {
      'old.json': await holder('number'),
      'new.json': await holder('string'),
    });
    expect(await reader.deserialize(message('[{"next":1},{"next":"a"}]'))).toHaveLength(2);
    await expect(reader.deserialize(message('[{"next":"a"},{"next":1}]'))).rejects.toHaveProperty('errors.length', 2);
  });

  test('each part is read by its own draft', async () => {
    const part = await register('new draft', {
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      prefixItems: [number],
    });
    const { message } = await register('old draft', to('x', { $schema: 'http://json-schema.org/draft-04/schema' }), {
      x: part,
    });
    await expect(reader.deserialize(message('{"next":["one"]}'))).rejects.toMatchObject({ path: '/next/0' });
  });

  test('a $ref with no reference fails its messages, unless validation is off', async () => {
    const { message } = await register('dangling', to('nowhere.json'));
    await expect(reader.deserialize(message('{}'))).rejects.toEqual(coded('MISSING_REFERENCE', '"nowhere.json"'));
    expect(await deserializer({ validate: false }).deserialize(message('{}'))).toEqual({});
  });
});
