import { describe, expect, test } from 'vitest';
import {
  array,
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
  write,
} from './support/helpers.ts';

const [date, millis, micros] = [
  logical('int', 'date'),
  logical('long', 'timestamp-millis'),
  logical('long', 'timestamp-micros'),
];
const uuid = logical('string', 'uuid');

describe.each([true, false])('generating code if allowed: %s', (mayGenerate) => {
  const options = mayGenerate ? {} : { generatesCode: false };

  test.each([
    [['null', 'int', 'long'], 5, { int: 5 }],
    [['long', 'int'], 5, { long: 5 }],
    [['int', 'long'], 2 ** 40, { long: 2 ** 40 }],
    [['double', 'long'], 2n ** 60n, { long: 2n ** 60n }],
    [['float', 'double'], 0.5, { float: 0.5 }],
    [['float', 'double'], 0.1, { double: 0.1 }],
    [['float', 'int'], 2 ** 24 + 1, { int: 2 ** 24 + 1 }],
    [['int', 'float'], 0.1, { float: Math.fround(0.1) }],
    [['int', 'double'], -0, { double: -0 }],
    [[date, 'string', 'double'], 3, { double: 3 }],
    [[enumOf('Colour', ['RED']), 'string'], 'RED', { Colour: 'RED' }],
    [[enumOf('Colour', ['RED']), 'string'], 'BLUE', { string: 'BLUE' }],
    [[decimal(4, 2), 'string'], '1.234', { string: '1.234' }],
    [[millis, 'string', enumOf('Colour', ['RED'])], '2024-01-31T00:00:00Z', { string: '2024-01-31T00:00:00Z' }],
    [[fixed('Pair', 2), 'bytes'], Uint8Array.of(1), { bytes: Uint8Array.of(1) }],
    [[date, micros, 'string'], new Date(1), { long: 1000 }],
  ])('%j gives a bare %o to the first branch that holds it exactly', (schema, value, expected) => {
    const wrapper = record('R', { x: schema });
    expect(read(wrapper, write(wrapper, { x: value }, options), options).x).toEqual(expected);
  });

  test('bare values nest as deep as maxDepth allows', () => {
    const schema = record('Step', { next: ['null', 'Step', record('End', { code: 'int' })] });
    let value = { next: null };
    for (let level = 1; level < 1000; level++) value = { next: value };
    const payload = write(schema, value, options);
    expect(hex(payload)).toBe(`${'02'.repeat(999)}00`);
    expect(hex(write(schema, read(schema, payload, options), options))).toBe(hex(payload));
    expect(failure(() => write(schema, { next: value }, options)).message).toContain('limits.maxDepth');
  });

  test('a long chain of types compiles', () => {
    const links = Array.from({ length: 3000 }, (_, index) =>
      record(`L${index}`, { next: ['null', index ? `L${index - 1}` : 'int'] }),
    );
    const schema = record('Chain', { last: ['null', ...links] });
    const value = { last: { L2999: { next: { next: null } } } };
    expect(read(schema, write(schema, value, options), options)).toEqual(value);
  });

  test('a wide record keeps its order, and names that every object has', () => {
    for (const first of ['a', '__proto__', 'toString']) {
      const names = [first, ...Array.from({ length: 200 }, (_, index) => `f${index}`)];
      const schema = record('Wide', Object.fromEntries(names.map((name) => [name, 'int'])));
      const entries = names.map((name, index) => [name, index]);
      const value = read(schema, write(schema, Object.fromEntries(entries), options), options);
      expect([Object.entries(value), Object.getPrototypeOf(value)]).toEqual([entries, Object.prototype]);
    }
  });

  test.each([
    [decimal(6, 2), '0.00'],
    [decimal(6, 2), ''],
    [fixed('Money', 4, { logicalType: 'decimal', precision: 6, scale: 2 }), '0.00'],
    [[decimal(6, 2), 'string'], '0.00'],
    [array(decimal(6, 2)), ['0.00']],
    [map(record('Line', { price: decimal(6, 2) })), { a: { price: '0.00' } }],
    [logical('bytes', 'big-decimal'), '1.5'],
    [uuid, 'none'],
  ])('a default of %j obeys the rules of a value: %j is refused', (type, json) => {
    const schema = record('Bill', { tip: field(type, { default: json }) });
    const expected = { code: 'INVALID_SCHEMA', path: '/tip' };
    expect(failure(() => write(schema, {}, options))).toMatchObject(expected);
    expect(failure(() => read(record('Bill', {}), new Uint8Array(), { ...options, reader: schema }))).toMatchObject(
      expected,
    );
  });

  test('a decimal default that is spelt as bytes is used', () => {
    const schema = record('Bill', { tip: field(decimal(6, 2), { default: '\u0001\u0000' }) });
    expect(read(schema, write(schema, {}, options), options)).toEqual({ tip: '2.56' });
  });
});
