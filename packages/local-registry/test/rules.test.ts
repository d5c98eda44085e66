import { expect, test } from 'vitest';
import { record, startForTest, version } from './http.ts';

const A = '/groups/g/artifacts/a';
const VIOLATION = '409 RuleViolationException';
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';

/** An artifact with these versions and then this rule. Gives a way to try another version. */
async function withRule(ruleType: string, config: string, type: string, ...schemas: unknown[]) {
  const api = await startForTest();
  await api.create('a', type);
  for (const schema of schemas) await api.send('POST', `${A}/versions`, version(schema));
  await api.send('POST', `${A}/rules`, { ruleType, config });
  const attempt = (schema: unknown, references?: object[]) =>
    api.outcome('POST', `${A}/versions?dryRun=true`, version(schema, references));
  return { ...api, attempt };
}

test.each([
  ['BACKWARD', ['200', '200', VIOLATION]],
  ['BACKWARD_TRANSITIVE', [VIOLATION, VIOLATION, VIOLATION]],
  ['FORWARD', ['200', VIOLATION, '200']],
  ['FORWARD_TRANSITIVE', [VIOLATION, VIOLATION, VIOLATION]],
  ['FULL', ['200', VIOLATION, VIOLATION]],
  ['FULL_TRANSITIVE', [VIOLATION, VIOLATION, VIOLATION]],
  ['NONE', ['200', '200', '200']],
  ['SIDEWAYS', Array(3).fill('500 IllegalArgumentException')],
])('%s, after a string and then a long, takes a long, a double and an int as %j', async (mode, expected) => {
  const { attempt } = await withRule('COMPATIBILITY', mode, 'AVRO', record({ v: 'string' }), record({ v: 'long' }));
  expect(await Promise.all(['long', 'double', 'int'].map((v) => attempt(record({ v }))))).toEqual(expected);
});

test('a disabled version is not compared', async () => {
  const { attempt, send } = await withRule('COMPATIBILITY', 'BACKWARD', 'AVRO', '"int"', '"string"');
  expect(await attempt('"long"')).toBe(VIOLATION);
  await send('PUT', `${A}/versions/2/state`, { state: 'DISABLED' });
  expect(await attempt('"long"')).toBe('200');
});

test('the nearest setting wins', async () => {
  const { attempt, send, outcome, get } = await withRule('VALIDITY', 'NONE', 'AVRO');
  await send('POST', '/admin/rules', { ruleType: 'VALIDITY', config: 'FULL' });
  expect(await attempt('{')).toBe('200');
  await send('DELETE', `${A}/rules/VALIDITY`);
  expect(await attempt('{')).toBe(VIOLATION);
  await send('POST', '/groups/g/rules', { ruleType: 'VALIDITY', config: 'NONE' });
  expect(await attempt('{')).toBe('200');
  await send('PUT', '/groups/g/rules/VALIDITY', { config: 'SYNTAX_ONLY' });
  expect(await attempt('{')).toBe(VIOLATION);
  expect([await get(`${A}/rules`), await get('/groups/g/rules')]).toEqual([[], ['VALIDITY']]);
  expect(await outcome('POST', '/groups/default/rules', { ruleType: 'VALIDITY', config: 'FULL' })).toBe(
    '405 NotAllowedException',
  );
});

test('a draft skips the rules until it is enabled', async () => {
  const { outcome } = await withRule('VALIDITY', 'FULL', 'AVRO');
  expect(await outcome('POST', `${A}/versions`, { ...version('{'), isDraft: true })).toBe('200');
  expect(await outcome('PUT', `${A}/versions/1/state`, { state: 'ENABLED' })).toBe(VIOLATION);
});

const part = (name: string, number = '1') => ({ groupId: 'g', artifactId: 'part', version: number, name });

test.each([
  ['SYNTAX_ONLY', { type: 'nothing' }, [], '200'],
  ['SYNTAX_ONLY', '{', [], VIOLATION],
  ['FULL', { type: 'nothing' }, [], VIOLATION],
  ['FULL', { properties: { a: { required: true } } }, [], VIOLATION],
  ['FULL', { pattern: '(' }, [], VIOLATION],
  ['FULL', { pattern: '(?i)a++' }, [], '200'],
  ['FULL', { $ref: '#/definitions/missing' }, [], VIOLATION],
  ['FULL', { $schema: DRAFT_2020, type: 'object' }, [], '200'],
  ['FULL', { $ref: 'part.json' }, [], '200'],
  ['FULL', { $ref: 'part.json' }, [part('part.json')], '200'],
  ['FULL', {}, [part('part.json')], VIOLATION],
  ['FULL', { $id: 'urn:a', items: { $ref: 'urn:b' } }, [part('urn:b')], '200'],
  ['FULL', { $id: 'https://shop.test/a.json', items: { $ref: 'part.json' } }, [part('part.json')], VIOLATION],
  [
    'FULL',
    { $id: 'https://shop.test/a.json', items: { $ref: 'part.json' } },
    [part('https://shop.test/part.json')],
    '200',
  ],
])('VALIDITY %s takes the JSON Schema %j with %j as %s', async (level, schema, references, expected) => {
  const { attempt, create } = await withRule('VALIDITY', level, 'JSON');
  await create('part', 'JSON', version({ type: 'string' }));
  expect(await attempt(schema, references)).toBe(expected);
});

test.each([
  ['REFS_EXIST', [part('Part', '9')], VIOLATION],
  ['REFS_EXIST', [], '200'],
  ['ALL_REFS_MAPPED', [], VIOLATION],
  ['ALL_REFS_MAPPED', [part('Part', '9')], '200'],
  ['REFS_EXIST, NO_DUPLICATES', [part('Part'), part('Part')], VIOLATION],
  ['FULL', [part('Part')], '200'],
  ['FULL', [], VIOLATION],
])('INTEGRITY %s takes the references %j as %s', async (levels, references, expected) => {
  const { attempt, create } = await withRule('INTEGRITY', levels, 'AVRO');
  await create('part', 'AVRO', version(record({}, 'Part')));
  expect(await attempt(record({ part: 'Part' }), references)).toBe(expected);
});

test('as on the real server, both sides are read with the new references', async () => {
  const { attempt, create, send } = await withRule('COMPATIBILITY', 'BACKWARD', 'AVRO');
  await create('part', 'AVRO', version(record({}, 'Part')));
  await send('POST', '/groups/g/artifacts/part/versions', version(record({ added: 'int' }, 'Part')));
  await send('POST', `${A}/versions`, version(record({ part: 'Part' }), [part('Part')]));
  expect(await attempt(record({ part: 'Part' }), [part('Part', '2')])).toBe('200');
  expect(await attempt(record({}))).toBe('422 UnprocessableSchemaException');
});

const tree = (extra: object) => ({
  $schema: DRAFT_7,
  properties: { children: { items: { $ref: '#' } }, name: { type: 'string', ...extra } },
});

test.each([
  [{ properties: {} }, { properties: { a: {} } }, 'OBJECT_TYPE_PROPERTY_SCHEMAS_NARROWED at /propertySchemasAdded'],
  [tree({}), tree({ maxLength: 3 }), 'STRING_TYPE_MAX_LENGTH_ADDED at /properties/name/maxLength'],
  [tree({}), tree({ format: 'date' }), 'STRING_TYPE_FORMAT_ADDED at /properties/name/format'],
  [tree({}), tree({ format: 'uuid' }), undefined],
  [tree({}), tree({ type: ['string', 'null'] }), undefined],
  [tree({ type: 'integer' }), tree({ type: ['integer', 'null'] }), 'SUBSCHEMA_TYPE_CHANGED at /properties/name'],
  [{ multipleOf: 0.3 }, { multipleOf: 0.1 }, undefined],
  [{ const: 1 }, { const: 2 }, undefined],
  [{}, { $schema: DRAFT_2020 }, 'knows drafts 4, 6 and 7'],
])('BACKWARD answers the change from %j to %j with %s', async (old, next, detail) => {
  const { send } = await withRule('COMPATIBILITY', 'BACKWARD', 'JSON', old);
  const { body } = await send('POST', `${A}/versions`, version(next));
  expect(body).toMatchObject(detail === undefined ? { version: '2' } : { detail: expect.stringContaining(detail) });
});

test('a rule that it cannot apply to a type says so', async () => {
  const { attempt } = await withRule('VALIDITY', 'FULL', 'PROTOBUF');
  expect(await attempt('syntax = "proto3";')).toBe('501 NotImplementedException');
});

test('a write that leads into a cycle is a 500 with no rule set, and the second takes the server down', async () => {
  const { create, registry } = await startForTest();
  const to = (artifactId: string) =>
    version({ $ref: artifactId }, [{ groupId: 'g', artifactId, version: '1', name: artifactId }]);
  const liveness = async () => (await fetch(new URL('/health/live', registry.url))).status;
  expect([(await create('hen', 'JSON', to('egg'))).status, (await create('egg', 'JSON', to('hen'))).status]).toEqual([
    200, 200,
  ]);
  expect((await create('farm', 'JSON', to('hen'))).body).toMatchObject({ status: 500, name: 'StackOverflowError' });
  expect(await liveness()).toBe(200);
  await create('farm', 'JSON', to('hen'));
  expect(await liveness()).toBe(503);
  expect((await create('a\nb', 'JSON', version({}))).status).toBe(400);
});

test.each([
  ['line.json', 'money.json', [], '200'],
  ['common/line.json', 'money.json', [], '500 UncheckedIOException'],
  ['common/line.json', 'money.json', ['common/money.json'], '200'],
  ['line.json', './money.json', [], '500 UncheckedIOException'],
  ['line.json', './money.json', ['money.json'], '200'],
])(
  'the compatibility rule, for %s with a $ref to %s and the further names %j, answers %s',
  async (line, money, more, outcome) => {
    const root = { $schema: DRAFT_7, items: { $ref: line } };
    const { attempt, create } = await withRule('COMPATIBILITY', 'BACKWARD', 'JSON', root);
    const to = (artifactId: string, name: string) => ({ groupId: 'g', artifactId, version: '1', name });
    await create('money', 'JSON', version({ type: 'number' }));
    await create('line', 'JSON', version({ items: { $ref: money } }, [to('money', money)]));
    expect(await attempt(root, [to('line', line), ...more.map((name) => to('money', name))])).toBe(outcome);
  },
);

test.each([
  [{ $schema: DRAFT_7, $id: 'https://a.test/a', items: { $ref: 'a' } }, '200'],
  [{ $schema: DRAFT_7, $id: 'https://a.test/a', not: {}, items: { $ref: 'a#/not' } }, '500 UncheckedIOException'],
])('the compatibility rule answers %j, which names itself, with %s', async (schema, outcome) => {
  expect(await (await withRule('COMPATIBILITY', 'BACKWARD', 'JSON', schema)).attempt(schema)).toBe(outcome);
});
