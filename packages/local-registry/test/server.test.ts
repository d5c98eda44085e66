import { once } from 'node:events';
import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { handlers } from '../src/api/index.ts';
import { OPERATIONS } from '../src/http/operations.ts';
import { startLocalRegistry } from '../src/index.ts';
import { startForTest, version } from './http.ts';

test('close() drops a connection in mid-request, and the port can be used again', async () => {
  const first = await startLocalRegistry();
  expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/apis\/registry\/v3$/);
  const port = Number(new URL(first.url).port);
  const socket = connect(port, '127.0.0.1');
  socket.write(
    'POST /apis/registry/v3/groups HTTP/1.1\r\nhost: x\r\nexpect: 100-continue\r\ncontent-length: 9\r\n\r\n',
  );
  await once(socket, 'data');
  await Promise.all([once(socket, 'close'), first.close(), first[Symbol.asyncDispose]()]);

  const { registry, outcome } = await startForTest({ port });
  expect(registry.url).toBe(first.url);
  expect(await outcome('GET', '/system/info')).toBe('200');
  await expect(startLocalRegistry({ port })).rejects.toThrow(`Cannot listen on port ${port}: it is in use`);
});

const user = { username: 'a', password: 'secret', role: 'sr-admin' };

test.each([
  [{ prot: 1 }, 'Did you mean "port"?'],
  [{ port: 70_000 }, 'Option "port" must be a whole number from 0 to 65535'],
  [{ schemas: new URL('http://localhost/schemas') }, 'a path or a file URL'],
  [{ users: [{ ...user, role: 'admin' }] }, 'Did you mean "sr-admin"?'],
  [{ users: [{ ...user, username: 'a:b' }] }, 'has a colon'],
  [{ cors: ['localhost:5173'] }, 'Option "cors[0]" must be an origin'],
  [{ cors: ['http://localhost:5173/app'] }, 'Option "cors[0]" must be an origin'],
  [{ users: [user, user] }, '"users[1].username" repeats'],
])('refuses the options %j', async (options, message) => {
  await expect(startLocalRegistry(options as never)).rejects.toMatchObject({
    code: 'INVALID_OPTION',
    message: expect.stringContaining(message),
  });
});

test('a body over the limit is 413, and the next request works', async () => {
  const { create } = await startForTest({ maxBodyBytes: 1000 });
  expect((await create('a', 'JSON', version({ title: 'x'.repeat(500_000) }))).status).toBe(413);
  expect((await create('a', 'JSON', version({}))).status).toBe(200);
});

test('a compressed body is held to the limit too', async () => {
  const { registry } = await startForTest({ maxBodyBytes: 1000 });
  const post = async (body: Uint8Array) => {
    const headers = { 'content-type': 'application/json', 'content-encoding': 'gzip' };
    return (await fetch(`${registry.url}/groups`, { method: 'POST', headers, body })).status;
  };
  expect(await post(gzipSync(`{"groupId":"g"}${' '.repeat(2000)}`))).toBe(413);
  expect(await post(Buffer.from('{"groupId":"g"}'))).toBe(400);
  expect(await post(gzipSync('{"groupId":"g"}'))).toBe(200);
});

test.each([
  ['POST', '/groups', '{"groupId":', '400 BadRequestException'],
  ['POST', '/groups', '[]', '400 BadRequestException'],
  ['POST', '/groups', '{}', '400 MissingRequiredParameterException'],
  ['POST', '/groups/g/artifacts', '{"artifactType":"JSON","labels":[]}', '400 BadRequestException'],
  ['POST', '/groups/g/artifacts?ifExists=MAYBE', '{}', '404 NotFoundException'],
  ['GET', '/groups/%E0%A4', undefined, '400 BadRequestException'],
  ['GET', '/groups?limit=many', undefined, '404 NotFoundException'],
  ['GET', '/groups/__proto__', undefined, '404 GroupNotFoundException'],
  ['GET', '/groups/g/artifacts/a/versions/branch=', undefined, '400 ValidationException'],
  ['PATCH', '/groups', '{}', '405 NotAllowedException'],
])('%s %s with %s is %s', async (method, path, body, expected) => {
  const { outcome } = await startForTest();
  expect(await outcome(method, path, body)).toBe(expected);
});

test('each operation that it lacks answers 501 with its name', async () => {
  const { send } = await startForTest();
  expect(OPERATIONS.map(([id]) => id)).toEqual(expect.arrayContaining(Object.keys(handlers)));
  const lacking = OPERATIONS.filter(([id]) => !(id in handlers));
  expect([OPERATIONS.length, lacking.length]).toEqual([79, 13]);
  for (const [id, method, path] of lacking) {
    const { status, body } = await send(method, path.replace(/\{\w+\}/, 'x'));
    expect([status, body.title]).toEqual([501, `The local registry does not implement ${id}.`]);
  }
});

test('text that no header can hold does not break the answer', async () => {
  const { send, create } = await startForTest();
  await create('a', 'JSON', { content: { content: '{}', contentType: 'text/é\r\nx-extra: 1' } });
  const { status, headers } = await send('GET', '/ids/globalIds/1');
  expect([status, headers.get('x-extra')]).toEqual([200, null]);
});

test('each role may do what it should and no more', async () => {
  const roles = ['sr-readonly', 'sr-developer', 'sr-admin'] as const;
  const { send } = await startForTest({ users: roles.map((role) => ({ username: role, password: 'pä:ss', role })) });
  const statuses = async (credentials?: string) => {
    const headers = credentials ? { authorization: `Basic ${Buffer.from(credentials).toString('base64')}` } : undefined;
    const answers = [
      await send('GET', '/system/info', undefined, headers),
      await send('GET', '/groups', undefined, headers),
      await send('POST', '/groups/g/artifacts?dryRun=true', { artifactType: 'JSON' }, headers),
      await send('POST', '/groups/g/artifacts', { artifactType: 'JSON' }, headers),
      await send('DELETE', '/admin/rules?dryRun=true', undefined, headers),
    ];
    return answers.map(({ status }) => status);
  };
  expect(await statuses()).toEqual([200, 401, 401, 401, 401]);
  expect(await statuses('sr-admin:wrong')).toEqual([401, 401, 401, 401, 401]);
  expect(await statuses('sr-readonly:pä:ss')).toEqual([200, 200, 200, 403, 403]);
  expect(await statuses('sr-developer:pä:ss')).toEqual([200, 200, 200, 200, 403]);
  expect(await statuses('sr-admin:pä:ss')).toEqual([200, 200, 200, 200, 204]);
});

test('only the listed origins may call from a browser, and their preflights need no sign-in', async () => {
  const origin = 'http://localhost:5173';
  const preflight = { 'access-control-request-method': 'POST', 'access-control-request-headers': 'authorization' };
  const { send } = await startForTest({ cors: ['HTTP://LocalHost:5173/'], users: [{ ...user, role: 'sr-admin' }] });
  const asked = await send('OPTIONS', '/groups', undefined, { origin, ...preflight });
  expect(asked.status).toBe(204);
  expect(Object.fromEntries(asked.headers)).toMatchObject({
    'access-control-allow-origin': origin,
    'access-control-allow-headers': 'authorization',
  });
  const refused = await send('GET', '/groups', undefined, { origin });
  expect([refused.status, refused.headers.get('access-control-allow-origin')]).toEqual([401, origin]);

  const other = { origin: 'http://localhost:5174' };
  expect((await send('OPTIONS', '/groups', undefined, { ...other, ...preflight })).status).toBe(403);
  expect((await send('GET', '/system/info', undefined, other)).headers.has('access-control-allow-origin')).toBe(false);
  const byDefault = await (await startForTest()).send('GET', '/system/info', undefined, { origin });
  expect(byDefault.headers.has('access-control-allow-origin')).toBe(false);
});
