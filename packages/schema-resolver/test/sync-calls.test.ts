import { expect, test } from 'vitest';
import { failureOf, ID, messageWith, setUp, user, userV1, userV2 } from './support.ts';

const patiently = { timeout: 40_000 };
const codeOf = async (call) => (await failureOf(call)).code;

test('a cold sync call throws SCHEMA_NOT_LOADED and starts the look-up', async () => {
  const { add, serializer, deserializer } = await setUp();
  const id = await add('users', userV1);
  const [writer, reader] = [serializer(), deserializer()];
  const calls = [() => writer.serializeSync('users', user).headers[ID], () => reader.deserializeSync(messageWith(id))];
  for (const call of calls) expect(await failureOf(call)).toMatchObject({ code: 'SCHEMA_NOT_LOADED', retryable: true });
  await expect.poll(() => calls.map((call) => call()), patiently).toEqual([id, user]);
});

test('a sync caller hears that its id is unknown, however late it comes back', async () => {
  const { deserializer, serializer } = await setUp();
  const cache = { unknownIdTtlMs: 0 };
  const [writer, reader] = [serializer({ cache }), deserializer({ cache })];
  await expect.poll(() => codeOf(() => reader.deserializeSync(messageWith(404n))), patiently).toBe('UNKNOWN_SCHEMA_ID');
  await expect.poll(() => codeOf(() => writer.serializeSync('absent', user)), patiently).toBe('SCHEMA_NOT_FOUND');
});

test('during an outage a sync call says why nothing is loaded', async () => {
  const { deserializer, proxy } = await setUp();
  await proxy.fail({ status: 401 });
  const reader = deserializer();
  await expect
    .poll(() => failureOf(() => reader.deserializeSync(messageWith(1n))), patiently)
    .toMatchObject({ code: 'SCHEMA_NOT_LOADED', cause: { code: 'REGISTRY_UNAUTHORIZED' } });
});

test('preload takes an id in any form, one version, or a whole artifact', async () => {
  const { add, deserializer, setState, proxy } = await setUp();
  const ids = [];
  for (let index = 0; index < 25; index++) ids.push(await add('users', { ...userV1, doc: `${index}` }));
  await add('users', { type: 'record', name: 'Broken' });
  await setState('users', 3, 'DISABLED');
  for (const schemas of [ids[0], Number(ids[0]), `${ids[0]}`, { artifactId: 'users', version: '1' }]) {
    const reader = deserializer();
    await reader.preload(schemas);
    expect(reader.deserializeSync(messageWith(ids[0]))).toEqual(user);
    expect(await codeOf(() => reader.deserializeSync(messageWith(ids[1])))).toBe('SCHEMA_NOT_LOADED');
  }
  const reader = deserializer();
  await reader.preload({ artifactId: 'users' });
  await proxy.fail('refuse');
  expect(ids.map((id) => reader.deserializeSync(messageWith(id)))).toEqual(ids.map(() => user));
});

test.each([
  ['users', 'INVALID_ARGUMENT'],
  [{ artifact: 'users' }, 'INVALID_ARGUMENT'],
  [{ artifactId: 'absent' }, 'SCHEMA_NOT_FOUND'],
  [{ artifactId: 'json' }, 'WRONG_SCHEMA_FORMAT'],
  [404, 'UNKNOWN_SCHEMA_ID'],
])('preload(%o) fails with %s', async (schemas, code) => {
  const { add, deserializer } = await setUp();
  await add('json', { type: 'object' }, { artifactType: 'JSON' });
  expect(await codeOf(deserializer().preload(schemas))).toBe(code);
});

test('a preloaded serializer works with the cache turned off', async () => {
  const { add, serializer } = await setUp();
  const id = await add('users', userV2);
  const writer = serializer({ cache: { ttlMs: 0 } });
  await writer.preload('users');
  expect(writer.serializeSync('users', user).headers[ID]).toBe(id);
});
