// What a real registry cannot take, and what a Java producer has put there before us.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { Random } from '@serdes-kit/testing';
import { describe, expect, onTestFinished, test } from 'vitest';
import { closing, failureOf, ID, record, setUp, user, userV1 } from './support.ts';

const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';
const BACKWARD = { ruleType: 'COMPATIBILITY', config: 'BACKWARD' };
const field = (name, type, more) => ({ name, type, ...more });
const writesOf = ({ requests }) => requests.filter((line) => line.startsWith('POST /groups'));
const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** The text of a version, and those of all that it refers to. Fails on a cycle. */
async function textsBelow(call, { groupId = 'default', artifactId, version }, path = [], texts = new Map()) {
  const at = `/groups/${groupId}/artifacts/${encodeURIComponent(artifactId)}/versions/${version}`;
  expect(path).not.toContain(at);
  if (texts.has(at)) return texts;
  texts.set(at, JSON.stringify(await call('GET', `${at}/content`)));
  for (const next of await call('GET', `${at}/references`)) await textsBelow(call, next, [...path, at], texts);
  return texts;
}

function saveFiles(files) {
  const folder = mkdtempSync(join(tmpdir(), 'real-registry-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, schema] of Object.entries(files)) {
    mkdirSync(join(folder, name, '..'), { recursive: true });
    writeFileSync(join(folder, name), JSON.stringify(schema));
  }
  return join(folder, Object.keys(files)[0]);
}

/** For each of some nodes, those that it points to, and a walk from the first. */
function randomGraph(random) {
  const size = 2 + random.below(5);
  const edges = random.list(size, () => [...new Set(random.list(1 + random.below(2), () => random.below(size)))]);
  const walk = [0];
  while (walk.length < 7) walk.push(random.pick(edges[walk.at(-1)]));
  return { edges, walk };
}

describe('references', () => {
  test.each(seeds(20))('Avro types are split with no cycle, and each is defined once (%i)', async (seed) => {
    const { serializer, deserializer, call } = await setUp();
    await call('POST', '/admin/rules', { ruleType: 'INTEGRITY', config: 'FULL' });
    const { edges, walk } = randomGraph(new Random(seed));
    const [schema, ...others] = edges.map((to, n) =>
      record(
        `T${n}`,
        field(`n${n}`, 'int'),
        ...to.map((next) => field(`to${next}`, ['null', `T${next}`], { default: null })),
      ),
    );
    const references = others.map((part) => ({ name: `shop.${part.name}`, schema: part }));
    const options = { schema, references, dereferenced: false };
    const value = walk.reduceRight(
      (inner, n, at) => ({ [`n${n}`]: at, ...(inner && { [`to${walk[at + 1]}`]: inner }) }),
      null,
    );
    const message = await serializer({ ...options, autoRegister: true }).serialize('t', value);
    expect(await deserializer().deserialize(message)).toMatchObject(value);
    expect(await serializer(options).serialize('t', value)).toEqual(message);
    const texts = await textsBelow(call, { artifactId: 't', version: 1 });
    const defined = [...texts.values()].join().match(/"name":"T\d"/g);
    expect(defined).toEqual([...new Set(defined)]);
  });

  test.each(seeds(32))('JSON files keep their meaning, form no cycle, and get a second version (%i)', async (seed) => {
    const { registry, call, versions } = await setUp();
    const random = new Random(seed);
    const { edges, walk } = randomGraph(random);
    const [hasIds, isMixed] = [random.chance(0.4), seed % 4 === 0];
    if (!isMixed) await call('POST', '/admin/rules', BACKWARD);
    const names = edges.map((_, n) => `${random.pick(['', 'a/', 'a/b/', 'c/'])}${n}.json`);
    const drafts = edges.map(() => (isMixed && random.chance(0.5) ? DRAFT_2020 : DRAFT_7));
    const files = edges.map((to, n) => {
      const links = to.map((next) => {
        const way = posix.relative(posix.dirname(names[n]), names[next]);
        // The rule cannot follow a pointer that comes after the text's own id.
        if (hasIds && next === n) return [`to${next}`, { $ref: way }];
        return [
          `to${next}`,
          { $ref: random.pick(['', './']) + way + random.pick(['', '#', '#/definitions/a%20node']) },
        ];
      });
      // Only the later draft minds a keyword beside a $ref.
      const properties = {
        n: { $ref: '#/definitions/own' },
        soft: { $ref: '#/definitions/any', type: 'null' },
        ...Object.fromEntries(links),
      };
      const definitions = { own: { const: n }, any: {}, 'a node': { properties } };
      const $id = hasIds ? `https://schemas.test/${names[n]}` : undefined;
      return { $schema: drafts[n], $id, properties, definitions };
    });
    const writerOf = (autoRegister, description) => {
      const schemaLocation = saveFiles(
        Object.fromEntries(files.map((file, n) => [names[n], { ...file, description }])),
      );
      return closing(new JsonSchemaSerializer({ registry, schemaLocation, autoRegister }));
    };
    const valueWith = (last) =>
      walk.slice(0, -1).reduceRight((inner, n, at) => ({ n, [`to${walk[at + 1]}`]: inner }), last);
    const end = walk.at(-1);

    const first = await writerOf(true, 'first').serialize('t', valueWith({ n: end }));
    const second = await writerOf(true, 'second').serialize('t', valueWith({ n: end }));
    expect(second.headers).not.toEqual(first.headers);
    for (const autoRegister of [true, false])
      expect((await writerOf(autoRegister, 'first').serialize('t', {})).headers).toEqual(first.headers);
    expect(await versions('t')).toHaveLength(2);
    await textsBelow(call, { artifactId: 't', version: 2 });

    const reader = closing(new JsonSchemaDeserializer({ registry }));
    const verdictOn = (last) =>
      reader.deserialize({ ...second, payload: JSON.stringify(valueWith(last)) }).then(
        () => 'valid',
        ({ code }) => code,
      );
    expect([await verdictOn({ n: end }), await verdictOn({ n: end + 1 }), await verdictOn({ soft: 1 })]).toEqual([
      'valid',
      'VALIDATION_FAILED',
      drafts[end] === DRAFT_7 ? 'valid' : 'VALIDATION_FAILED',
    ]);
  });

  test('a cycle keeps its dynamic scope', async () => {
    const { registry } = await setUp();
    const schemaLocation = saveFiles({
      'strict.json': { $schema: DRAFT_2020, $dynamicAnchor: 'node', $ref: 'tree.json', unevaluatedProperties: false },
      'tree.json': {
        $schema: DRAFT_2020,
        $dynamicAnchor: 'node',
        properties: { child: { $dynamicRef: '#node' }, top: { $ref: 'strict.json' } },
      },
    });
    const writer = closing(new JsonSchemaSerializer({ registry, schemaLocation, autoRegister: true }));
    await writer.serialize('t', { child: { top: {} } });
    expect(await failureOf(writer.serialize('t', { child: { extra: 1 } }))).toMatchObject({ path: '/child/extra' });
  });

  test('a cycle that is already stored is read and written with, and nothing is added to it', async () => {
    const { serializer, deserializer, add, proxy } = await setUp();
    const to = (name) => ({ references: [{ name: `shop.${name}`, artifactId: name, version: '1' }] });
    const hen = record('Hen', field('egg', ['null', 'Egg']));
    const egg = record('Egg', field('hen', ['null', 'Hen']));
    const id = await add('Hen', hen, to('Egg'));
    await add('Egg', egg, to('Hen'));
    const options = { schema: hen, references: [{ name: 'shop.Egg', schema: egg }], dereferenced: false };
    const message = await serializer({ ...options, autoRegister: true }).serialize('Hen', { egg: { hen: null } });
    expect([message.headers[ID], writesOf(proxy)]).toEqual([id, []]);
    expect(await deserializer().deserialize(message)).toEqual({ egg: { hen: null } });
  });

  test('no name is added that the validity rule would refuse', async () => {
    const { registry, call } = await setUp();
    await call('POST', '/admin/rules', { ruleType: 'VALIDITY', config: 'FULL' });
    const schemaLocation = saveFiles({
      'root.json': { allOf: [{ $ref: './a.json' }, { $ref: './b.json' }] },
      'a.json': { items: { $ref: './b.json' } },
      'b.json': { maxItems: 1 },
    });
    await closing(new JsonSchemaSerializer({ registry, schemaLocation, autoRegister: true })).serialize('t', []);
    expect(await call('GET', '/groups/default/artifacts/t/versions/1/references')).toHaveLength(2);
  });
});

describe('a write', () => {
  test('that the registry fails on is sent once, until the rule changes', async () => {
    const { registry, call, add, proxy, local } = await setUp();
    await add('t', { $schema: DRAFT_2020 }, { artifactType: 'JSON' });
    await call('POST', '/admin/rules', BACKWARD);
    const schema = { $schema: DRAFT_2020, title: 'second' };
    const options = { registry: { ...registry, attempts: 3 }, schema, autoRegister: true };
    const writer = closing(new JsonSchemaSerializer(options));
    for (let call = 0; call < 3; call++) {
      const error = await failureOf(writer.serialize('t', {}));
      expect(error).toMatchObject({ code: 'SCHEMA_REJECTED', retryable: false });
      expect(error.message).toContain('drafts 4, 6 and 7');
    }
    expect(writesOf(proxy)).toHaveLength(1);
    expect((await fetch(new URL('/health/live', local.url))).status).toBe(200);
    await call('DELETE', '/admin/rules');
    await writer.serialize('t', {});
  });

  test.each([
    [['2'], '3', 1],
    [['2', '3'], '4', 1],
    [['a', 'b', 'c', '5'], '6', 7],
  ])('beside the versions %j takes the free name %s', async (names, free, writes) => {
    const { serializer, add, call, versions, proxy } = await setUp();
    for (const version of names) await add('t', record(`V${version}`), { version });
    // The next position is then no longer the count.
    if (names.includes('a')) await call('DELETE', '/groups/default/artifacts/t/versions/a');
    await serializer({ schema: userV1, autoRegister: true }).serialize('t', user);
    expect([(await versions('t')).at(-1).version, writesOf(proxy).length]).toEqual([free, writes]);
  });
});

describe('beside a Java producer', () => {
  const hash = { type: 'fixed', name: 'Hash', size: 1 };
  const address = record('Address', field('city', 'string', { default: '' }), field('hash', hash));
  const customer = (home, ...more) => record('Customer', field('home', home), ...more);
  const value = { home: { city: 'Lund', hash: Uint8Array.of(1) } };

  /** Java writes short names, leaves a fixed in place, and marks the strings of generated classes. */
  async function afterJava() {
    const setting = await setUp();
    const marked = field('city', { type: 'string', 'avro.java.string': 'String' }, { default: '' });
    await setting.add('shop.Address', { ...address, fields: [marked, address.fields[1]] });
    const references = [{ name: 'shop.Address', artifactId: 'shop.Address', version: '1' }];
    return { ...setting, id: await setting.add('t', customer('Address'), { references }) };
  }

  test.each([true, false])('its version is used, with dereferenced: %s', async (dereferenced) => {
    const { serializer, proxy, id } = await afterJava();
    const schema = JSON.stringify(customer(address), null, 2);
    const { headers } = await serializer({ schema, dereferenced, autoRegister: true }).serialize('t', value);
    expect([headers[ID], writesOf(proxy)]).toEqual([id, []]);
  });

  test('a changed schema uses its unchanged parts', async () => {
    const { serializer, proxy, versions } = await afterJava();
    const schema = customer(address, field('age', 'int', { default: 0 }));
    await serializer({ schema, dereferenced: false, autoRegister: true }).serialize('t', value);
    expect([writesOf(proxy).length, (await versions('t')).length]).toEqual([1, 2]);
  });

  test.each([{ doc: 'Buys things.' }, { aliases: ['Client'] }, { owner: 'sales' }])(
    'a schema that also has %j is a new version',
    async (more) => {
      const { serializer, id } = await afterJava();
      const writer = serializer({ schema: { ...customer(address), ...more }, autoRegister: true });
      expect((await writer.serialize('t', value)).headers[ID]).not.toBe(id);
    },
  );

  test('a part that holds a record which another part defines is not used', async () => {
    const { serializer, add, versions } = await setUp();
    const geo = record('Geo', field('lat', 'int'));
    await add('shop.Place', record('Place', field('geo', geo)));
    const schema = record('Trip', field('to', record('Place', field('geo', geo))), field('from', 'Geo'));
    await serializer({ schema, dereferenced: false, autoRegister: true }).preload('t');
    expect(await versions('shop.Place')).toHaveLength(2);
  });
});
