import { inspect } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { sendJson, sendProblem } from './support/recording-server.ts';
import { clientFor, failure, NEW_ARTIFACT, SCHEMA, serve, setUp } from './support/setup.ts';

const schema = (_request, response) => response.end(SCHEMA);
const basic = (pair) => `Basic ${Buffer.from(pair).toString('base64')}`;
const authorizations = (requests) => requests.map(({ headers }) => headers.authorization);
const everything = (value) => inspect(value, { depth: 10, showHidden: true }) + JSON.stringify(value);

test.each([
  [undefined, undefined],
  [{ username: 'me', password: 'pä:ss ' }, basic('me:pä:ss ')],
  [{ token: 'abc\n' }, 'Bearer abc'],
  [{ token: async () => 'later' }, 'Bearer later'],
])('auth %j', async (auth, expected) => {
  const { client, requests } = await setUp(schema, { auth });
  await client.ids.getContentById(1);
  expect(authorizations(requests)).toEqual([expected]);
});

test('credentials in the URL are used, and show nowhere, even when the server echoes them', async () => {
  const { url, requests } = await serve(({ headers }, response) =>
    sendProblem(response, 400, 'BadRequestException', {
      title: headers.authorization,
      detail: 'bad password hunter@2',
    }),
  );
  const client = clientFor(url.replace('//', '//me:hunter%402@'));
  const shown = everything(await failure(client.system.me())) + everything(client);
  expect(authorizations(requests)).toEqual([basic('me:hunter@2')]);
  expect(shown).toContain('[redacted]');
  expect(shown).not.toMatch(new RegExp(`hunter|${basic('me:hunter@2')}`));
});

test('a token function is asked again once after a 401', async () => {
  let calls = 0;
  const { client, requests } = await setUp((_request, response) => response.writeHead(401).end(), {
    auth: { token: () => `t${++calls}` },
  });
  expect(await failure(client.system.me())).toMatchObject({ code: 'UNAUTHORIZED', status: 401 });
  expect(authorizations(requests)).toEqual(['Bearer t1', 'Bearer t2']);
});

test.each([
  [() => Promise.reject(Object.assign(new Error('vault is down'), { config: 'hunter2' })), 'UNAUTHORIZED'],
  [() => ({ access_token: 'hunter2' }), 'UNAUTHORIZED'],
  [() => new Promise(() => {}), 'TIMEOUT'],
])('a token function that fails gives a retryable error (%#)', async (token, code) => {
  const { client, requests } = await setUp(schema, { auth: { token }, timeoutMs: 30 });
  const error = await failure(client.system.me());
  expect(error).toMatchObject({ code, retryable: true });
  expect(everything(error)).not.toContain('hunter2');
  expect(requests).toEqual([]);
});

describe('OIDC', () => {
  const grant = (_request, response, index) => sendJson(response, { access_token: `token${index}`, expires_in: 300 });

  async function setUpOidc(provide, respond = schema, more = {}) {
    const provider = await serve(provide);
    const auth = { tokenUrl: `${provider.origin}/token`, clientId: 'my app', clientSecret: 'hunter2&', ...more };
    return { ...(await setUp(respond, { auth })), grants: provider.requests };
  }

  function skip(seconds) {
    vi.setSystemTime(Date.now() + seconds * 1000);
    onTestFinished(() => void vi.useRealTimers());
  }

  test('concurrent calls share one token request', async () => {
    const { client, requests, grants } = await setUpOidc(grant, schema, { scope: 'a b' });
    await Promise.all(Array.from({ length: 20 }, (_, id) => client.ids.getContentById(id)));
    expect(grants).toMatchObject([{ line: 'POST /token', body: 'grant_type=client_credentials&scope=a+b' }]);
    expect(authorizations(grants)).toEqual([basic('my+app:hunter2%26')]);
    expect(new Set(authorizations(requests))).toEqual(new Set(['Bearer token0']));
  });

  test('the secret can go in the form', async () => {
    const { client, grants } = await setUpOidc(grant, schema, { clientAuthentication: 'body' });
    await client.ids.getContentById(1);
    expect(grants[0].body).toBe('grant_type=client_credentials&client_id=my+app&client_secret=hunter2%26');
    expect(authorizations(grants)).toEqual([undefined]);
  });

  test('a token is renewed before it expires, and an expired one is never sent', async () => {
    const { client, requests, grants } = await setUpOidc(grant);
    const tokenUsed = () => client.ids.getContentById(1).then(() => authorizations(requests).at(-1));
    await tokenUsed();
    skip(275);
    await expect.poll(tokenUsed, { timeout: 10_000 }).toBe('Bearer token1');
    skip(301);
    expect(await tokenUsed()).toBe('Bearer token2');
    expect(grants).toHaveLength(3);
  });

  test('a failing provider does not matter while the token lasts', async () => {
    const { client } = await setUpOidc((request, response, index) =>
      index === 0 ? grant(request, response, 0) : response.writeHead(503).end(),
    );
    await client.ids.getContentById(1);
    skip(275);
    expect(await client.ids.getContentById(1)).toBe(SCHEMA);
    skip(30);
    expect(await failure(client.ids.getContentById(1))).toMatchObject({ code: 'UNAVAILABLE', status: 503 });
  });

  test('a revoked token is replaced once for all who used it', async () => {
    const { client, grants } = await setUpOidc(grant, ({ headers }, response) =>
      response.writeHead(headers.authorization === 'Bearer token0' ? 401 : 200).end(SCHEMA),
    );
    expect(await Promise.all([1, 2, 3].map((id) => client.ids.getContentById(id)))).toEqual([SCHEMA, SCHEMA, SCHEMA]);
    expect(grants).toHaveLength(2);
  });

  test('a refusal says why, without the secret', async () => {
    const { client } = await setUpOidc((_request, response) =>
      sendJson(response, { error: 'invalid_client', error_description: 'not hunter2&' }, 400),
    );
    const error = await failure(client.system.me());
    expect(error).toMatchObject({ code: 'UNAUTHORIZED', message: expect.stringContaining('invalid_client') });
    expect(everything(error)).not.toContain('hunter2');
  });
});

describe('redirects', () => {
  const auth = { token: 'abc' };
  const redirectTo =
    (location, status = 307) =>
    (_request, response) =>
      response.writeHead(status, { location }).end();

  test('one within the origin is followed', async () => {
    const { client, requests } = await setUp(
      (request, response, index) => (index === 0 ? redirectTo('/moved') : schema)(request, response),
      { auth },
    );
    expect(await client.ids.getContentById(1)).toBe(SCHEMA);
    expect(requests[1]).toMatchObject({ url: '/moved', headers: { authorization: 'Bearer abc' } });
  });

  test('another origin gets nothing', async () => {
    const other = await serve(schema);
    const { client } = await setUp(redirectTo(`${other.origin}/login?state=hunter2`), { auth });
    const error = await failure(client.ids.getContentById(1));
    expect(error).toMatchObject({ code: 'UNEXPECTED_RESPONSE', message: expect.stringContaining(`(${other.origin})`) });
    expect(other.requests).toEqual([]);
  });

  test('a loop ends, and a write is not turned into a read', async () => {
    const { client, requests } = await setUp(redirectTo('/again', 302));
    expect((await failure(client.artifacts.create('shop', NEW_ARTIFACT))).message).toContain('into a GET');
    expect((await failure(client.system.info())).message).toContain('does not end');
    expect(requests).toHaveLength(7);
  });
});
