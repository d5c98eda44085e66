import { RegistryClient } from '@serdes-kit/registry-client';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OPERATIONS } from './support/operations.ts';
import { sendJson, sendProblem } from './support/recording-server.ts';
import { ARTIFACT, failure, NEW_ARTIFACT, SCHEMA, setUp, VERSION } from './support/setup.ts';

test('each of the 79 operations goes to its own method and path, and obeys close()', async () => {
  const { client, requests } = await setUp((_request, response) => sendProblem(response, 400, 'BadRequestException'));
  const operations = Object.values(OPERATIONS);
  for (const [, call] of operations) expect(await failure(call(client))).toMatchObject({ code: 'REJECTED' });
  expect(requests.map(({ line }) => line.split('?')[0])).toEqual(operations.map(([line]) => line));
  expect(new Set(operations.map(([line]) => line)).size).toBe(79);
  await client.close();
  for (const [, call] of operations) expect(await failure(call(client))).toMatchObject({ code: 'CLOSED' });
});

test('any legal id arrives as one path segment', async () => {
  const { client, requests } = await setUp((_request, response) => sendJson(response, VERSION));
  const id = fc
    .string({ unit: 'binary-ascii', minLength: 1 })
    .filter((text) => !/[%\n\r]|^\.\.?$|^default$/i.test(text));
  const property = fc.asyncProperty(id, id, async (groupId, artifactId) => {
    await client.artifacts.get({ groupId, artifactId });
    const segments = requests.at(-1).url.split('/').slice(4).map(decodeURIComponent);
    expect(segments).toEqual(['groups', groupId, 'artifacts', artifactId]);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('ids beyond 2^53 are exact both ways, and text that looks like one is left alone', async () => {
  const details = JSON.stringify({ description: '"globalId": 5', labels: { contentId: '6' } }).slice(1);
  const body = `{"artifactId":"a","version":"1","globalId":9223372036854775807,"contentId": 9007199254740993,${details}`;
  const { client, requests } = await setUp((_request, response) => response.end(body));
  const version = await client.versions.get({ artifactId: 'a' });
  expect(version).toMatchObject({ groupId: 'default', globalId: 2n ** 63n - 1n, contentId: 2n ** 53n + 1n });
  expect(version).toMatchObject({ description: '"globalId": 5', labels: { contentId: '6' } });
  await client.ids.getContentById(version.contentId);
  expect(requests.map(({ line }) => line)).toEqual([
    'GET /groups/default/artifacts/a/versions/branch=latest',
    'GET /ids/contentIds/9007199254740993',
  ]);
});

test.each([
  ['contentId', (c) => c.ids.getContentById(2n ** 63n)],
  ['contentId', (c) => c.ids.getContentById(2 ** 53)],
  ['contentId', (c) => c.ids.getContentById('1/references')],
  ['globalId', (c) => c.ids.getContentByGlobalId(-1)],
  ['artifactId', (c) => c.artifacts.delete({ artifactId: '..' })],
  ['artifactId', (c) => c.artifacts.get({ artifactId: 'café' })],
  ['artifactId', (c) => c.versions.list({ artifactId: '100%' }).toArray()],
  ['artifactId', (c) => c.rules.deleteAll({ groupId: 'shop', artifactId: undefined })],
  ['groupId', (c) => c.artifacts.deleteAll(undefined)],
  ['version', (c) => c.versions.get({ ...ARTIFACT, version: 'a b' })],
  ['name its version', (c) => c.versions.delete(ARTIFACT)],
  ['Did you mean "dryRun"', (c) => c.artifacts.create('shop', NEW_ARTIFACT, { dryrun: true })],
  ['Did you mean "artifactId"', (c) => c.search.versions({ artifactID: 'a' }).toArray()],
  ['blank', (c) => c.artifacts.create('shop', { ...NEW_ARTIFACT, artifactId: ' ' })],
  ['artifactType', (c) => c.artifacts.create('shop', { artifactId: 'a' })],
  ['artifactType', (c) => c.search.versionsByContent(SCHEMA, { canonical: true }).toArray()],
  ['Did you mean "BACKWARD"', (c) => c.rules.create('global', { ruleType: 'COMPATIBILITY', config: 'BACKWARDS' })],
  [
    'version of the reference',
    (c) => c.versions.create(ARTIFACT, { content: { content: SCHEMA, references: [{ artifactId: 'a', name: 'n' }] } }),
  ],
])('a bad argument is refused before sending: %s (%#)', async (words, call) => {
  const { client, requests } = await setUp((_request, response) => response.end());
  const error = await failure(call(client));
  expect(error).toMatchObject({ code: 'INVALID_ARGUMENT', retryable: false });
  expect(error.message).toContain(words);
  expect(requests).toEqual([]);
});

describe('paging', () => {
  const groups = Array.from({ length: 250 }, (_, index) => ({ groupId: `g${index}` }));
  const pagesOfAtMost = (most) => (request, response) => {
    const query = new URL(request.url, 'http://localhost').searchParams;
    const offset = Number(query.get('offset'));
    sendJson(response, { count: 250, groups: groups.slice(offset, offset + Math.min(most, query.get('limit'))) });
  };

  test('reads every page, also from a server that gives fewer than asked', async () => {
    const { client, requests } = await setUp(pagesOfAtMost(60));
    expect(await client.groups.list().toArray()).toEqual(groups);
    expect(requests).toHaveLength(5);
  });

  test('fetches no more than is read', async () => {
    const { client, requests } = await setUp(pagesOfAtMost(1000));
    expect(await client.groups.list({ offset: 5, limit: 3, pageSize: 2 }).toArray()).toEqual(groups.slice(5, 8));
    for await (const group of client.groups.list()) if (group.groupId === 'g99') break;
    expect(requests).toHaveLength(3);
  });

  test.each([
    ['empty pages', pagesOfAtMost(0)],
    ['the same page again', (_request, response) => sendJson(response, { count: 250, groups: groups.slice(0, 100) })],
  ])('fails when the count promises more, and the server gives %s', async (_name, respond) => {
    const { client } = await setUp(respond);
    const error = await failure(client.groups.list().toArray());
    expect(error).toMatchObject({ code: 'UNEXPECTED_RESPONSE', message: expect.stringContaining('counts 250 groups') });
  });
});

describe('options', () => {
  const url = 'http://127.0.0.1:1';

  test.each([
    [url, `${url}/apis/registry/v3`],
    [`${url}/sr/v3//`, `${url}/sr/v3`],
    [new URL('http://me:secret@127.0.0.1:1/'), `${url}/apis/registry/v3`],
  ])('the URL %s becomes %s', (given, expected) => {
    expect(new RegistryClient({ url: given }).url).toBe(expected);
  });

  test.each([
    [undefined, 'must be an object'],
    [{}, '"url"'],
    [{ url: 'localhost:8081' }, 'http://'],
    [{ url: undefined }, 'It is undefined.'],
    [{ url: 'http://me:hunter2@' }, 'http://'],
    [{ url: 'http://me:12/hunter2@127.0.0.1' }, 'Percent-encode'],
    [{ url: `${url}?key=hunter2` }, '"?"'],
    [{ url, timeout: 5 }, 'Did you mean "timeoutMs"'],
    [{ url, password: 'hunter2' }, 'Did you mean "auth.password"'],
    [{ url, attempts: 0 }, '"attempts"'],
    [{ url, auth: { user: 'me', password: 'hunter2' } }, 'Did you mean "auth.username"'],
    [{ url, auth: { password: 'hunter2' } }, '"auth.username" is missing'],
    [{ url, auth: { username: 'me', password: 'x', token: 'hunter2' } }, 'must be one of'],
    [{ url, auth: { token: 'Bearer hunter2' } }, 'bare token'],
    [{ url, tls: { ca: './ca.pem' } }, 'not a path'],
    [{ url, tls: { cert: '-----BEGIN x' } }, '"tls.key"'],
    [{ url, tls: { cert: '-----BEGIN x', key: '-----BEGIN hunter2' } }, '"tls" cannot be used'],
    [{ url, proxy: url, dispatcher: { request() {} } }, 'no effect'],
  ])('%j is refused', (options, words) => {
    const message = expect.toSatisfy((text) => text.includes(words) && !text.includes('hunter2'));
    expect(() => new RegistryClient(options)).toThrow(expect.objectContaining({ code: 'INVALID_OPTION', message }));
  });
});
