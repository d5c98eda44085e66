import { JsonSchemaDeserializer, JsonSchemaSerializer, JsonSchemaValidationError } from '@serdes-kit/json-schema';
import { describe, expect, test } from 'vitest';
import { coded, useRegistry } from './setup.ts';

const { registry, register, serializer, deserializer } = await useRegistry();

const schema = {
  type: 'object',
  javaType: 'com.example.User',
  properties: { name: { type: 'string' }, age: { type: 'integer', minimum: 0 }, tags: { items: { type: 'string' } } },
  required: ['name'],
};
// One text under two artifacts makes the content id differ from the global id.
await register('twin', schema);
const users = await register('users', schema);
const textOf = ({ payload }) => Buffer.from(payload).toString();

test('a message is the bare JSON, with the content id in a header', async () => {
  const message = await serializer({ schema }).serialize('users', { name: 'Zoë', age: 2n ** 60n });
  expect(users.contentId).not.toBe(users.globalId);
  expect(message.headers).toEqual({ 'solace.schema.schema-id': users.contentId });
  expect(textOf(message)).toBe('{"name":"Zoë","age":1152921504606846976}');
  expect(await deserializer().deserialize(message)).toEqual({ name: 'Zoë', age: 2n ** 60n });
});

describe('what is validated is what is written', () => {
  const writer = serializer();

  class WithGetter {
    get name() {
      return 'a';
    }
  }

  test.each([
    ['undefined', { name: undefined }, '/name'],
    ['undefined in an array', { name: 'a', tags: [undefined] }, '/tags/0'],
    ['a function', { name: () => 'a' }, '/name'],
    ['an inherited property', Object.create({ name: 'a' }), '/name'],
    ["a class's getter", new WithGetter(), '/name'],
    ['a hidden property', Object.defineProperty({}, 'name', { value: 'a' }), '/name'],
    ['a toJSON that breaks the schema', { name: 'a', toJSON: () => ({ name: 1 }) }, '/name'],
  ])('%s is refused', async (_, value, path) => {
    await expect(writer.serialize('users', value)).rejects.toMatchObject({ code: 'VALIDATION_FAILED', path });
  });

  test('a toJSON that mends the value is accepted, and the value is left alone', async () => {
    const value = Object.freeze({ name: Object.freeze({ toJSON: () => 'a' }), age: 5n, tags: undefined });
    expect(textOf(await writer.serialize('users', value))).toBe('{"name":"a","age":5}');
  });

  test('a getter is asked once, so its next answer cannot pass for the one that was written', async () => {
    const answers = [1, 'a', 'a', 'a'];
    const value = Object.defineProperty({}, 'name', { get: () => answers.shift(), enumerable: true });
    await expect(writer.serialize('users', value)).rejects.toMatchObject({ path: '/name' });
  });

  test('a later call does not change an earlier payload', async () => {
    const first = await writer.serialize('users', { name: 'first' });
    writer.serializeSync('users', { name: 'other' });
    expect(textOf(first)).toBe('{"name":"first"}');
  });
});

describe('reading', () => {
  const reader = deserializer({ limits: { maxDepth: 3, maxPayloadBytes: 100 } });

  test.each([
    ['truncated JSON', '{"name":"a"', 'MALFORMED_PAYLOAD', 'position 11'],
    ['trailing text', '{"name":"a"}x', 'MALFORMED_PAYLOAD', 'position 12'],
    ['an empty payload', new Uint8Array(), 'MALFORMED_PAYLOAD', 'position 0'],
    ['Latin-1', Buffer.from('{"name":"é"}', 'latin1'), 'MALFORMED_PAYLOAD', 'byte offset 9'],
    ['UTF-16', Buffer.from('\uFEFF{}', 'utf16le'), 'MALFORMED_PAYLOAD', 'UTF-16'],
    ['a deep nest', '[[[[]]]]', 'LIMIT_EXCEEDED', 'limits.maxDepth (3)'],
    ['a large payload', ' '.repeat(101), 'LIMIT_EXCEEDED', 'limits.maxPayloadBytes (100)'],
  ])('refuses %s, and then reads a good message', async (_, payload, code, text) => {
    await expect(reader.deserialize(users.message(payload))).rejects.toEqual(coded(code, text));
    expect(await reader.deserialize(users.message(Buffer.from('\uFEFF{"name":"a"}\r\n')))).toEqual({ name: 'a' });
  });

  test('refuses an Avro message whose schema could be either format', async () => {
    const message = (await register('text', { type: 'string' })).message('"a"');
    const headers = { ...message.headers, 'solace.schema.avro.encoding': 'JSON' };
    await expect(reader.deserialize({ ...message, headers })).rejects.toEqual(coded('WRONG_SCHEMA_FORMAT'));
  });

  test('a recursive schema takes a value as deep as the default limit', async () => {
    await register('nest', { anyOf: [{ type: 'null' }, { type: 'array', items: { $ref: '#' } }] });
    const nest = (leaf) => JSON.parse(`${'['.repeat(1000)}${leaf}${']'.repeat(1000)}`);
    const message = await serializer().serialize('nest', nest('null'));
    expect(JSON.stringify(await deserializer().deserialize(message))).toBe(textOf(message));
    await expect(serializer().serialize('nest', nest('1'))).rejects.toMatchObject({ path: '/0'.repeat(1000) });
  });
});

describe.each([
  ['serialize', (options, value) => serializer(options).serialize('users', value).then(textOf).then(JSON.parse)],
  [
    'deserialize',
    (options, value) =>
      deserializer(options).deserialize({ ...users.message(JSON.stringify(value)), destination: 'users' }),
  ],
])('an invalid value, on %s', (direction, pass) => {
  const bad = { age: -1, tags: [1, 2, 3] };

  test('throws an error that lists each fault', async () => {
    const error = await pass({}, bad).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(JsonSchemaValidationError);
    expect(error).toMatchObject({ path: '/name', schemaId: users.contentId, destination: 'users', retryable: false });
    expect(error.errors.map(({ path }) => path)).toEqual(['/name', '/age', '/tags/0', '/tags/1', '/tags/2']);
    expect(error.message).toMatch(/\/name is required.* \/age must be at least 0, but is -1\..*\(2 more/);
    await expect(pass({ limits: { maxErrors: 2 } }, bad)).rejects.toHaveProperty('errors.length', 2);
  });

  test('goes through when the handler only takes note', async () => {
    const seen = [];
    expect(await pass({ onValidationError: (context) => seen.push(context) }, bad)).toEqual(bad);
    expect(seen).toMatchObject([{ direction, schema, value: bad, schemaId: users.contentId, destination: 'users' }]);
    expect([textOf(seen[0]), seen[0].errors]).toEqual([JSON.stringify(bad), seen[0].error.errors]);
  });

  test('is refused with what the handler returns or throws', async () => {
    const own = new RangeError('mine');
    const thrower = () => {
      throw own;
    };
    await expect(pass({ onValidationError: () => own }, bad)).rejects.toBe(own);
    await expect(pass({ onValidationError: thrower }, bad)).rejects.toBe(own);
    await expect(pass({ onValidationError: () => false }, bad)).rejects.toEqual(coded('VALIDATION_FAILED'));
    await expect(pass({ onValidationError: () => Promise.reject(own) }, bad)).rejects.toEqual(coded('INVALID_OPTION'));
  });

  test('goes through with validation off', async () => {
    expect(await pass({ validate: false }, bad)).toEqual(bad);
  });
});

describe('types', () => {
  class User {
    age = 7;
    greet() {
      return `${this.name}, ${this.age}`;
    }
  }
  const message = users.message('{"name":"a","__proto__":{"greet":1}}');

  test('builds the class that the schema names', async () => {
    const user = await deserializer({ types: { 'com.example.User': User } }).deserialize(message);
    expect([user instanceof User, user.greet()]).toEqual([true, 'a, 7']);
  });

  test('does not take the whole value for the first field of a constructor', async () => {
    class Person {
      constructor(name, age) {
        Object.assign(this, { name, age });
      }
    }
    const reader = deserializer({ validate: false, types: { 'com.example.User': Person } });
    expect(await reader.deserialize(users.message('{"age":3}'))).toStrictEqual(new Person(undefined, 3));
  });

  describe('of alternatives', () => {
    class Card {}
    class Cash {}
    class Payment {}
    const card = { javaType: 'Card', properties: { kind: { const: 'card' } }, required: ['last4'] };
    const cash = { javaType: 'Cash', properties: { kind: { const: 'cash' } }, required: ['till'] };
    const gift = { javaType: 'Gift', properties: { kind: { const: 'gift' } }, required: ['code'] };
    const untagged = [card, cash, gift].map(({ properties, ...rest }) => rest);
    const definitions = { card, rest: { oneOf: [cash, gift] } };
    const values = [
      { kind: 'card', last4: '1' },
      { kind: 'cash', till: 1 },
      { kind: 'gift', code: 1 },
    ];

    async function readAll(schema, options) {
      const { message } = await register('payments', schema);
      const reader = deserializer(options);
      const read = (value) => reader.deserialize(message(JSON.stringify(value)));
      return Promise.all(
        values.map((value) =>
          read(value).then(
            ({ constructor: made }) => made,
            ({ code }) => code,
          ),
        ),
      );
    }

    test.each([
      { oneOf: [card, cash, gift] },
      { oneOf: untagged },
      { anyOf: untagged },
      { definitions, oneOf: [{ $ref: '#/definitions/card' }, { $ref: '#/definitions/rest' }] },
      { definitions: { all: { oneOf: untagged } }, $ref: '#/definitions/all', nullable: true },
    ])('schema %# builds the class of the one that matches', async (schema) => {
      for (const validate of [true, false]) {
        expect(await readAll(schema, { validate, types: { Card, Cash } })).toEqual([Card, Cash, Object]);
      }
    });

    test("the schema's own name serves the rest", async () => {
      const schema = { javaType: 'Payment', oneOf: [card, cash, gift] };
      expect(await readAll(schema, { types: { Card, Payment } })).toEqual([Card, Payment, Payment]);
      expect(await readAll(schema, { types: { Card, Cash } })).toEqual([Card, Cash, 'UNKNOWN_TYPE']);
    });

    test('without validation, a schema that lacks a part is still read', async () => {
      const schema = { javaType: 'Payment', oneOf: [{ $ref: 'gone.json' }] };
      expect(await readAll(schema, { validate: false, types: { Payment } })).toEqual([Payment, Payment, Payment]);
    });
  });

  test('calls a factory, by another keyword', async () => {
    const reader = deserializer({ typeProperty: 'type', types: { object: ({ name }) => new Set(name) } });
    expect(await reader.deserialize(message)).toEqual(new Set('a'));
  });

  test('gives a plain value when the schema lacks the keyword, and an error for an unknown name', async () => {
    const types = { 'com.example.Users': User };
    expect(await deserializer({ typeProperty: 'dotnetType', types }).deserialize(message)).not.toBeInstanceOf(User);
    await expect(deserializer({ types }).deserialize(message)).rejects.toEqual(coded('UNKNOWN_TYPE', 'example.Users'));
  });
});

describe('options', () => {
  test.each([
    [{ validat: true }, 'INVALID_OPTION', 'Did you mean "validate"?'],
    [{ limits: { maxError: 1 } }, 'INVALID_OPTION', 'Did you mean "limits.maxErrors"?'],
    [{ formats: { sku: '^S' } }, 'INVALID_OPTION', '"formats.sku" must be a RegExp'],
    [{ onValidationError: async () => undefined }, 'INVALID_OPTION', 'not async'],
    [{ schema: { type: 'obect' } }, 'INVALID_SCHEMA', 'Did you mean "object"?'],
    [{ schema: { type: 'record', name: 'A', fields: [] } }, 'WRONG_SCHEMA_FORMAT', 'AvroSerializer'],
  ])('%o fails in the constructor', (options, code, text) => {
    expect(() => serializer(options)).toThrow(coded(code, text));
  });

  test("come from the vendor's properties", async () => {
    const properties = `solace.registry.url=${registry.url}
      solace.registry.schema-header-identifiers=SchemaIdString
      solace.jsonschema.validate-schema=false
      solace.jsonschema.type-property=type`;
    const writer = JsonSchemaSerializer.fromProperties(properties);
    const reader = JsonSchemaDeserializer.fromProperties(properties, { types: { object: Object.keys } });
    const message = await writer.serialize('users', { age: -1 });
    expect(message.headers).toEqual({ 'solace.schema.schema-id-string': String(users.contentId) });
    expect(await reader.deserialize(message)).toEqual(['age']);
    await Promise.all([writer.close(), reader.close()]);
  });
});
