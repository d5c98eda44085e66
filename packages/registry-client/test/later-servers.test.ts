// What Apicurio 3.3 does differently, by its source.
import { expect, test } from 'vitest';
import { sendJson, sendProblem } from './support/recording-server.ts';
import { ARTIFACT, failure, SCHEMA, setUp, VERSION } from './support/setup.ts';

test('a * in an id matches only itself', async () => {
  const rows = ['a/x', 'a/*', 'a/y', 'a/*', 'a/*'].map((artifactId, index) => ({
    ...VERSION,
    artifactId,
    version: `${index}`,
  }));
  const { client } = await setUp(({ url }, response) => {
    const query = new URL(url, 'http://localhost').searchParams;
    sendJson(response, { count: 5, versions: rows.slice(query.get('offset')).slice(0, query.get('limit')) });
  });
  const key = { ...ARTIFACT, artifactId: 'a/*' };
  const names = async (listing) => (await listing.toArray()).map(({ version }) => version);
  expect(await names(client.versions.list(key, { pageSize: 2 }))).toEqual(['1', '3', '4']);
  expect(await names(client.versions.list(key, { order: 'desc', offset: 1, limit: 1 }))).toEqual(['3']);
  expect(await names(client.search.versionsByContent(SCHEMA, key))).toEqual(['1', '3', '4']);
  expect(await names(client.search.versions({ groupId: 'sh*' }))).toEqual([]);
});

test('the new state and setting are sent, and text is asked for as it was stored', async () => {
  const { client, requests } = await setUp(({ method }, response) => response.end(method === 'GET' ? SCHEMA : ''));
  await client.versions.setState(VERSION, 'SUNSET');
  await client.rules.create('global', { ruleType: 'INTEGRITY', config: 'REFS_EXIST,NO_CIRCULAR_REFERENCES' });
  await client.versions.getContent(VERSION);
  await client.ids.getContentByGlobalId(7);
  expect(requests.map(({ body, line }) => body || line)).toEqual(
    ['SUNSET', 'NO_CIRCULAR', 'references=PRESERVE', 'references=PRESERVE'].map((part) =>
      expect.stringContaining(part),
    ),
  );
});

test('a server without the limits call has none to tell, and a wrong URL is still an error', async () => {
  const missing = (_request, response) => sendProblem(response, 404, 'NotFoundException');
  const { client } = await setUp((request, response) =>
    request.line === 'GET /system/info' ? sendJson(response, { name: 'a', version: '3' }) : missing(request, response),
  );
  expect(await client.system.limits()).toEqual({});
  expect(await failure((await setUp(missing)).client.system.limits())).toMatchObject({ code: 'WRONG_URL' });
});
