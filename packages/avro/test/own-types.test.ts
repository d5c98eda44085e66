import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { describe, expect, test } from 'vitest';
import { array, decimal, failure, field, hex, logical, map, read, record, write } from './support/helpers.ts';

class Money {
  #text;
  constructor(text) {
    this.#text = text;
  }
  toFixed() {
    return this.#text;
  }
}
const logicalTypes = {
  decimal: { fromAvro: (text) => new Money(text), toAvro: (money) => money.toFixed() },
  point: {
    fromAvro: (text, { separator }) => ({ x: Number(text.split(separator)[0]), y: Number(text.split(separator)[1]) }),
    toAvro: ({ x, y }, { separator }) => `${x}${separator}${y}`,
  },
  set: { fromAvro: (items) => new Set(items), toAvro: (set) => [...set] },
};
const point = { ...logical('string', 'point'), separator: ';' };
const set = { ...array('int'), logicalType: 'set' };
const box = record('Box', { width: 'int' });
const [money, origin] = [new Money('1.50'), { x: 0, y: 1 }];

describe.each(['binary', 'json'])('logicalTypes, in %s', (encoding) => {
  const options = { logicalTypes, encoding };

  test.each([
    [decimal(6, 2), money, '1.50'],
    [point, origin, '0;1'],
    [set, new Set([1, 2]), [1, 2]],
    [['null', decimal(6, 2)], money, '1.50'],
    [['null', decimal(6, 2)], null, null],
    [[map('string'), decimal(6, 2)], money, '1.50'],
    [[box, point], origin, '0;1'],
    [[box, point], { width: 1 }, { width: 1 }],
    [['int', point], 7, 7],
    [['string', decimal(6, 2)], money, { bytes: '1.50' }],
    [['string', decimal(6, 2)], { bytes: money }, { bytes: '1.50' }],
    [['string', decimal(6, 2)], '1.50', { string: '1.50' }],
    [map(array(point)), { a: [origin] }, { a: ['0;1'] }],
  ])('%j takes %o, and writes again what it read', (type, own, plain) => {
    const schema = record('R', { x: type });
    const payload = write(schema, { x: own }, options);
    expect(hex(payload)).toBe(hex(write(schema, { x: plain }, { encoding })));
    expect(hex(write(schema, read(schema, payload, options), options))).toBe(hex(payload));
  });

  test("they stand on the reader's type, and each message gets its own default", () => {
    const writer = record('R', { price: decimal(4, 1) });
    const reader = record('R', {
      price: decimal(6, 2),
      at: field(point, { default: '0;1' }),
      tags: field(set, { default: [] }),
    });
    const value = read(writer, write(writer, { price: '1.5' }, { encoding }), { ...options, reader });
    expect([value.price.toFixed(), value.at, value.tags]).toEqual(['1.50', origin, new Set()]);
    expect(read(reader, write(reader, { price: money }, options), options).at).toEqual(origin);
  });

  test('what one throws is INVALID_VALUE, with the path and the cause', () => {
    const cause = new Error('no');
    const refuse = () => {
      throw cause;
    };
    const failing = { encoding, logicalTypes: { point: { fromAvro: refuse, toAvro: refuse } } };
    const schema = record('R', { route: array(['null', point]) });
    const payload = write(schema, { route: [null, origin] }, options);
    const expected = { code: 'INVALID_VALUE', path: '/route/1', cause };
    expect(failure(() => write(schema, { route: [null, origin] }, failing))).toMatchObject(expected);
    expect(failure(() => read(schema, payload, failing))).toMatchObject(expected);
  });
});

test('a faulty record does not slip into a logical type that would take anything', () => {
  expect(failure(() => write([box, point], { width: 'wide' }, { logicalTypes })).path).toBe('/width');
});

test('what toAvro gives is checked, and an invalid decimal is left as bytes', () => {
  expect(failure(() => write(decimal(2, 2), money, { logicalTypes })).message).toContain('expected a decimal');
  expect(read(decimal(0, 0), Uint8Array.of(2, 7), { logicalTypes })).toEqual(Uint8Array.of(7));
});

test('an instance of one of the types picks its union branch, through the public classes', async () => {
  class Cat {}
  class Dog {}
  class Puppy extends Dog {}
  const server = await startLocalRegistry();
  const pets = array([record('Cat', { price: decimal(6, 2) }), record('Dog', { price: decimal(6, 2) })]);
  const options = { registry: { url: server.url }, types: { Cat, Dog }, logicalTypes };
  const serializer = new AvroSerializer({ ...options, schema: record('Shop', { pets }), autoRegister: true });
  const deserializer = new AvroDeserializer(options);
  const priced = (pet) => Object.assign(pet, { price: money });
  const value = await deserializer.deserialize(
    await serializer.serialize('shop', { pets: [new Puppy(), new Cat()].map(priced) }),
  );
  expect(value.pets.map((pet) => Object.values(pet)[0].constructor)).toEqual([Dog, Cat]);
  expect(value.pets[0].Dog.price.toFixed()).toBe('1.50');
  await expect(serializer.serialize('shop', { pets: [priced({})] })).rejects.toThrow('fits the branches');
  expect(() => new AvroDeserializer({ ...options, logicalTypes: { decimal: { from: String } } })).toThrow(
    'logicalTypes',
  );
  await Promise.all([serializer.close(), deserializer.close(), server.close()]);
});
