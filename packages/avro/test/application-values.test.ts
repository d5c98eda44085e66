import { compileReader, compileWriter } from '@serdes-kit/avro/internal';
import avsc from 'avsc';
import { describe, expect, test } from 'vitest';
import {
  array,
  bytes,
  decimal,
  failure,
  field,
  hex,
  logical,
  map,
  parse,
  read,
  record,
  write,
} from './support/helpers.ts';

describe('wrappers', () => {
  const address = record('Address', { city: field(['null', 'string'], { default: null }) }, { namespace: 'geo' });
  const box = record('Box', { width: 'int' });

  test.each([
    [['null', address], { Address: { city: 'x' } }, 'with "Address"'],
    [['null', 'string', address], { 'geo.Address': { city: 'x' }, string: 'y' }, 'with "geo.Address", "string"'],
    [[address, box], { Address: { city: 'x' } }, 'with "Address"'],
    [[address, box], { 'geo.Address': {}, Box: { width: 1 } }, 'with "geo.Address", "Box"'],
  ])('case %#: a faulty one is refused, not written as a record of defaults', (union, value, message) => {
    expect(failure(() => write(record('R', { to: union }), { to: value }))).toMatchObject({
      code: 'INVALID_VALUE',
      path: '/to',
      message: expect.stringContaining(message),
    });
  });

  test('a bare tree is written in one pass, however deep', () => {
    const node = record('Node', { next: ['null', 'Node', box] });
    let reads = 0;
    let value = {
      get width() {
        reads++;
        return 1;
      },
    };
    for (let level = 0; level < 200; level++) value = { next: value };
    expect(hex(write(node, value))).toBe(`${'02'.repeat(199)}0402`);
    expect(reads).toBeLessThan(10);
  });

  test('a field may be named like its record', () => {
    expect(hex(write(['null', record('geo.zip', { zip: 'int' })], { zip: 3 }))).toBe('0206');
  });

  test('an undefined or inherited property does not count', () => {
    expect(hex(write([address, box], { 'geo.Address': undefined, Box: { width: 1 } }))).toBe('0202');
    expect(failure(() => write(['int', 'long'], Object.create({ int: 1 }))).code).toBe('INVALID_VALUE');
  });

  test("a type in a namespace may have a primitive's short name", () => {
    expect(hex(write(['string', { type: 'enum', name: 'x.string', symbols: ['A'] }], { 'x.string': 'A' }))).toBe(
      '0200',
    );
  });
});

describe('a number as a decimal', () => {
  test.each([
    [1e15 + 0.25, 2],
    [Number('99999999999999.99'), 2],
    [0.1 + 0.2, 18],
  ])('%d is refused at scale %d, as it may be rounded', (value, scale) => {
    expect(failure(() => write(decimal(38, scale), value)).message).toContain('must be a string');
  });

  test.each([
    [0.1, 18, '0.100000000000000000'],
    [Math.PI, 15, '3.141592653589793'],
    [Number.MAX_SAFE_INTEGER, 2, '9007199254740991.00'],
  ])('%d is taken at scale %d', (value, scale, expected) => {
    expect(read(decimal(38, scale), write(decimal(38, scale), value))).toBe(expected);
  });
});

test('a UUID on a fixed takes either case, and every digit', () => {
  const uuid = { type: 'fixed', name: 'Id', size: 16, logicalType: 'uuid' };
  const payload = write(uuid, '01234567-89ab-cdef-ABCD-EF9876543210');
  expect(hex(payload)).toBe('0123456789abcdefabcdef9876543210');
  expect(read(uuid, payload)).toBe('01234567-89ab-cdef-abcd-ef9876543210');
});

describe('types', () => {
  const build = (R) => read(record('R', { a: 'int', b: 'int' }), bytes('0204'), { types: { R } });

  test('a constructor function needs no methods', () => {
    function Old() {
      this.own = true;
    }
    expect(build(Old)).toBeInstanceOf(Old);
    expect({ ...build(Old) }).toEqual({ own: true, a: 1, b: 2 });
  });

  test('a factory may be a function declaration', () => {
    function sum({ a, b }) {
      return a + b;
    }
    expect(build(sum)).toBe(3);
  });

  test('an inherited constructor gets the record', () => {
    class Frozen {
      constructor({ a, b }) {
        Object.freeze(Object.assign(this, { a, b }));
      }
    }
    expect({ ...build(class extends Frozen {}) }).toEqual({ a: 1, b: 2 });
  });

  test("a getter is left to the constructor, and a setter's error is reported", () => {
    class Guarded {
      get a() {
        return 'own';
      }
      set b(value) {
        if (value < 0) throw new RangeError('negative');
        this.kept = value;
      }
    }
    const readGuarded = compileReader(parse(record('R', { a: 'int', b: 'int' })), { types: { R: Guarded } });
    expect(readGuarded(bytes('0204'))).toMatchObject({ a: 'own', kept: 2 });
    expect(failure(() => readGuarded(bytes('0201'))).cause).toBeInstanceOf(RangeError);
  });

  test('a constructor with several parameters gets nothing, and may not drop a field', () => {
    class Pair {
      constructor(a, b) {
        this.given = [a, b];
      }
    }
    class ReadOnlyPair extends Pair {
      constructor(a, b) {
        super(b, a);
        Object.freeze(this);
      }
    }
    expect({ ...build(Pair) }).toEqual({ given: [undefined, undefined], a: 1, b: 2 });
    expect(failure(() => build(ReadOnlyPair)).cause).toBeInstanceOf(TypeError);
  });
});

describe("a reader's defaults", () => {
  const inner = record('Inner', {
    at: logical('long', 'timestamp-millis'),
    raw: 'bytes',
    list: array('double'),
    byName: map('string'),
  });
  const readerType = parse(
    record('R', {
      inner: field(inner, { default: { at: 5, raw: 'ÿ', list: [0, 'NaN'], byName: { ['__proto__']: '"); x(' } } }),
    }),
  );

  test('are not changed through an earlier value', () => {
    const readEmpty = compileReader(parse(record('R', {})), { readerType });
    for (let round = 0; round < 3; round++) {
      const { at, raw, list, byName } = readEmpty(bytes('')).inner;
      expect([at, raw, list, Object.entries(byName)]).toStrictEqual([
        new Date(5),
        bytes('ff'),
        [0, Number.NaN],
        [['__proto__', '"); x(']],
      ]);
      at.setTime(0);
      raw.fill(0);
      list.pop();
      byName.added = '';
    }
  });

  test('are built by `types` for each message', () => {
    let built = 0;
    const readEmpty = compileReader(parse(record('R', {})), { readerType, types: { Inner: () => ++built } });
    expect([readEmpty(bytes('')), readEmpty(bytes(''))]).toEqual([{ inner: 1 }, { inner: 2 }]);
  });
});

describe('shared memory', () => {
  test('messages of every size stay right as they move between buffers', () => {
    const schema = record('R', { tags: map('string'), raw: 'bytes', last: 'int' });
    const [writeValue, readValue] = [compileWriter(parse(schema)), compileReader(parse(schema))];
    const values = Array.from({ length: 300 }, (_, index) => ({
      tags: { short: 'é'.repeat(index), long: 'x'.repeat((index * 397) % 3000) },
      raw: Buffer.alloc((index * index * 31) % 9000, index),
      last: index,
    }));
    const payloads = values.map(writeValue);
    const copies = payloads.map((payload) => readValue(Buffer.concat([bytes('ff'), payload]).subarray(1)));
    const oracle = avsc.Type.forSchema(schema);
    expect(payloads.map(hex)).toEqual(values.map((value) => hex(oracle.toBuffer(value))));
    expect(copies.map(({ raw }) => hex(raw))).toEqual(values.map(({ raw }) => hex(raw)));
  });

  test('a byte stream that takes a buffer away does not break later calls', () => {
    const value = new Uint8Array(100).fill(7);
    const giveAway = (chunk) => {
      try {
        new ReadableStream({ type: 'bytes', start: (controller) => controller.enqueue(chunk) });
      } catch (error) {
        // Later versions of Node refuse to take it.
        expect(error).toBeInstanceOf(TypeError);
      }
    };
    giveAway(read('bytes', write('bytes', value)));
    giveAway(write('bytes', value));
    expect(read('bytes', write('bytes', value))).toEqual(value);
  });
});
