import { expect, test } from 'vitest';
import { failureOf, ID, record, setUp, user, userV1, userV2 } from './support.ts';

const idFrom = async (serializer, topic = 'users') => (await serializer.serialize(topic, user)).headers[ID];

test('the version is the explicit one, else the latest on request, else the application’s, else the latest', async () => {
  const { add, serializer } = await setUp();
  const [first, second] = [await add('users', userV1), await add('users', userV2)];
  expect(await idFrom(serializer({ artifact: { version: '1' }, findLatest: true, schema: userV2 }))).toBe(first);
  expect(await idFrom(serializer({ findLatest: true, schema: userV1 }))).toBe(second);
  expect(await idFrom(serializer({ schema: userV1 }))).toBe(first);
  expect(await idFrom(serializer())).toBe(second);
  expect(await idFrom(serializer({ artifact: { version: 'latest' } }))).toBe(second);
  expect(await idFrom(serializer({ autoRegister: true, findLatest: true, schema: userV1 }))).toBe(first);
});

test('the application’s schema is found however it was laid out, also past the first page', async () => {
  const { add, serializer } = await setUp();
  const id = await add('users', JSON.stringify(userV1, null, 4));
  for (let index = 0; index < 25; index++) await add('users', record('User', { name: `f${index}`, type: 'int' }));
  expect(await idFrom(serializer({ schema: userV1 }))).toBe(id);
});

test('when no version has the schema, the error names the options that help, and nothing is written', async () => {
  const { add, serializer, versions } = await setUp();
  await add('users', userV2);
  const writer = serializer({ schema: userV1 });
  for (const topic of ['users', 'absent']) {
    const error = await failureOf(writer.serialize(topic, user));
    expect(error).toMatchObject({ code: 'SCHEMA_NOT_FOUND', retryable: false, destination: topic });
    expect(error.message).toMatch(/autoRegister.*findLatest.*artifact\.version/);
  }
  expect(await versions('users')).toHaveLength(1);
  const id = await add('users', userV1);
  expect(await idFrom(writer)).toBe(id);
});

test.each([{}, { artifact: { version: '9' } }])('a missing artifact is named (%o)', async (options) => {
  const { serializer } = await setUp();
  const error = await failureOf(serializer(options).serialize('absent', user));
  expect(error).toMatchObject({ code: 'SCHEMA_NOT_FOUND', message: expect.stringContaining('"absent"') });
});

test('a disabled version is never written with, though its messages still read', async () => {
  const { add, serializer, deserializer, setState, versions } = await setUp();
  const first = await add('users', userV1);
  await add('users', userV2);
  const queued = await serializer().serialize('users', user);
  await setState('users', 2, 'DISABLED');
  expect(await idFrom(serializer({ findLatest: true }))).toBe(first);
  for (const options of [{ artifact: { version: '2' } }, { schema: userV2 }, { schema: userV2, autoRegister: true }]) {
    await expect(idFrom(serializer(options))).rejects.toMatchObject({ code: 'SCHEMA_DISABLED', retryable: false });
  }
  expect(await versions('users')).toHaveLength(2);
  expect(await deserializer().deserialize(queued)).toEqual({ ...user, age: 7 });
});

test('an enabled or deprecated twin of a disabled version serves', async () => {
  const { add, serializer, setState } = await setUp();
  const id = await add('users', userV1);
  await add('users', userV1);
  await setState('users', 1, 'DEPRECATED');
  await setState('users', 2, 'DISABLED');
  expect(await idFrom(serializer({ schema: userV1 }))).toBe(id);
  expect(await idFrom(serializer({ schema: userV1, autoRegister: true }))).toBe(id);
});

test.each([{}, { schema: userV1 }, { schema: userV1, autoRegister: true }])(
  'an artifact of the other format is refused and left alone (%#)',
  async (options) => {
    const { add, serializer, versions } = await setUp();
    await add('users', { type: 'string' }, { artifactType: 'JSON' });
    await expect(idFrom(serializer(options))).rejects.toMatchObject({ code: 'WRONG_SCHEMA_FORMAT' });
    expect(await versions('users')).toHaveLength(1);
  },
);
