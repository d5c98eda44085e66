import { inspect } from 'node:util';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { SchemaResolver } from '@serdes-kit/schema-resolver';
import { expect, test } from 'vitest';
import { closing, failureOf, ID, record, setUp, user, userV1, userV2 } from './support.ts';

const order = record(
  'Order',
  { name: 'buyer', type: record('Buyer', { name: 'user', type: userV1 }) },
  { name: 'payer', type: 'User' },
);
const anOrder = { buyer: { user }, payer: user };
const users = ['readonly', 'developer', 'admin'].map((name) => ({
  username: name,
  password: `${name}-secret`,
  role: `sr-${name}`,
}));
const signedIn = (registry, name) => ({ ...registry, auth: { username: name, password: `${name}-secret` } });

test.each([
  ['FIND_OR_CREATE_VERSION', 1],
  ['CREATE_VERSION', 2],
])('%s registers once per serializer, however often the cache expires', async (ifExists, count) => {
  const { serializer, versions } = await setUp();
  for (let instance = 0; instance < 2; instance++) {
    const writer = serializer({ schema: userV1, autoRegister: { ifExists }, cache: { ttlMs: 0, maxEntries: 1 } });
    for (const topic of ['users', 'other', 'users', 'users']) await writer.serialize(topic, user);
  }
  expect(await versions('users')).toHaveLength(count);
});

test('FAIL keeps serving its own serializer and refuses the next, also on a shared resolver', async () => {
  const { serializer, registry } = await setUp();
  const resolver = closing(new SchemaResolver({ registry, cache: { ttlMs: 0 } }));
  const options = { registry: undefined, resolver, schema: userV1, autoRegister: { ifExists: 'FAIL' } };
  const first = serializer(options);
  expect(await first.serialize('users', user)).toEqual(await first.serialize('users', user));
  await expect(serializer(options).serialize('users', user)).rejects.toMatchObject({
    code: 'SCHEMA_REJECTED',
    retryable: false,
  });
});

test('two schemas for one artifact get two ids through one resolver', async () => {
  const { serializer, registry } = await setUp();
  const resolver = closing(new SchemaResolver({ registry }));
  const write = (schema, autoRegister) =>
    serializer({ registry: undefined, resolver, schema, autoRegister }).serialize('users', user);
  const registered = await Promise.all([write(userV1, true), write(userV2, true)]);
  expect(registered[0].headers[ID]).not.toBe(registered[1].headers[ID]);
  expect(await Promise.all([write(userV1, false), write(userV2, false)])).toEqual(registered);
});

test('a named version is created once, and not taken from other content', async () => {
  const { serializer, versions } = await setUp();
  const write = (schema) =>
    serializer({ schema, autoRegister: true, artifact: { version: '1.0.0' } }).serialize('users', user);
  expect(await write(userV1)).toEqual(await write(userV1));
  await expect(write(userV2)).rejects.toMatchObject({ code: 'SCHEMA_REJECTED' });
  expect((await versions('users')).map(({ version }) => version)).toEqual(['1.0.0']);
});

test('a rule violation is a refusal that keeps the registry’s causes', async () => {
  const { add, call, serializer } = await setUp();
  await add('users', userV1);
  await call('POST', '/admin/rules', { ruleType: 'COMPATIBILITY', config: 'BACKWARD' });
  const schema = record('User', { name: 'nickname', type: 'string' });
  const error = await failureOf(serializer({ schema, autoRegister: true }).preload('users'));
  expect(error).toMatchObject({ code: 'SCHEMA_REJECTED', retryable: false, cause: { status: 409 } });
  expect(error.message).toContain('nickname');
});

test.each([
  ['RuleViolationException', { code: 'SCHEMA_REJECTED' }],
  ['ReadOnlyStorageException', { code: 'REGISTRY_UNAVAILABLE', retryable: true }],
])('a registry that refuses writes with %s still serves the version that it has', async (name, refusal) => {
  const { add, serializer, proxy } = await setUp();
  const id = await add('users', userV1);
  await proxy.fail({ status: 409, body: JSON.stringify({ status: 409, name, title: 'No' }) }, /^POST \/groups/);
  const writer = serializer({ schema: userV1, autoRegister: true });
  expect((await writer.serialize('users', user)).headers[ID]).toBe(id);
  await expect(writer.serialize('new', user)).rejects.toMatchObject(refusal);
});

test.each(['latest', 'branch=latest'])('the version %s is not taken as the name of the new one', async (version) => {
  const { serializer, versions } = await setUp();
  await serializer({ schema: userV1, autoRegister: true, artifact: { version } }).preload('users');
  expect(await versions('users')).toMatchObject([{ version: '1' }]);
});

test('many producers start at once against an empty registry', async () => {
  const { serializer, deserializer } = await setUp();
  const producers = Array.from({ length: 25 }, () =>
    serializer({ schema: order, autoRegister: true, dereferenced: false }),
  );
  const messages = await Promise.all(producers.map((producer) => producer.serialize('orders', anOrder)));
  expect(new Set(messages.map(({ headers }) => headers[ID])).size).toBe(1);
  expect(await deserializer().deserialize(messages[0])).toEqual(anOrder);
});

test.each(['VersionAlreadyExistsException', 'ArtifactAlreadyExistsException'])(
  'a race lost with %s is run again',
  async (name) => {
    const { serializer, proxy, versions } = await setUp();
    await proxy.fail(
      {
        status: 409,
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ status: 409, name, title: 'Exists' }),
      },
      /^POST/,
    );
    const writing = serializer({ schema: userV1, autoRegister: true }).serialize('users', user);
    await expect
      .poll(() => proxy.requests.filter((line) => line.startsWith('POST')).length, { interval: 2, timeout: 40_000 })
      .toBeGreaterThan(1);
    await proxy.heal();
    await writing;
    expect(await versions('users')).toHaveLength(1);
  },
);

test.each([true, false])('read-only credentials find what was registered (dereferenced: %s)', async (dereferenced) => {
  const { serializer, registry } = await setUp({ users });
  const write = (name, autoRegister) =>
    serializer({ registry: signedIn(registry, name), schema: order, dereferenced, autoRegister }).serialize(
      'orders',
      anOrder,
    );
  const refusal = await failureOf(write('readonly', true));
  expect(refusal).toMatchObject({
    code: 'REGISTRY_UNAUTHORIZED',
    retryable: true,
    message: expect.stringContaining('sr-developer'),
  });
  expect(inspect(refusal, { depth: null, showHidden: true })).not.toMatch(
    new RegExp(`-secret|${btoa('readonly:readonly-secret')}`),
  );
  const registered = await write('developer', true);
  expect(await write('readonly', false)).toEqual(registered);
  expect(await write('readonly', true)).toEqual(registered);
});

test('versions with one text and different references are told apart', async () => {
  const { registry } = await setUp();
  const write = (type, value, autoRegister) => {
    const references = [{ name: 'part.json', schema: { type } }];
    return closing(
      new JsonSchemaSerializer({ registry, schema: { $ref: 'part.json' }, references, autoRegister }),
    ).serialize('t', value);
  };
  const registered = [await write('integer', 1, true), await write('string', 'a', true)];
  expect(registered[0].headers).not.toEqual(registered[1].headers);
  expect([await write('integer', 1, false), await write('string', 'a', false)]).toEqual(registered);
});

test('parts that refer to each other register once, and are found and enforced', async () => {
  const { registry, versions } = await setUp();
  const node = (next) => ({ type: 'object', properties: { next: { $ref: next }, leaf: { $ref: 'leaf.json' } } });
  const references = [
    { name: 'a.json', schema: node('b.json') },
    { name: 'b.json', schema: node('a.json') },
    { name: 'leaf.json', schema: { type: 'integer' } },
  ];
  const value = { next: { next: { leaf: 1 } } };
  const write = (autoRegister) =>
    closing(new JsonSchemaSerializer({ registry, schema: { $ref: 'a.json' }, references, autoRegister })).serialize(
      't',
      value,
    );
  const message = await write(true);
  expect([await write(true), await write(false)]).toEqual([message, message]);
  for (const artifactId of ['t', 'a.json', 'leaf.json']) expect(await versions(artifactId)).toHaveLength(1);
  const reader = closing(new JsonSchemaDeserializer({ registry }));
  expect(await reader.deserialize(message)).toEqual(value);
  await expect(reader.deserialize({ ...message, payload: '{"next":{"next":{"leaf":"x"}}}' })).rejects.toMatchObject({
    path: '/next/next/leaf',
  });
});

test('a refresh registers a deleted version again, but not a disabled one', async () => {
  const { serializer, call, setState, versions } = await setUp();
  const writer = serializer({ schema: userV1, autoRegister: { ifExists: 'CREATE_VERSION' }, cache: { ttlMs: 0 } });
  await writer.serialize('users', user);
  await call('DELETE', '/groups/default/artifacts/users');
  const message = await writer.serialize('users', user);
  expect(message.headers[ID]).toBe(BigInt((await versions('users'))[0].contentId));
  await setState('users', 1, 'DISABLED');
  await expect(writer.serialize('users', user)).rejects.toMatchObject({ code: 'SCHEMA_DISABLED' });
  expect(await versions('users')).toHaveLength(1);
});

test('a reference whose target is gone is named', async () => {
  const { add, deserializer } = await setUp();
  const references = [{ name: 'shop.User', artifactId: 'gone', version: '1' }];
  const id = await add('orders', record('Order', { name: 'user', type: 'User' }), { references });
  const error = await failureOf(deserializer().preload(id));
  expect(error).toMatchObject({
    code: 'MISSING_REFERENCE',
    schemaId: id,
    message: expect.stringMatching(/shop\.User.*"gone"/),
  });
});
