import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { RoutingDeserializer } from '@serdes-kit/schema-resolver';
import { expect, test } from 'vitest';
import { closing, failureOf, ID, messageWith, record, setUp, user, userV1, userV2 } from './support.ts';

const refund = { title: 'Refund', type: 'object', required: ['amount'] };
const JSON_TYPE = { artifactType: 'JSON' };

test.each([
  [userV1, 'avro', 'shop.User'],
  [{ type: 'enum', name: 'a.b.E', namespace: 'ignored', symbols: [] }, 'avro', 'a.b.E'],
  [{ type: 'fixed', name: 'F', namespace: '', size: 1 }, 'avro', 'F'],
  [['null', userV1], 'avro', undefined],
  [{ type: 'map', values: 'int', title: 'No' }, 'avro', undefined],
  [{ ...refund, $id: 'urn:refund' }, 'json-schema', 'Refund'],
  [{ $id: 'urn:refund', name: 'No' }, 'json-schema', 'urn:refund'],
  [{ type: 'integer' }, 'json-schema', undefined],
])('every class gives the schema of %j, whatever its own format', async (schema, format, name) => {
  const { add, deserializer, registry } = await setUp();
  const id = await add('a', schema, format === 'avro' ? {} : JSON_TYPE);
  const readers = [deserializer(), closing(new JsonSchemaDeserializer({ registry }))];
  const routers = readers.map((reader) => closing(new RoutingDeserializer({ registry, routes: { other: reader } })));
  for (const reader of [...readers, ...routers]) {
    expect(await reader.schemaOf(messageWith(id))).toEqual({ id, format, name, text: JSON.stringify(schema) });
  }
});

test('for a schema that is valid in both formats, the encoding header decides', async () => {
  const { serializer, registry } = await setUp();
  const message = await serializer({ schema: { type: 'string', title: 'T' }, autoRegister: true }).serialize('a', '');
  const reader = closing(new JsonSchemaDeserializer({ registry }));
  expect(await reader.schemaOf(message)).toMatchObject({ format: 'avro', name: undefined });
  expect(await reader.schemaOf(messageWith(message.headers[ID]))).toMatchObject({ format: 'json-schema', name: 'T' });
  expect(await failureOf(reader.schemaOf(messageWith(999n)))).toMatchObject({ code: 'UNKNOWN_SCHEMA_ID' });
});

async function queue(more = {}) {
  const { serializer, deserializer, registry } = await setUp();
  const write = (schema, value, topic) => serializer({ schema, autoRegister: true }).serialize(topic, value);
  const refunds = closing(new JsonSchemaSerializer({ registry, schema: refund, autoRegister: true, validate: false }));
  const routes = {
    'shop.User': deserializer({ readerSchema: userV2 }),
    Refund: new JsonSchemaDeserializer({ registry }),
    ...more,
  };
  return {
    routes,
    router: closing(new RoutingDeserializer({ registry, routes })),
    placed: await write(userV1, user, 'users'),
    other: await write(record('Users'), {}, 'others'),
    refundOf: (value) => refunds.serialize('refunds', value),
  };
}

test('each message is read by the route for its name, in either format', async () => {
  const { router, placed, other, refundOf } = await queue();
  for (let round = 0; round < 2; round++) {
    expect(await router.deserialize(placed)).toEqual({ type: 'shop.User', value: { ...user, age: 7 } });
    expect(await router.deserialize(await refundOf({ amount: 1 }))).toEqual({ type: 'Refund', value: { amount: 1 } });
    expect(await failureOf(router.deserialize(await refundOf({})))).toMatchObject({ code: 'VALIDATION_FAILED' });
    expect(await failureOf(router.deserialize({ ...other, destination: 'q' }))).toMatchObject({
      code: 'UNKNOWN_TYPE',
      retryable: false,
      destination: 'q',
      message: expect.stringMatching(/"shop.Users".*Did you mean "shop.User"/),
    });
  }
});

test('the route "*" takes the rest, and gets a message in the usual form', async () => {
  const { router, other } = await queue({ '*': { deserialize: async (message) => message, close() {} } });
  const loose = { payload: new ArrayBuffer(0), headers: new Map(Object.entries(other.headers)) };
  expect(await router.deserialize(loose)).toEqual({ type: '*', value: { ...other, payload: new Uint8Array() } });
});

test('preload readies the routes for sync calls, and close closes them', async () => {
  const { router, routes, placed, refundOf } = await queue();
  const message = await refundOf({ amount: 1 });
  await router.preload({ artifactId: 'refunds' });
  await router.preload(placed.headers[ID]);
  expect([placed, message].map((each) => router.deserializeSync(each).type)).toEqual(['shop.User', 'Refund']);
  expect(await failureOf(router.preload({ artifactId: 'others' }))).toMatchObject({ code: 'UNKNOWN_TYPE' });
  await router.close();
  for (const reader of [router, routes.Refund]) {
    expect(await failureOf(reader.deserialize(message))).toMatchObject({ code: 'CLOSED' });
  }
});

test.each([
  [{}, /"routes" must be a plain object/],
  [{ routes: {} }, /at least one route/],
  [{ routes: { A: JsonSchemaDeserializer } }, /"routes.A" must be a deserializer/],
])('wrong routes %# fail in the constructor', (options, message) => {
  expect(() => new RoutingDeserializer({ registry: { url: 'http://127.0.0.1:1' }, ...options })).toThrow(message);
});
