import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import {
  array,
  bytes,
  decimal,
  enumOf,
  failure,
  field,
  fixed,
  hex,
  logical,
  map,
  read,
  record,
  text,
  write,
} from './support/helpers.ts';

const UUID = '5b1e0c52-7a3d-4f86-9c20-d41f6e8a07b3';
const date = logical('int', 'date');
const millis = logical('long', 'timestamp-millis');
const micros = logical('long', 'timestamp-micros');
const duration = fixed('D', 12, { logicalType: 'duration' });
const cat = record('Cat', { name: 'string', lives: field('int', { default: 9 }) });
const dog = record('Dog', { name: 'string', breed: 'string' });
const settings = record('n.Settings', { size: field('int', { default: 1 }) });

describe.each(['binary', 'json'])('in %s', (encoding) => {
  // The schema, what is written, its binary form, and what is read if that differs.
  test.each([
    ['null', null, ''],
    ['long', -5000000000000001, '818084fea6dee111'],
    ['long', 2 ** 53 - 1, 'feffffffffffff1f'],
    ['long', 1 - 2 ** 53, 'fdffffffffffff1f'],
    ['long', -(2n ** 53n), 'ffffffffffffff1f'],
    [{ type: 'long' }, 2n ** 53n + 1n, '8280808080808020'],
    ['long', 5n, '0a', 5],
    ['double', Number.NaN, '000000000000f87f'],
    ['double', -0, '0000000000000080'],
    ['float', -Infinity, '000080ff'],
    ['float', 0.1, 'cdcccc3d', Math.fround(0.1)],
    ['string', '\ufeff\ufffd', '0cefbbbfefbfbd'],
    ['bytes', Buffer.from([1, 255]), '0401ff', bytes('01ff')],
    ['bytes', runInNewContext('Uint8Array.of(7)'), '0207', bytes('07')],
    [map('int'), new Map([['a', 1]]), '0202610200', { a: 1 }],
    [map('int'), Object.assign(Object.create(null), { a: 1 }), '0202610200', { a: 1 }],
    [map('int'), JSON.parse('{"__proto__":1}'), '02125f5f70726f746f5f5f0200'],
    [cat, { name: '', lives: undefined, extra: 1 }, '0012', { name: '', lives: 9 }],
    [record('R', { constructor: field('int', { default: 1 }) }), {}, '02', { constructor: 1 }],
    [decimal(4, 2), '1.5', '040096', '1.50'],
    [decimal(4, 2), '-1.2800', '0280', '-1.28'],
    [decimal(4, 2), '-0', '0200', '0.00'],
    [decimal(4, 2), 4.35, '0401b3', '4.35'],
    [decimal(4, 2), 12n, '0404b0', '12.00'],
    [decimal(9, 8), 1e-7, '020a', '0.00000010'],
    [decimal(30, 0), 2n ** 64n, '12010000000000000000', '18446744073709551616'],
    [fixed('F', 4, { logicalType: 'decimal', precision: 9, scale: 1 }), '-0.1', 'ffffffff'],
    [logical('bytes', 'big-decimal'), '1.50', '0804009604'],
    [logical('bytes', 'big-decimal'), '1e500', '080201e707'],
    [date, new Date('1969-12-31T23:00:00Z'), '01', '1969-12-31'],
    [date, 1, '02', '1970-01-02'],
    [date, '0001-01-01', 'f3e457'],
    [date, 2 ** 31 - 1, 'feffffff0f', '+5881580-07-11'],
    [date, '-5877641-06-23', 'ffffffff0f'],
    [millis, '1970-01-01T01:00:00.001000+01:00', '02', new Date(1)],
    [millis, 1n, '02', new Date(1)],
    [millis, 2n ** 63n - 1n, 'feffffffffffffffff01'],
    [micros, new Date(1), 'd00f', 1000],
    [logical('long', 'timestamp-nanos'), new Date(2 ** 40), '808080808080a0c21e', 2n ** 40n * 1_000_000n],
    [fixed('U', 16, { logicalType: 'uuid' }), UUID.toUpperCase(), UUID.replaceAll('-', ''), UUID],
    [duration, { months: 1, days: 2, milliseconds: 2 ** 32 - 1 }, '0100000002000000ffffffff'],
    [logical('string', 'date'), 'x', '0278'],
    [decimal(2, 3), bytes('01'), '0201'],
    [fixed('F', 1, { logicalType: 'decimal', precision: 3 }), bytes('01'), '01'],
    [['null', 'string'], { string: 'x' }, '020278', 'x'],
    [['null', settings], { 'n.Settings': { size: 2 } }, '0204', { size: 2 }],
    [['null', map('int')], { map: { a: 1 } }, '020202610200', { a: 1 }],
    [['string', map('string')], { string: 'x' }, '02020c737472696e67027800'],
    [['string', record('R', { string: 'string' })], { string: 'x' }, '020278'],
    [['null', millis], 1, '0202', new Date(1)],
    [['int', decimal(4, 1)], 1.5, '02020f', '1.5'],
    [[millis, cat], new Date(1), '0002'],
    [['int', 'long'], 2 ** 31, '028080808010', { long: 2 ** 31 }],
    [[enumOf('E', ['A']), 'string'], 'B', '020242', { string: 'B' }],
    [[cat, dog], { name: '' }, '000012', { Cat: { name: '', lives: 9 } }],
    [[cat, dog], { name: '', breed: '' }, '020000', { Dog: { name: '', breed: '' } }],
  ])('case %#: %j', (schema, value, expected, ...readAs) => {
    const payload = write(schema, value, { encoding });
    if (encoding === 'binary') expect(hex(payload)).toBe(expected);
    expect(read(schema, payload, { encoding })).toStrictEqual(readAs.length > 0 ? readAs[0] : value);
  });

  test.each([
    ['null', undefined, '', 'expected null but got undefined'],
    ['boolean', 1, '', 'expected a boolean but got the number 1'],
    ['int', 2 ** 31, '', 'an int'],
    ['int', 1.5, '', 'the number 1.5'],
    ['int', 1n, '', 'the bigint 1'],
    ['long', 2 ** 53, '', 'must be a bigint'],
    ['long', 2n ** 63n, '', '64-bit'],
    ['long', '1', '', 'the string "1"'],
    ['float', 1e39, '', 'a float'],
    ['double', '1', '', 'a double'],
    ['string', 'a\ud800', '', 'lone surrogate'],
    ['string', `${'a'.repeat(100)}\udc00`, '', 'lone surrogate'],
    ['bytes', 'ab', '', 'a Uint8Array'],
    ['bytes', new Uint16Array(1), '', 'Uint16Array'],
    [fixed('F', 2), bytes('01'), '', 'length 2 but got 1 byte'],
    [enumOf('E', ['A']), 'toString', '', 'a symbol of E (A)'],
    [array('int'), new Set([1]), '', 'an array'],
    [array(['null', 'int']), [1, undefined], '/1', 'one of [null, int] but got undefined'],
    [map('int'), { 'a/b~': 'x' }, '/a~1b~0', 'an int'],
    [map('int'), new Map([[1, 1]]), '', 'key of a Map'],
    [map('int'), [1], '', 'a map'],
    [map('string'), new URLSearchParams('a=1'), '', 'a map'],
    [settings, new Map([['size', 2]]), '', 'an instance of Map'],
    [settings, Promise.resolve({}), '', 'an instance of Promise'],
    [settings, { size: null }, '/size', 'but got null'],
    [['null', array(dog)], [{ name: 'x' }], '/0/breed', 'missing'],
    [[cat, dog], { Dog: { name: 1 } }, '/Dog/name', 'a string'],
    [[settings, dog], { Dog: { name: 'x' } }, '/Dog/breed', 'missing'],
    [[settings, dog], { dog: { name: 'x', breed: 'y' } }, '', 'Dog'],
    [['int', 'long', map('string')], { long: '1' }, '/long', 'a long'],
    [['int', 'long'], 1.5, '', 'one of [int, long]'],
    [['null', decimal(4, 2)], '1.005', '', '2 after'],
    [decimal(4, 2), '100', '', '2 digits before'],
    [decimal(20, 2), 0.1 + 0.2, '', 'a decimal'],
    [decimal(30, 0), 2 ** 60, '', 'a decimal'],
    [decimal(4, 2), '', '', 'a decimal'],
    [decimal(4, 2), '1.2.3', '', 'a decimal'],
    [decimal(4, 2), '1e999999999', '', 'a decimal'],
    [date, '2023-02-29', '', 'a date'],
    [date, new Date(Number.NaN), '', 'an invalid Date'],
    [millis, '2024-01-01T00:00:00', '', 'with a zone'],
    [millis, '2024-02-30T00:00:00Z', '', 'a timestamp'],
    [millis, '2024-01-01T00:00:00.0001Z', '', 'a timestamp'],
    [logical('long', 'timestamp-nanos'), new Date('2300-01-01'), '', 'within its range'],
    [logical('string', 'uuid'), 'abc', '', 'a UUID'],
    [duration, { months: 1, days: -1, milliseconds: 0 }, '/days', 'from 0'],
  ])('refuses case %#: %j', (schema, value, path, message) => {
    expect(failure(() => write(schema, value, { encoding }))).toMatchObject({
      code: 'INVALID_VALUE',
      path,
      message: expect.stringContaining(message),
    });
  });
});

test('longs: "bigint" reads every long as one', () => {
  const schema = record('R', { a: 'long', b: ['null', micros], c: 'int', d: millis });
  const payload = write(schema, { a: 1, b: 2, c: 3, d: 4 });
  expect(read(schema, payload, { longs: 'bigint' })).toEqual({ a: 1n, b: 2n, c: 3, d: new Date(4) });
});

test('unknownFields: "error" names the field and the nearest right one', () => {
  const error = failure(() => write(array(cat), [{ name: '', livs: 1 }], { unknownFields: 'error' }));
  expect(error).toMatchObject({ path: '/0/livs', message: expect.stringContaining('"lives"') });
});

test('a class instance is read through its getters, and what they throw keeps its cause', () => {
  const cause = new Error('no name');
  class Pet {
    constructor(isNamed) {
      this.isNamed = isNamed;
    }
    get name() {
      if (!this.isNamed) throw cause;
      return 'a';
    }
  }
  expect(hex(write(cat, new Pet(true)))).toBe('026112');
  expect(failure(() => write(['null', cat], new Pet(false)))).toMatchObject({ path: '/name', cause });
});

test('arrays and maps are read from several blocks, with negative counts too', () => {
  expect(read(array('int'), bytes('03040204020601020800'))).toEqual([1, 2, 3, 4]);
  expect(read(map('int'), bytes('01060261020202620400'))).toEqual({ a: 1, b: 2 });
});

describe('the JSON encoding', () => {
  const readJson = (schema, json) => read(schema, Buffer.from(json), { encoding: 'json' });

  test.each([
    [array('double'), [1, 1e7, 1.5e-4, 5e-324, Number.NaN], '[1.0,1.0E7,1.5E-4,4.9E-324,"NaN"]'],
    [array('float'), [0.1, 3.4028234663852886e38, 2 ** -149], '[0.1,3.4028235E38,1.4E-45]'],
    ['string', '\x1f\n😀é', '"\\u001F\\n\\uD83D\\uDE00é"'],
    [['null', date], '1970-01-03', '{"int":2}'],
    ['long', 2n ** 63n - 1n, '9223372036854775807'],
  ])('is spelt as Java spells it: %j', (schema, value, json) => {
    expect(text(write(schema, value, { encoding: 'json' }))).toBe(json);
  });

  test('takes fields in any order, white space, and no bytes for a null', () => {
    expect(readJson(dog, ' {"breed": "b", "more": 1, "name": "a"}\n')).toEqual({ name: 'a', breed: 'b' });
    expect(readJson('null', '')).toBe(null);
  });

  test('rounds a float once, though its text parses to a tie as a double', () => {
    expect(hex(write('float', readJson('float', '7.038531E-26')))).toBe('fd43ae15');
  });

  test.each([
    [cat, '{"name":"a"}', '/lives'],
    [array(['null', 'int']), '[null,1]', '/1'],
    [array(['null', 'int']), '[{"int":1,"null":null}]', '/0'],
    [array('bytes'), '["Ā"]', '/0'],
    [array('long'), '[9223372036854775808]', '/0'],
    [array('string'), '["\\ud800"]', '/0'],
    ['int', '1 2', undefined],
  ])('refuses %j given %s', (schema, json, path) => {
    const error = failure(() => readJson(schema, json));
    expect([error.code, error.path]).toEqual(['MALFORMED_PAYLOAD', path]);
  });
});
