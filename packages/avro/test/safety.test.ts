import { MessageChannel } from 'node:worker_threads';
import { compileReader, compileWriter } from '@serdes-kit/avro/internal';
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
  map,
  parse,
  read,
  record,
  write,
} from './support/helpers.ts';

const list = record('List', { next: ['null', 'List'] });
const nest = (depth, wrap, innermost) => Array.from({ length: depth }).reduce(wrap, innermost);
const listOf = (depth) => nest(depth, (next) => ({ next }), null);

describe('malformed payloads', () => {
  test.each([
    ['boolean', '02', '', 'a boolean'],
    ['int', 'ffffffff1f', '', '32 bits'],
    ['long', 'ffffffffffffffffff02', '', '64 bits'],
    ['string', '01', '', 'a length'],
    ['bytes', 'feffffffffffffff7f', '', 'truncated'],
    [fixed('F', 2 ** 31 - 1), '00', '', 'truncated'],
    [array(enumOf('E', ['A'])), '020200', '/0', 'enum symbols'],
    [record('R', { a: ['null', 'int'] }), '01', '/a', 'union branches'],
    [array('double'), 'feffffff07', '', 'cannot hold'],
    [map('int'), '0202ff0000', '', 'UTF-8'],
    [decimal(4, 2), '00', '', 'no bytes'],
    ['int', '0000', '', 'trailing'],
  ])('%j given %s', (schema, payload, path, message) => {
    const expected = { code: 'MALFORMED_PAYLOAD', path, message: expect.stringContaining(message) };
    expect(failure(() => read(schema, bytes(payload)))).toMatchObject(expected);
  });
});

describe('limits', () => {
  const overLimit = (name) => ({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining(name) });

  test('four bytes do not make a million nulls, unless that is allowed', () => {
    expect(failure(() => read(array('null'), bytes('80897a00')))).toMatchObject(overLimit('maxEmptyItems'));
    expect(read(array('null'), bytes('80897a00'), { limits: { maxEmptyItems: 1e6 } })).toHaveLength(1e6);
  });

  test('empty items count across blocks and arrays, and when they are skipped', () => {
    const schema = record('R', { a: array(array(record('E', {}))) });
    const payload = bytes(`28${'a09c0100'.repeat(20)}00`);
    expect(failure(() => read(schema, payload))).toMatchObject(overLimit('maxEmptyItems'));
    expect(failure(() => read(schema, payload, { reader: record('R', {}) }))).toMatchObject(overLimit('maxEmptyItems'));
  });

  describe.each(['binary', 'json'])('in %s', (encoding) => {
    test.each([
      ['maxItems', array(map('int')), [{ a: 1, b: 2 }], 3],
      ['maxEmptyItems', array('null'), [null, null], 2],
      ['maxDepth', list, listOf(5), 5],
      ['maxDepth', map(array('int')), { a: [1] }, 2],
    ])('%s holds to the item, both ways', (name, schema, value, most) => {
      const [enough, tooLow] = [most, most - 1].map((limit) => ({ encoding, limits: { [name]: limit } }));
      const payload = write(schema, value, enough);
      expect(read(schema, payload, enough)).toEqual(value);
      expect(failure(() => write(schema, value, tooLow))).toMatchObject(overLimit(name));
      expect(failure(() => read(schema, payload, tooLow))).toMatchObject(overLimit(name));
    });

    test('the default depth fits the call stack', () => {
      const payload = write(list, listOf(1000), { encoding });
      expect(hex(write(list, read(list, payload, { encoding })))).toBe(`${'02'.repeat(999)}00`);
    });
  });

  test.each(['binary', 'json'])('the default depth fits the call stack through wrapped unions, in %s', (encoding) => {
    const schema = record('Tree', { next: ['null', 'Tree', record('Leaf', {})] });
    const value = nest(999, (inner) => ({ next: { Tree: inner } }), { next: null });
    expect(hex(write(schema, read(schema, write(schema, value, { encoding }), { encoding })))).toBe(
      `${'02'.repeat(999)}00`,
    );
  });

  test('a value that contains itself, and a nest past the call stack, are coded errors', () => {
    const cycle = { next: null };
    cycle.next = cycle;
    expect(failure(() => write(list, cycle))).toMatchObject(overLimit('contains itself'));
    const limits = { maxDepth: 1e9 };
    expect(failure(() => read(list, new Uint8Array(200_000).fill(2), { limits }))).toMatchObject(
      overLimit('call stack'),
    );
  });

  test('writing stops soon after the size limit', () => {
    let taken = 0;
    const item = {
      get a() {
        taken++;
        return 'x'.repeat(1000);
      },
    };
    const writing = () =>
      write(array(record('R', { a: 'string' })), Array(1e5).fill(item), { limits: { maxPayloadBytes: 1000 } });
    expect(failure(writing)).toMatchObject(overLimit('maxPayloadBytes'));
    expect(taken).toBeLessThan(5000);
  });

  test('a decimal cannot fill a payload', () => {
    expect(failure(() => read(decimal(9, 2), write('bytes', new Uint8Array(1e6).fill(1))))).toMatchObject(
      overLimit('digits'),
    );
  });
});

describe('hostile schemas', () => {
  test.each([
    '"];globalThis.pwned=1;//',
    "'+(globalThis.pwned=1)+'",
    '`$\u007bglobalThis.pwned=1}`',
    '*/\u2028\\',
    '__proto__',
  ])('the name %j stays data', (name) => {
    const branches = [enumOf(`E${name}`, [name], { namespace: '' }), 'string'];
    const type = parse(record(name, { [name]: branches, other: field('string', { default: name }) }), {
      lenient: true,
    });
    const value = { [name]: { [branches[0].name]: name } };
    for (const encoding of ['binary', 'json']) {
      const payload = compileWriter(type, { encoding, unknownFields: 'error' })(value);
      expect(JSON.stringify(compileReader(type)(payload, encoding))).toBe(JSON.stringify({ ...value, other: name }));
    }
    expect(globalThis.pwned).toBeUndefined();
  });

  const doubling = nest(
    40,
    (inner, _, level) =>
      record(`R${level + 1}`, { a: field(inner, { default: {} }), b: field(`R${level}`, { default: {} }) }),
    record('R0', {}),
  );

  test('records that double at each level do not make a trillion values', () => {
    expect(failure(() => read(doubling, bytes(''))).code).toBe('LIMIT_EXCEEDED');
    expect(failure(() => write(doubling, {})).code).toBe('INVALID_SCHEMA');
  });

  test('unions that nest do not try every combination', () => {
    const schema = [
      record('A', { next: ['null', 'A', record('B', { next: ['null', 'A', 'B'], b: 'int' })], a: 'int' }),
      'B',
    ];
    const chain = (innermost) => nest(60, (next) => ({ next, b: 1 }), innermost);
    expect(hex(write(schema, chain(null)))).toBe(`02${'04'.repeat(59)}00${'02'.repeat(60)}`);
    expect(failure(() => write(schema, chain(5))).code).toBe('INVALID_VALUE');
  });

  test('thousands of fields and symbols compile', () => {
    const names = Array.from({ length: 3000 }, (_, index) => `n${index}`);
    const schema = record('R', { ...Object.fromEntries(names.map((name) => [name, 'int'])), last: enumOf('E', names) });
    const value = { ...Object.fromEntries(names.map((name, index) => [name, index])), last: 'n2999' };
    expect(read(schema, write(schema, value))).toEqual(value);
  });
});

describe('what was returned never changes', () => {
  const [writeText, readText] = [compileWriter(parse('string')), compileReader(parse('string'))];

  test('payloads of every size outlive later calls, failed ones too', () => {
    const texts = Array.from({ length: 400 }, (_, index) => `${index}é`.repeat(index % 50 === 0 ? index * 100 : index));
    const payloads = texts.map((text) => {
      failure(() => writeText(`${text}\ud800`));
      return writeText(text);
    });
    expect(payloads.map((payload) => readText(payload)).every((text, index) => text === texts[index])).toBe(true);
  });

  test('bytes share nothing with the payload or with each other', () => {
    const values = [1, 64, 65, 2048, 5000, 20_000].map((size) => new Uint8Array(size).fill(7));
    const payload = write(array('bytes'), values);
    const [first, second] = [read(array('bytes'), payload), read(array('bytes'), payload)];
    for (const used of [payload, ...second]) used.fill(0);
    expect(first).toStrictEqual(values);
  });

  test("transferring one payload's memory leaves its neighbours whole", () => {
    const [kept, sent] = [writeText('kept'), writeText('sent')];
    const { port1 } = new MessageChannel();
    try {
      port1.postMessage(sent, [sent.buffer]);
    } catch (error) {
      expect(error.name).toBe('DataCloneError');
    }
    port1.close();
    expect([readText(kept), readText(writeText('next'))]).toEqual(['kept', 'next']);
  });

  test('a getter may write, and a factory may read, in the middle of a message', () => {
    const schema = record('R', { before: 'string', inner: record('I', { raw: 'bytes' }), after: 'string' });
    const around = { before: 'b'.repeat(100), after: 'a'.repeat(100) };
    const payload = write(schema, {
      ...around,
      inner: {
        get raw() {
          return writeText('x'.repeat(100));
        },
      },
    });
    const types = { I: ({ raw }) => readText(raw) };
    expect(read(schema, payload, { types })).toEqual({ ...around, inner: 'x'.repeat(100) });
  });
});
