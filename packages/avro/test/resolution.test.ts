import { compileReader } from '@serdes-kit/avro/internal';
import { describe, expect, test } from 'vitest';
import {
  array,
  bytes,
  decimal,
  enumOf,
  failure,
  field,
  fixed,
  logical,
  map,
  parse,
  read,
  record,
  write,
} from './support/helpers.ts';

const time = (name) => logical(name === 'date' || name === 'time-millis' ? 'int' : 'long', name);
const bigDecimal = logical('bytes', 'big-decimal');
const added = (type, value) => record('R', { a: field(type, { default: value }) });

describe.each(['binary', 'json'])('in %s', (encoding) => {
  const evolve = (writer, reader, value) => read(writer, write(writer, value, { encoding }), { reader, encoding });

  test.each([
    ['int to float', 'int', 'float', 2 ** 24 + 1, 2 ** 24],
    ['long to float, rounded once', 'long', 'float', 2n ** 60n + 2n ** 36n + 1n, 2 ** 60 + 2 ** 37],
    ['long to double', 'long', 'double', 2n ** 62n, 2 ** 62],
    ['bytes to string', 'bytes', 'string', bytes('c3a9'), 'é'],
    ['the same type before an earlier promotion', 'int', ['double', 'int'], 1, { int: 1 }],
    ['a wrapped union to a bare one', ['int', 'long'], ['null', 'long'], { int: 1 }, 1],
    ['a union to its branch', ['null', 'string'], 'string', 'x', 'x'],
    ['a moved namespace', record('a.R', { n: 'int' }), record('b.R', { n: 'int' }), { n: 1 }, { n: 1 }],
    [
      'the full name before the short one',
      fixed('b.F', 0),
      [fixed('a.F', 0), fixed('b.F', 0)],
      bytes(''),
      { 'b.F': bytes('') },
    ],
    [
      'aliases',
      record('Old', { a: 'int' }),
      record('New', { b: field('int', { aliases: ['a'] }) }, { aliases: ['Old'] }),
      { a: 1 },
      { b: 1 },
    ],
    [
      'a removed field',
      record('R', { a: map(array(['null', 'string'])), b: 'int' }),
      record('R', { b: 'int' }),
      { a: { k: ['x', null] }, b: 1 },
      { b: 1 },
    ],
    [
      'a default of a later branch',
      record('R', {}),
      added(['null', enumOf('E', ['A']), 'string'], 'B'),
      {},
      { a: { string: 'B' } },
    ],
    ['a timestamp default', record('R', {}), added(time('timestamp-millis'), 5), {}, { a: new Date(5) }],
    ['a decimal default', record('R', {}), added(decimal(4, 2), '\u00ff'), {}, { a: '-0.01' }],
    ['a NaN default', record('R', {}), added('float', 'NaN'), {}, { a: Number.NaN }],
    ['millis to micros', time('timestamp-millis'), time('timestamp-micros'), new Date(-5), -5000],
    ['micros to millis', time('timestamp-micros'), time('timestamp-millis'), 5000, new Date(5)],
    ['micros to nanos', time('local-timestamp-micros'), time('local-timestamp-nanos'), 2 ** 50, 2n ** 50n * 1000n],
    ['time-millis to time-micros', time('time-millis'), time('time-micros'), 5, 5000],
    ['a logical type added', 'long', time('timestamp-millis'), 5, new Date(5)],
    ['a logical type dropped', time('date'), 'long', '1970-01-06', 5],
    ['a larger scale', decimal(4, 2), decimal(9, 4), '-1.50', '-1.5000'],
    ['a smaller scale', decimal(4, 2), decimal(2, 1), '1.50', '1.5'],
    ['big-decimal to decimal', bigDecimal, decimal(4, 2), '1.5', '1.50'],
    ['decimal to big-decimal', decimal(4, 2), bigDecimal, '1.5', '1.50'],
  ])('reads %s', (_, writer, reader, value, expected) => {
    expect(evolve(writer, reader, value)).toStrictEqual(expected);
  });

  test.each([
    ['a narrower type', array('long'), array('int'), [1], '/0'],
    ['another name', record('A', {}), record('B', {}), {}, ''],
    ['another size', fixed('F', 1), fixed('F', 2), bytes('00'), ''],
    ['a new field with no default', record('R', {}), record('R', { a: 'int' }), {}, '/a'],
    ['a lost symbol', map(enumOf('E', ['A', 'B'])), map(enumOf('E', ['A'])), { a: 'A', b: 'B' }, '/b'],
    ['microseconds that would be lost', time('timestamp-micros'), time('timestamp-millis'), 5001, ''],
    ['nanoseconds beyond a long', time('timestamp-millis'), time('timestamp-nanos'), new Date('2300-01-01'), ''],
    ['a date as a timestamp', time('date'), time('timestamp-millis'), 1, ''],
    ['an instant as a local time', time('timestamp-micros'), time('local-timestamp-micros'), 1, ''],
    ['a digit that would be lost', decimal(4, 2), decimal(4, 1), '1.55', ''],
    ['a smaller precision', decimal(4, 2), decimal(3, 2), '10.00', ''],
    ['a decimal as text', decimal(4, 2), 'string', '0.65', ''],
    ['any text as a UUID', 'string', logical('string', 'uuid'), 'x', ''],
  ])('refuses %s', (_, writer, reader, value, path) => {
    expect(failure(() => evolve(writer, reader, value))).toMatchObject({ code: 'INCOMPATIBLE_SCHEMA', path });
  });
});

test('each message gets defaults of its own', () => {
  const inner = record('I', { list: array('int'), raw: 'bytes' });
  const readOld = compileReader(parse(record('R', {})), { readerType: parse(added(inner, { list: [1], raw: 'a' })) });
  const first = readOld(bytes(''));
  first.a.list.push(2);
  first.a.raw[0] = 0;
  expect(readOld(bytes(''))).toStrictEqual({ a: { list: [1], raw: bytes('61') } });
});

test('types builds classes and calls factories, at any depth, by full or short name', () => {
  class Point {
    x = 0;
  }
  class Frozen {
    constructor(fields) {
      Object.freeze(Object.assign(this, fields));
    }
  }
  const schema = record('a.Shape', { points: array(record('Point', { x: 'int' })), id: record('Id', { n: 'int' }) });
  const types = { 'a.Shape': Frozen, Point, 'a.Id': ({ n }) => `#${n}` };
  const shape = read(schema, write(schema, { points: [{ x: 1 }], id: { n: 2 } }), { types });
  expect(shape).toStrictEqual(new Frozen({ points: [Object.assign(new Point(), { x: 1 })], id: '#2' }));
});
