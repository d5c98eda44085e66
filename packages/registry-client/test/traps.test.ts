// The server's surprising habits, which the local registry shares, and what the client makes of them.
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { startFaultProxy } from '@serdes-kit/testing';
import { expect, test } from 'vitest';
import { ARTIFACT, clientFor, closing, failure, NEW_ARTIFACT, SCHEMA } from './support/setup.ts';

const withText = (content, more = {}) => ({ content: { content }, ...more });
const names = async (listing) => (await listing.toArray()).map(({ version }) => version);

/** Versions 1 and 3 have one text, and version 2 another. */
async function setUpRegistry() {
  const proxy = closing(await startFaultProxy(closing(await startLocalRegistry()).url));
  const client = clientFor(proxy.url);
  await client.artifacts.create('shop', NEW_ARTIFACT);
  await client.versions.create(ARTIFACT, withText('"int"'));
  await client.versions.create(ARTIFACT, withText(SCHEMA));
  return { client, requests: proxy.requests };
}

test('the latest skips a disabled version in every call', async () => {
  const { client } = await setUpRegistry();
  await client.versions.setState({ ...ARTIFACT, version: '3' }, 'DISABLED');
  for (const version of [undefined, 'latest', 'branch=latest']) {
    expect(await client.versions.get({ ...ARTIFACT, version })).toMatchObject({ version: '2' });
    expect(await client.versions.getState({ ...ARTIFACT, version })).toBe('ENABLED');
    expect(await client.versions.getContent({ ...ARTIFACT, version })).toBe('"int"');
  }
});

test('a version that really is called "latest" is found by that name', async () => {
  const { client } = await setUpRegistry();
  await client.versions.create(ARTIFACT, withText('"long"', { version: 'latest' }));
  await client.versions.create(ARTIFACT, withText('"bytes"'));
  expect(await client.versions.getContent({ ...ARTIFACT, version: 'latest' })).toBe('"long"');
});

test('the default group is always named in results, and found in any spelling', async () => {
  const { client } = await setUpRegistry();
  const { version } = await client.artifacts.create(undefined, { ...NEW_ARTIFACT, artifactId: 'a/b' });
  const references = [{ artifactId: 'a/b', version: '1', name: 'n' }];
  const { contentId } = await client.versions.create(ARTIFACT, { content: { content: '"n"', references } });
  expect(version.groupId).toBe('default');
  expect(await client.ids.referencesByContentId(contentId)).toEqual([{ ...references[0], groupId: 'default' }]);
  expect(await client.search.versions({ groupId: 'Default' }).toArray()).toEqual([version]);
});

test('a dry run with ifExists writes nothing', async () => {
  const { client, requests } = await setUpRegistry();
  const options = { ifExists: 'CREATE_VERSION', dryRun: true };
  expect((await client.artifacts.create('shop', NEW_ARTIFACT, options)).version.version).toBe('4');
  expect((await client.artifacts.create('shop', { ...NEW_ARTIFACT, artifactId: 'new' }, options)).version.version).toBe(
    '1',
  );
  expect(await names(client.search.versions())).toEqual(['1', '2', '3']);
  expect(requests.filter((line) => line.includes('ifExists'))).toEqual([]);
});

test('versions come in the order asked for', async () => {
  const { client } = await setUpRegistry();
  expect(await names(client.versions.list(ARTIFACT, { order: 'asc', pageSize: 2 }))).toEqual(['1', '2', '3']);
  expect(await names(client.versions.list(ARTIFACT, { order: 'desc', pageSize: 2 }))).toEqual(['3', '2', '1']);
  expect(await names(client.search.versionsByContent(SCHEMA, ARTIFACT))).toEqual(['3', '1']);
  expect(await failure(names(client.versions.list({ artifactId: 'none' }, { order: 'desc' })))).toMatchObject({
    code: 'NOT_FOUND',
  });
});

test('versions are found by id without the search that fails on PostgreSQL', async () => {
  const { client, requests } = await setUpRegistry();
  const { contentId, globalId } = await client.versions.get(ARTIFACT);
  expect(await names(client.search.versions({ contentId, order: 'desc' }))).toEqual(['3', '1']);
  expect(await names(client.search.versions({ globalId }))).toEqual(['3']);
  expect(requests.filter((line) => /search\/versions.*(content|global)Id=/.test(line))).toEqual([]);
});

test('text comes back exactly, with its type and state by global id', async () => {
  const { client } = await setUpRegistry();
  const content = '\uFEFF{"type": "string", "doc": "żółć 😀"}\r\n';
  const version = await client.versions.create(ARTIFACT, withText(content));
  await client.versions.setState(version, 'DEPRECATED');
  expect(await client.ids.getContentById(version.contentId)).toBe(content);
  expect(await client.ids.getTypedContentByGlobalId(version.globalId)).toEqual({
    content,
    artifactType: 'AVRO',
    deprecated: true,
  });
});

test('a rule is set whether or not it is there', async () => {
  const { client } = await setUpRegistry();
  await client.rules.set(ARTIFACT, { ruleType: 'COMPATIBILITY', config: 'NONE' });
  await client.rules.set(ARTIFACT, { ruleType: 'COMPATIBILITY', config: 'BACKWARD' });
  const error = await failure(client.versions.create(ARTIFACT, withText('"boolean"')));
  expect(error).toMatchObject({ code: 'RULE_VIOLATION', causes: [{ description: expect.any(String) }] });
});

test('pages that order equal keys differently give every item once, in order', async () => {
  const { client } = await setUpRegistry();
  for (const groupId of ['dev', 'test', 'prod'])
    for (const artifactId of ['a', 'b', 'c']) await client.artifacts.create(groupId, { ...NEW_ARTIFACT, artifactId });
  for (const pageSize of [1, 2, 4, 5]) {
    const found = await client.search.artifacts({ pageSize }).toArray();
    expect(found.map(({ artifactId }) => artifactId).join('')).toBe('aaabbbcccusers');
    expect(new Set(found.map(({ groupId, artifactId }) => groupId + artifactId)).size).toBe(10);
    const some = await client.search.versions({ pageSize, orderBy: 'version', limit: 7 }).toArray();
    expect(new Set(some.map(({ globalId }) => globalId)).size).toBe(7);
  }
});

test('a list that shrinks while it is read loses no item', async () => {
  const { client } = await setUpRegistry();
  for await (const version of client.versions.list(ARTIFACT, { pageSize: 1 })) await client.versions.delete(version);
  expect(await names(client.versions.list(ARTIFACT))).toEqual([]);
});

test('a line break in an id is refused before sending', async () => {
  const { client, requests } = await setUpRegistry();
  const error = await failure(client.artifacts.create('shop', { ...NEW_ARTIFACT, artifactId: 'a\nb' }));
  expect([error.code, requests.length]).toEqual(['INVALID_ARGUMENT', 3]);
});
