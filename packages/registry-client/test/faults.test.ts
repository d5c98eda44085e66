import { RegistryError } from '@serdes-kit/registry-client';
import { describe, expect, test } from 'vitest';
import { sendJson, sendProblem } from './support/recording-server.ts';
import { ARTIFACT, failure, NEW_ARTIFACT, NEW_VERSION, SCHEMA, setUp, VERSION } from './support/setup.ts';

const PAGE = '<!DOCTYPE html><html><body>Sign in</body></html>';
const html = (status) => (response) => response.writeHead(status, { 'content-type': 'text/html' }).end(PAGE);
const empty =
  (status, headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end();
const problem = (status, name) => (response) => sendProblem(response, status, name);
const reset = (response) => response.socket.resetAndDestroy();
const cutShort = (response) =>
  response.writeHead(200, { 'content-length': 99 }).write('"str', () => response.destroy());
const hang = () => {};

describe('errors', () => {
  test.each([
    ['an unknown id', problem(404, 'ContentNotFoundException'), 'NOT_FOUND', false, 1],
    ['a wrong base path', problem(404, 'NotFoundException'), 'WRONG_URL', true, 1],
    ["a gateway's 404", html(404), 'WRONG_URL', true, 1],
    ["a gateway's 400", html(400), 'UNEXPECTED_RESPONSE', true, 1],
    ['an empty 401', empty(401), 'UNAUTHORIZED', true, 1],
    ['an empty 403', empty(403), 'UNAUTHORIZED', true, 1],
    ['a login page', html(200), 'UNEXPECTED_RESPONSE', true, 1],
    ['a login page with no content type', (response) => response.end(PAGE), 'UNEXPECTED_RESPONSE', true, 1],
    ['an empty 200', empty(200), 'UNEXPECTED_RESPONSE', true, 1],
    ['a conflict', problem(409, 'ConflictException'), 'CONFLICT', false, 1],
    ['a feature that is off', problem(405, 'NotAllowedException'), 'REJECTED', false, 1],
    ['a missing comment', problem(500, 'CommentNotFoundException'), 'NOT_FOUND', false, 1],
    ['a 429', empty(429), 'UNAVAILABLE', true, 3],
    ['a 500', problem(500, 'SchemaException'), 'UNAVAILABLE', true, 3],
    ['a 501', empty(501), 'UNAVAILABLE', true, 1],
    ['an HTML 503', html(503), 'UNAVAILABLE', true, 3],
    ['a reset', reset, 'CONNECTION_FAILED', true, 3],
    ['a body cut short', cutShort, 'CONNECTION_FAILED', true, 3],
  ])('%s', async (_name, answer, code, retryable, tries) => {
    const { client, requests } = await setUp((_request, response) => answer(response));
    const error = await failure(client.ids.getContentById(1));
    expect(error).toBeInstanceOf(RegistryError);
    expect(error).toMatchObject({ code, retryable });
    expect(error.message).not.toContain('Sign in');
    expect(requests).toHaveLength(tries);
  });

  test('a wrong path names the address tried and the one expected', async () => {
    const { client, url } = await setUp((_request, response) => html(404)(response));
    const { message } = await failure(client.system.info());
    expect(message).toContain(`GET ${url}/system/info answered 404`);
    expect(message).toContain('ends in /apis/registry/v3');
  });

  test.each([409, 400])('a rule violation keeps its facts when it is a %i', async (status) => {
    const causes = [{ description: 'age', context: '/fields/1' }];
    const { client } = await setUp((_request, response) =>
      sendProblem(response, status, 'RuleViolationException', { causes }),
    );
    const error = await failure(client.versions.create(ARTIFACT, NEW_VERSION));
    expect(JSON.parse(JSON.stringify(error))).toEqual({
      name: 'RegistryError',
      code: 'RULE_VIOLATION',
      retryable: false,
      status,
      exceptionName: 'RuleViolationException',
      detail: 'RuleViolationException: detail',
      causes,
      message: expect.stringContaining('age at /fields/1'),
    });
  });

  test('the status comes from HTTP, not from the body', async () => {
    const body = { status: 500, entity: { status: 500, name: 'UnauthorizedException', title: 'Not authenticated.' } };
    const { client } = await setUp((_request, response) => sendJson(response, body, 401));
    expect(await failure(client.groups.get('g'))).toMatchObject({
      status: 401,
      exceptionName: 'UnauthorizedException',
    });
  });

  test.each([
    (c) => c.versions.get(ARTIFACT),
    (c) => c.versions.list(ARTIFACT).toArray(),
    (c) => c.ids.referencesByContentId(1),
    (c) => c.artifacts.create('shop', NEW_ARTIFACT),
    (c) => c.artifacts.delete(ARTIFACT),
    (c) => c.data.export().next(),
  ])("another service's JSON is not taken for a result (%#)", async (call) => {
    const { client } = await setUp((_request, response) => sendJson(response, { message: 'Welcome' }));
    expect(await failure(call(client))).toMatchObject({ code: 'UNEXPECTED_RESPONSE', status: 200 });
  });

  test.each([
    ['declared', (response) => response.writeHead(200, { 'content-length': 1e9 }).write('"')],
    ['chunked', (response) => response.write('x'.repeat(2000))],
  ])('an answer over the limit is dropped before its end: %s', async (_name, answer) => {
    const { client } = await setUp((_request, response) => answer(response), { maxResponseBytes: 1000 });
    expect(await failure(client.ids.getContentById(1))).toMatchObject({ code: 'RESPONSE_TOO_LARGE' });
  });

  test.each([
    ['headers', hang],
    ['body', (response) => response.write('"')],
  ])('a hang before the %s times out', async (_name, answer) => {
    const { client } = await setUp((_request, response) => answer(response), { timeoutMs: 30 });
    expect(await failure(client.ids.getContentById(1))).toMatchObject({ code: 'TIMEOUT', retryable: true });
  });
});

describe('retries', () => {
  const inTurn =
    (...answers) =>
    (_request, response, index) =>
      answers[index](response);
  const schema = (response) => response.end(SCHEMA);
  const created = (response) => sendJson(response, { artifact: VERSION, version: VERSION });

  test('a read succeeds after a reset and a 503, with growing waits', async () => {
    const { client, requests } = await setUp(inTurn(reset, empty(503), schema), { backoffMs: 40 });
    expect(await client.ids.getContentById(1)).toBe(SCHEMA);
    expect(requests[1].at - requests[0].at).toBeGreaterThan(35);
    expect(requests[2].at - requests[1].at).toBeGreaterThan(75);
  });

  test('a read is tried again after a hang', async () => {
    const { client } = await setUp((_request, response, index) => index > 0 && schema(response), {
      timeoutMs: 200,
      attempts: 15,
    });
    expect(await client.ids.getContentById(1)).toBe(SCHEMA);
  });

  test('Retry-After is obeyed', async () => {
    const { client, requests } = await setUp(inTurn(empty(429, { 'retry-after': '1' }), schema));
    await client.ids.getContentById(1);
    expect(requests[1].at - requests[0].at).toBeGreaterThan(990);
  });

  test.each(['3600', new Date(Date.now() + 3_600_000).toUTCString()])(
    'a long Retry-After fails at once (%#)',
    async (wait) => {
      const { client } = await setUp(inTurn(empty(503, { 'retry-after': wait })));
      expect((await failure(client.ids.getContentById(1))).retryAfterMs).toBeGreaterThan(3_000_000);
    },
  );

  test.each([reset, empty(500), empty(503)])(
    'a write that may have been applied is not repeated (%#)',
    async (answer) => {
      const { client, requests } = await setUp((_request, response) => answer(response));
      const error = await failure(client.versions.create(ARTIFACT, NEW_VERSION));
      await failure(client.artifacts.create('shop', NEW_ARTIFACT, { ifExists: 'CREATE_VERSION' }));
      await failure(client.artifacts.create('shop', NEW_ARTIFACT));
      expect(error.message).toContain('may have been applied');
      expect(requests).toHaveLength(3);
    },
  );

  test.each([
    ['SchemaException', 'drafts 4, 6 and 7'],
    ['UncheckedIOException', '$ref'],
    ['StackOverflowError', 'cycle'],
  ])('a write that the server fails on with %s is sent once', async (name, cause) => {
    const { client, requests } = await setUp((_request, response) => sendProblem(response, 500, name));
    const error = await failure(client.artifacts.create('shop', NEW_ARTIFACT, { ifExists: 'FIND_OR_CREATE_VERSION' }));
    expect(error).toMatchObject({ code: 'REJECTED', retryable: false, status: 500, exceptionName: name });
    expect(error.message).toContain(cause);
    expect((await failure(client.versions.create(ARTIFACT, NEW_VERSION))).message).not.toContain('may have been');
    expect(requests).toHaveLength(2);
  });

  test.each([
    ['URISyntaxException: Illegal character in path', 'REJECTED', 1],
    ['SQLException: Connection is closed', 'UNAVAILABLE', 3],
  ])('a write that fails with the wrapped %s is %s', async (detail, code, tries) => {
    const { client, requests } = await setUp((_request, response) =>
      sendProblem(response, 500, 'RuntimeException', { detail }),
    );
    const error = await failure(client.artifacts.create('shop', NEW_ARTIFACT, { ifExists: 'FIND_OR_CREATE_VERSION' }));
    expect([error.code, requests.length]).toEqual([code, tries]);
  });

  test('any write is repeated after a 429', async () => {
    const { client } = await setUp(inTurn(empty(429), created));
    expect((await client.artifacts.create('shop', NEW_ARTIFACT)).version.contentId).toBe(3n);
  });

  test('any write is repeated after a refused connection', async () => {
    const { client, server, close, requests } = await setUp(inTurn(created), { backoffMs: 30, attempts: 8 });
    const { port } = server.address();
    await close();
    const creating = client.artifacts.create('shop', NEW_ARTIFACT);
    setTimeout(() => server.listen(port, '127.0.0.1'), 50);
    expect((await creating).version.globalId).toBe(7n);
    expect(requests).toHaveLength(1);
  });

  test('find-or-create is repeated after a reset and after a lost race', async () => {
    const { client } = await setUp(inTurn(reset, problem(409, 'VersionAlreadyExistsException'), created));
    const { version } = await client.artifacts.create('shop', NEW_ARTIFACT, { ifExists: 'FIND_OR_CREATE_VERSION' });
    expect(version.version).toBe('1');
  });

  test('a named version that exists is no race', async () => {
    const { client, requests } = await setUp(inTurn(problem(409, 'VersionAlreadyExistsException')));
    const body = { ...NEW_ARTIFACT, firstVersion: { ...NEW_VERSION, version: '1' } };
    await failure(client.artifacts.create('shop', body, { ifExists: 'FIND_OR_CREATE_VERSION' }));
    expect(requests).toHaveLength(1);
  });

  test('a delete whose answer was lost succeeds, and one of nothing does not', async () => {
    const missing = problem(404, 'ArtifactNotFoundException');
    const { client } = await setUp(inTurn(reset, missing, missing));
    await client.artifacts.delete(ARTIFACT);
    expect(await failure(client.artifacts.delete(ARTIFACT))).toMatchObject({ code: 'NOT_FOUND' });
  });
});
