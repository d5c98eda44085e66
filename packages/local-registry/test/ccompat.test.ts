import { expect, test } from 'vitest';
import { record, startForTest, version } from './http.ts';

const address = record({ city: 'string' }, 'Address');
const schemaOf = (schema: unknown, more = {}) => ({ schema: JSON.stringify(schema), ...more });

async function setUp(options = {}) {
  const api = await startForTest(options);
  /** The body, or for a failure its status and code. */
  async function call(method: string, path: string, body?: object, headers = {}) {
    const response = await fetch(api.registry.confluentUrl + path, {
      method,
      headers: { 'content-type': 'application/vnd.schemaregistry.v1+json', ...headers },
      body: body && JSON.stringify(body),
    });
    const answer = JSON.parse((await response.text()) || '{}');
    return response.ok ? answer : `${response.status} ${answer.error_code}`;
  }
  return { ...api, call };
}

test('a subject is an artifact of the default group, and an id is its contentId', async () => {
  const { call, create, get } = await setUp();
  await create('padding', 'AVRO', version(address));
  await create('a/b', 'AVRO', { ...version(address), version: 'first' }, '', 'default');
  const references = [{ name: 'Address', subject: 'a/b', version: 1 }];
  const user = schemaOf(record({ home: 'Address' }), { references });
  for (let again = 0; again < 2; again++)
    expect(await call('POST', '/subjects/users/versions', user)).toEqual({ id: 2 });
  expect(await get('/ids/contentIds/2/references')).toEqual([{ name: 'Address', artifactId: 'a/b', version: 'first' }]);
  expect(await call('GET', '/schemas/ids/2')).toEqual(user);
  expect(await call('GET', '/subjects')).toEqual(['a/b', 'users']);
  expect(await call('GET', '/subjects/a%2Fb/versions/1/schema')).toEqual(address);
  expect(await call('GET', '/schemas/ids/2/versions')).toEqual([{ subject: 'users', version: 1 }]);
  const found = { ...user, subject: 'users', version: 1, id: 2 };
  expect([await call('POST', '/subjects/users', user), await call('GET', '/subjects/users/versions/latest')]).toEqual([
    found,
    found,
  ]);
  expect(await call('DELETE', '/subjects/a%2Fb')).toBe('422 42206');
});

test('other white space matches only with normalize', async () => {
  const { call } = await setUp();
  await call('POST', '/subjects/a/versions', schemaOf(address));
  const spaced = { schema: JSON.stringify(address, null, 2) };
  expect(await call('POST', '/subjects/a', spaced)).toBe('404 40403');
  expect(await call('POST', '/subjects/a/versions?normalize=true', spaced)).toEqual({ id: 1 });
  expect(await call('POST', '/subjects/a/versions', spaced)).toEqual({ id: 2 });
});

test.each([
  ['GET', '/schemas/ids/9', undefined, '404 40403'],
  ['GET', '/schemas/guids/c28d4805-5fb7-4634-b22c-d01d2e26f768', undefined, '404 404'],
  ['GET', '/subjects/b/versions', undefined, '404 40401'],
  ['GET', '/subjects/a/versions/2', undefined, '404 40402'],
  ['GET', '/subjects/a/versions/two', undefined, '422 42202'],
  ['GET', '/config/a', undefined, '404 40408'],
  ['PUT', '/config', { compatibility: 'SIDEWAYS' }, '422 42203'],
  ['POST', '/subjects/a/versions', schemaOf({ type: 'record' }), '422 42201'],
  ['POST', '/subjects/b/versions', schemaOf({ type: 'string' }, { schemaType: 'JSON' }), '422 42201'],
  [
    'POST',
    '/subjects/b/versions',
    schemaOf('A', { references: [{ name: 'A', subject: 'a', version: 5 }] }),
    '422 42201',
  ],
  ['DELETE', '/subjects/a?permanent=true', undefined, '404 40405'],
])('%s %s with %j is %s', async (method, path, body, outcome) => {
  const { call } = await setUp();
  await call('POST', '/subjects/a/versions', schemaOf(address));
  expect(await call(method, path, body)).toBe(outcome);
});

test('a level is enforced, and can be asked about', async () => {
  const { call } = await setUp();
  await call('POST', '/subjects/a/versions', schemaOf('int'));
  expect(await call('GET', '/config')).toEqual({ compatibilityLevel: 'NONE' });
  await call('PUT', '/config/a', { compatibility: 'BACKWARD' });
  expect(await call('POST', '/compatibility/subjects/a/versions/1', schemaOf('long'))).toEqual({ is_compatible: true });
  expect(await call('POST', '/compatibility/subjects/a/versions', schemaOf('null'))).toMatchObject({
    is_compatible: false,
  });
  expect(await call('POST', '/subjects/a/versions', schemaOf('null'))).toBe('409 409');
});

test('a soft delete keeps the id, and a permanent one does not', async () => {
  const { call } = await setUp();
  for (const type of ['int', 'long']) await call('POST', '/subjects/a/versions', schemaOf(type));
  expect(await call('DELETE', '/subjects/a/versions/2')).toBe(2);
  expect([await call('GET', '/subjects/a/versions'), await call('GET', '/subjects/a/versions/2')]).toEqual([
    [1],
    '404 40402',
  ]);
  expect(await call('GET', '/subjects/a/versions/2?deleted=true')).toMatchObject({ id: 2 });
  expect(await call('DELETE', '/subjects/a')).toEqual([1]);
  expect(await call('GET', '/schemas/ids/2')).toMatchObject({ schema: '"long"' });
  expect(await call('DELETE', '/subjects/a?permanent=true')).toEqual([1, 2]);
  expect(await call('GET', '/schemas/ids/2')).toBe('404 40403');
});

test('the roles are the same', async () => {
  const { call } = await setUp({ users: [{ username: 'a', password: 'b', role: 'sr-readonly' }] });
  const login = { authorization: `Basic ${btoa('a:b')}` };
  expect([await call('GET', '/subjects'), await call('GET', '/subjects', undefined, login)]).toEqual([
    '401 undefined',
    [],
  ]);
  expect(await call('POST', '/subjects/a/versions', schemaOf('int'), login)).toBe('403 undefined');
});
