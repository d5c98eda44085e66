import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { record, startForTest, version } from './http.ts';

const A = '/groups/g/artifacts/a';
const names = (page: { versions: { version: string }[] }) => page.versions.map((item) => item.version);

test('one text has one contentId, which drifts from the globalId', async () => {
  const { create } = await startForTest();
  const ids = async (...request: Parameters<typeof create>) => {
    const { globalId, contentId } = (await create(...request)).body.version;
    return [globalId, contentId];
  };
  expect(await ids('a', 'JSON', version('{}'))).toEqual([1, 1]);
  expect(await ids('b', 'JSON', version('{}'))).toEqual([2, 1]);
  expect(await ids('b', 'JSON', version('{}'), '?ifExists=FIND_OR_CREATE_VERSION')).toEqual([2, 1]);
  expect(await ids('c', 'JSON', version('{ }'))).toEqual([3, 2]);
});

test('the content hash covers the references', async () => {
  const { create, send } = await startForTest();
  await create('a', 'JSON', version('{"é":1}', [{ name: 'n', version: 1, artifactId: 'x', groupId: 'default' }]));
  const hash = createHash('sha256')
    .update('{"é":1}[{"groupId":null,"artifactId":"x","version":"1","name":"n"}]')
    .digest('hex');
  expect((await send('GET', `/ids/contentHashes/${hash}`)).text).toBe('{"é":1}');
  expect((await send('GET', `/ids/contentHashes/${hash}/references`)).body).toEqual([
    { artifactId: 'x', version: '1', name: 'n' },
  ]);
});

test('references are listed both ways, and an Avro schema is joined with its own on request', async () => {
  const { create, get } = await startForTest();
  const reference = { groupId: 'g', artifactId: 'part', version: '1', name: 'Part' };
  await create('part', 'AVRO', version(record({ x: 'int' }, 'Part')));
  await create('a', 'AVRO', version(record({ part: 'Part' }), [reference]));
  expect(await get('/ids/globalIds/2/references')).toEqual([reference]);
  expect(await get('/ids/globalIds/1/references?refType=INBOUND')).toEqual([{ ...reference, artifactId: 'a' }]);
  expect(await get(`${A}/versions/1/content?references=DEREFERENCE`)).toEqual(
    record({ part: record({ x: 'int' }, 'Part') }),
  );
});

const color = { type: 'enum', name: 'n.C', symbols: ['A', 'B'] };

test.each([
  ['AVRO', color, { ...color, name: 'C', namespace: 'n', doc: 'd', aliases: ['D'], default: 'A' }, 1],
  ['AVRO', color, { ...color, symbols: ['B', 'A'] }, 0],
  ['AVRO', record({ a: 'int' }), record({ a: { type: 'int' } }), 1],
  ['AVRO', record({ a: 'int' }), record({ a: { type: 'int', logicalType: 'date' } }), 0],
  ['AVRO', record({ a: 'int', b: 'int' }), record({ b: 'int', a: 'int' }), 0],
  ['AVRO', record({ a: 'Other' }), { doc: 'd', ...record({ a: 'Other' }) }, 0],
  ['JSON', { a: { x: 1, y: 2 }, b: 1 }, '{ "b": 1, "a": {"y": 2, "x": 1} }', 1],
  ['JSON', { type: 'object' }, { type: 'object', title: 't' }, 0],
  ['JSON', '{"const":9007199254740993}', '{"const":9007199254740992}', 0],
])('a canonical %s search for %j with %j finds %i', async (type, stored, sought, count) => {
  const { create, send } = await startForTest();
  await create('a', type, version(stored));
  expect((await send('POST', `/search/versions?canonical=true&artifactType=${type}`, sought)).body.count).toBe(count);
});

test('the type is guessed when it is not sent', async () => {
  const { create } = await startForTest();
  expect((await create('a', '', version(color))).body.artifact.artifactType).toBe('AVRO');
  expect((await create('b', '', version({ properties: {} }))).body.artifact.artifactType).toBe('JSON');
  expect((await create('c', '', version('what'))).body.name).toBe('InvalidArtifactTypeException');
});

test('versions are paged and sorted, with the swapped order of the real server', async () => {
  const { create, get } = await startForTest();
  for (let count = 0; count < 21; count++) await create('a', 'JSON', version({ count }), '?ifExists=CREATE_VERSION');
  const first = await get(`${A}/versions`);
  expect([first.count, first.versions.length]).toEqual([21, 20]);
  expect(names(await get(`${A}/versions?offset=19`))).toEqual(['20', '21']);
  expect(names(await get(`${A}/versions?order=asc&limit=2`))).toEqual(['21', '20']);
  expect(names(await get('/search/versions?order=desc&limit=2'))).toEqual(['21', '20']);
  expect(names(await get('/search/versions?orderby=version&limit=3'))).toEqual(['1', '10', '11']);
});

test('artifacts are found by name, label, type and id', async () => {
  const { send, get, create } = await startForTest();
  await create('orders', 'AVRO', version(color));
  await create('users', 'JSON', version({}), '', 'default');
  await send('PUT', '/groups/g/artifacts/orders', { name: 'Sales', labels: { Team: 'A:1' } });
  await send('PUT', '/groups/g/artifacts/orders', { description: 'All orders' });
  const found = async (query: string) =>
    (await get(`/search/artifacts?${query}`)).artifacts.map((item: { artifactId: string }) => item.artifactId);
  expect(await found('')).toEqual(['orders', 'users']);
  for (const query of [
    'name=ale',
    'labels=team',
    'labels=team:a:1',
    'description=All',
    'artifactType=AVRO',
    'globalId=1',
  ]) {
    expect(await found(query)).toEqual(['orders']);
  }
  expect(await found('groupId=default')).toEqual(['users']);
  expect(await found('artifactId=order')).toEqual([]);
  expect(await found('labels=team&labels=other')).toEqual([]);
});

test('a delete purges the content that nothing else uses', async () => {
  const { create, outcome, send, get } = await startForTest();
  await create('a', 'JSON', version({}));
  await send('POST', `${A}/versions`, version({ title: 'own' }));
  await create('b', 'JSON', version({}), '', 'other');
  expect(await outcome('DELETE', `${A}/versions/2`)).toBe('204');
  expect(await outcome('GET', '/ids/contentIds/2')).toBe('404 ContentNotFoundException');
  expect((await get(`${A}/versions/branch=latest`)).version).toBe('1');
  expect(await outcome('DELETE', '/groups/g')).toBe('204');
  expect(await outcome('GET', A)).toBe('404 ArtifactNotFoundException');
  expect(await outcome('GET', '/ids/contentIds/1')).toBe('200');
  expect(await outcome('DELETE', '/groups/g/artifacts')).toBe('404 ArtifactNotFoundException');
});

test('a dry run stores nothing, except together with ifExists', async () => {
  const { create, outcome, get } = await startForTest();
  await create('a', 'JSON', version({}), '?dryRun=true');
  expect(await outcome('GET', A)).toBe('404 ArtifactNotFoundException');
  await create('a', 'JSON', version({}));
  await create('a', 'JSON', version({}), '?dryRun=true&ifExists=CREATE_VERSION');
  expect(names(await get(`${A}/versions`))).toEqual(['1', '2']);
});

test('a draft becomes the latest when it is enabled, but is never served by contentId', async () => {
  const { create, outcome, get } = await startForTest();
  await create('a', 'JSON', { ...version({}), isDraft: true });
  expect(await outcome('GET', `${A}/versions/branch=latest`)).toBe('404 VersionNotFoundException');
  expect(await outcome('GET', '/ids/globalIds/1')).toBe('404 ArtifactNotFoundException');
  expect(await outcome('PUT', `${A}/versions/1/state`, { state: 'ENABLED' })).toBe('204');
  expect((await get(`${A}/versions/branch=latest`)).state).toBe('ENABLED');
  expect(await outcome('GET', '/ids/contentIds/1')).toBe('404 ContentNotFoundException');
  expect(await outcome('PUT', `${A}/versions/1/state`, { state: 'DRAFT' })).toBe('400 BadRequestException');
});

test('a deprecated version says so in headers', async () => {
  const { create, send } = await startForTest();
  await create('a', 'JSON', version({}));
  await send('PUT', `${A}/versions/1/state`, { state: 'DEPRECATED' });
  const { headers } = await send('GET', `${A}/versions/1/content`);
  expect(Object.fromEntries(headers)).toMatchObject({
    'x-registry-deprecated': 'true',
    'x-registry-groupid': 'g',
    'x-registry-version': '1',
  });
});

test('branches', async () => {
  const { create, outcome, get, send } = await startForTest();
  await create('a', 'JSON', { ...version({}), branches: ['stable'] });
  await send('POST', `${A}/versions`, version({}));
  expect((await get(`${A}/versions/branch=stable`)).version).toBe('1');
  expect(await outcome('POST', `${A}/branches/stable/versions`, { version: '2' })).toBe('204');
  expect(await outcome('POST', `${A}/branches/stable/versions`, { version: '2' })).toBe(
    '409 VersionAlreadyExistsOnBranchException',
  );
  expect(await outcome('PUT', `${A}/branches/stable/versions`, { versions: ['2', '1'] })).toBe('204');
  expect(names(await get(`${A}/branches/stable/versions`))).toEqual(['1', '2']);
  expect(await outcome('POST', `${A}/branches`, { branchId: 'next', versions: ['9'] })).toBe(
    '404 VersionNotFoundException',
  );
  expect(await outcome('DELETE', `${A}/branches/latest`)).toBe('409 NotAllowedException');
  expect(await outcome('DELETE', `${A}/branches/stable`)).toBe('204');
  expect(await get(`${A}/branches`)).toMatchObject({
    count: 1,
    branches: [{ branchId: 'latest', systemDefined: true }],
  });
});

test('comments', async () => {
  const { create, outcome, get, send } = await startForTest();
  const comments = `${A}/versions/1/comments`;
  await create('a', 'JSON', version({}));
  for (const value of ['one', 'two', 'three']) await send('POST', comments, { value });
  await send('PUT', `${comments}/1`, { value: 'first' });
  await send('DELETE', `${comments}/2`);
  expect(await get(comments)).toMatchObject([{ value: 'three' }, { value: 'first' }]);
  expect(await outcome('DELETE', `${comments}/2`)).toBe('500 CommentNotFoundException');
});
