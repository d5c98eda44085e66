import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { encode } from '../src/bytes/output.ts';
import { ExactParser } from '../src/json/exact-parser.ts';
import { jsonDecoder, parseJson } from '../src/json/parse.ts';
import { decodeUtf8 } from '../src/json/utf8.ts';
import { JsonWriter, jsonEncoder, stringifyJson } from '../src/json/write.ts';

const seeded = { seed: 5, numRuns: 1000 };
const anyText = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map(String.fromCharCode), maxLength: 200 });
const anyJson = fc.oneof(fc.jsonValue({ stringUnit: 'binary' }), anyText, fc.integer(), fc.string({ size: 'large' }));
const nest = (depth) => '['.repeat(depth) + ']'.repeat(depth);
const asDoubles = (value) => JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? Number(item) : item));

function failure(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  return undefined;
}

/** The bytes, and the copy that the writer makes for validation. */
function encodeJson(value, maxDepth, maxBytes) {
  const bytes = jsonEncoder(maxDepth, maxBytes)(value);
  let written = null;
  const write = (position) => {
    const writer = new JsonWriter(position, maxDepth, true);
    written = writer.value(value, '', 1);
    return writer.position;
  };
  expect(decodeUtf8(encode(write, value, maxBytes))).toBe(decodeUtf8(bytes));
  return { bytes, written };
}

describe('decodeUtf8', () => {
  test('keeps a byte-order mark and a real U+FFFD, and reads a view', () => {
    const bytes = new TextEncoder().encode('xx\uFEFFa\uFFFD');
    expect(decodeUtf8(bytes.subarray(2))).toBe('\uFEFFa\uFFFD');
  });

  test.each(['a', 'é', '日', '😀', '\uFEFF\uFFFD'])(
    'reads a long payload of %j, and refuses a bad byte at its end',
    (unit) => {
      const text = unit.repeat(2000);
      const bytes = new TextEncoder().encode(`x${text}`).subarray(1);
      expect(decodeUtf8(bytes)).toBe(text);
      expect(() => decodeUtf8(Buffer.concat([bytes, Uint8Array.of(0xc3)]))).toThrow(`at byte offset ${bytes.length} `);
    },
  );

  test('gives the offset of the first bad sequence', () => {
    const bad = fc.constantFrom([0xff], [0xc0, 0x80], [0xed, 0xa0, 0x80], [0xe2, 0x82], [0xef, 0xbf], [0x80]);
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom('a', 'é', '\uFFFD', '😀') }), bad, (text, sequence) => {
        const bytes = Buffer.concat([Buffer.from(text), Buffer.from(sequence), Buffer.from('z')]);
        expect(isUtf8(bytes)).toBe(false);
        expect(() => decodeUtf8(bytes)).toThrow(`at byte offset ${Buffer.byteLength(text)} `);
      }),
      seeded,
    );
  });
});

describe('parseJson', () => {
  test.each([
    ['9007199254740991', 9007199254740991],
    ['9007199254740992', 9007199254740992n],
    ['\uFEFF {"a":[-9223372036854775808,"12345678901234567890"]}', { a: [-(2n ** 63n), '12345678901234567890'] }],
    ['[1e21,0.12345678901234567890,-0]', [1e21, 0.12345678901234568, -0]],
    ['[9007199254740993.00,2.0,9007199254740993.5]', [9007199254740993n, 2, 9007199254740994]],
    ['1'.repeat(400), BigInt('1'.repeat(400))],
  ])('reads %s', (text, value) => {
    expect(parseJson(text, 10)).toEqual(value);
  });

  test('keeps __proto__ as data beside a big integer', () => {
    const value = parseJson('{"__proto__":{"a":12345678901234567890}}', 10);
    expect(Object.entries(value)).toEqual([['__proto__', { a: 12345678901234567890n }]]);
  });

  test.each([
    ['', 'expected a value but found the end of the text at position 0'],
    ['{"a":1,}', 'expected a property name in double quotes but found "}" at position 7 (line 1, column 8)'],
    ['{\r\n"a": NaN}', 'expected a value but found "N" at position 8 (line 2, column 6)'],
    ['"a\nb"', 'found U+000A at position 2'],
    ['1 2', 'expected the end of the text but found "2" at position 2'],
    ['{\0"\0', 'is it UTF-16'],
  ])('says where %j goes wrong', (text, message) => {
    expect(failure(() => parseJson(text, 10))).toMatchObject({
      code: 'MALFORMED_PAYLOAD',
      message: expect.stringContaining(message),
    });
  });

  test('our parser and the engine agree on damaged text', () => {
    const piece = fc.constantFrom('', ...'{}[],:"\\ \t\n0-+.eEutn/\u00a0');
    fc.assert(
      fc.property(anyJson, fc.nat(), fc.nat(2), piece, (value, at, cut, inserted) => {
        const whole = JSON.stringify(value);
        const text = whole.slice(0, at % whole.length) + inserted + whole.slice((at % whole.length) + cut);
        const ours = () => new ExactParser(text, 100).parse();
        const error = failure(ours);
        if (error === undefined) expect(asDoubles(ours())).toBe(JSON.stringify(JSON.parse(text)));
        else if (error.code !== 'LIMIT_EXCEEDED') expect(() => JSON.parse(text)).toThrow(SyntaxError);
      }),
      { ...seeded, numRuns: 4000 },
    );
  });

  test('a decoder gives the same before and after a big number, and for a large payload', () => {
    const decode = jsonDecoder(3);
    const texts = [
      '[1.5,"é"]',
      '{"id":9007199254740993}',
      '[1.5,"é"]',
      '"\\ud800"',
      `[${'[1,2],'.repeat(50_000)}1e21]`,
    ];
    for (const text of texts) expect(decode(Buffer.from(text))).toEqual(parseJson(text, 3));
    expect(() => decode(Buffer.from('[1,]'))).toThrow('at position 3');
    expect(() => decode(Buffer.from(nest(4)))).toThrow('limits.maxDepth (3)');
  });

  test('allows the depth limit itself, and does not count brackets in strings', () => {
    expect(JSON.stringify(parseJson(nest(5), 5))).toBe(nest(5));
    const brackets = '\\"[{'.repeat(100_000);
    expect(parseJson(`["${brackets}"]`, 1)).toEqual(['"[{'.repeat(100_000)]);
  });

  test.each([
    ['one level too many', nest(6), 5],
    ['a huge nest', '['.repeat(5_000_000), 1000],
    ['a nest past the call stack', nest(100_000), 1e6],
    ['a number that would become Infinity', '[1e400]', 5],
    ['an endless integer', '9'.repeat(10_001), 5],
  ])('refuses %s', (_, text, maxDepth) => {
    expect(failure(() => parseJson(text, maxDepth)).code).toBe('LIMIT_EXCEEDED');
  });
});

describe('the JSON writer', () => {
  test('writes the bytes of JSON.stringify', () => {
    fc.assert(
      fc.property(anyJson, (value) => {
        const { bytes, written } = encodeJson(value, 100, 1e9);
        expect(Buffer.from(JSON.stringify(value)).equals(bytes)).toBe(true);
        expect(stringifyJson(written, 100)).toBe(JSON.stringify(value));
      }),
      { ...seeded, numRuns: 4000 },
    );
  });

  test('writes numbers as JSON.stringify does', () => {
    const decimal = fc
      .tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(9))
      .map(([digits, cut, places]) => Math.trunc(digits / 10 ** cut) / 10 ** places);
    const double = fc.double({ noNaN: true, noDefaultInfinity: true });
    fc.assert(
      fc.property(
        fc.array(fc.oneof(decimal, double, fc.maxSafeInteger()), { minLength: 10, maxLength: 30 }),
        (numbers) => {
          expect(stringifyJson(numbers, 1)).toBe(JSON.stringify(numbers));
        },
      ),
      seeded,
    );
    const edges = [1e-6, 1e-7, -0.000011, 999999999.999999, 1e9, 1e9 + 0.5, 1e15 - 1, 1e15, 2 ** 31, 0.1 + 0.2];
    expect(stringifyJson(edges, 1)).toBe(JSON.stringify(edges));
    expect(failure(() => stringifyJson([...new Array(20).fill(Math.PI), Number.NaN], 1)).path).toBe('/20');
  });

  test('writes every group of digits, and the integers next to 2^53', () => {
    const groups = Array.from({ length: 10_000 }, (_, group) => [group, group * 1e4 + 1, group / 1e4, group / 1e6]);
    const large = Array.from({ length: 200 }, (_, step) => [2 ** 53 - 1 - step, 9007199199999900 + step]);
    expect(stringifyJson([groups, large], 3) === JSON.stringify([groups, large])).toBe(true);
  });

  test('writes long strings with escapes, also across the end of its buffer', () => {
    const unit = fc.oneof(fc.constantFrom(...'"\\\n\0\x1fé€\uFFFD', '😀', '\ud83d'), fc.constantFrom(...'abc !#[]'));
    fc.assert(
      fc.property(fc.string({ unit, minLength: 1 }), fc.nat(3000), (part, count) => {
        expect(stringifyJson(part.repeat(count), 1) === JSON.stringify(part.repeat(count))).toBe(true);
      }),
      { ...seeded, numRuns: 300 },
    );
  });

  test('writes more keys than it can cache', () => {
    const value = Object.fromEntries(Array.from({ length: 210_000 }, (_, index) => [`"é${index}`, index]));
    expect(stringifyJson([value, { '"é1': 1 }], 2) === JSON.stringify([value, { '"é1': 1 }])).toBe(true);
  });

  test('writes across the end of its buffer', () => {
    const value = Array.from({ length: 40_000 }, (_, index) => ['é€'.repeat(index % 70), -index, index / 7, null]);
    expect(stringifyJson(value, 5) === JSON.stringify(value)).toBe(true);
  });

  test.each([
    ['a Date', { at: new Date(0) }],
    ['toJSON', { a: { toJSON: (key) => ({ key, toJSON: () => 1 }) } }],
    ['undefined', { a: undefined, b: 1, c: Symbol(), d: () => 1 }],
    ['holes', new Array(2)],
    ['inherited properties', Object.create({ a: 1 })],
    ['a hidden property', Object.defineProperty({}, 'a', { value: 1 })],
    ['boxed primitives', [Object(1), Object('a'), Object(false)]],
    ['an unsafe integer', 2 ** 60],
    ['a toJSON that serializes', [1, { toJSON: () => stringifyJson({ inner: 2 }, 5) }]],
  ])('writes %s as JSON.stringify does, and gives what a reader will get', (_, value) => {
    const { bytes, written } = encodeJson(value, 10, 1000);
    expect(decodeUtf8(bytes)).toBe(JSON.stringify(value));
    expect(written).toStrictEqual(parseJson(decodeUtf8(bytes), 10));
  });

  test('writes integers exactly', () => {
    const { bytes, written } = encodeJson([2n ** 64n, -(2 ** 31), 2n ** 31n, -0], 10, 1000);
    expect(decodeUtf8(bytes)).toBe('[18446744073709551616,-2147483648,2147483648,0]');
    expect(written.slice(0, 3)).toEqual([2n ** 64n, -(2 ** 31), 2 ** 31]);
  });

  const circular = { list: [{}] };
  circular.list[0].owner = circular;
  test.each([
    [{ 'a/b': [1, Number.NaN] }, '/a~1b/1', 'is NaN'],
    [{ a: Object(Number.POSITIVE_INFINITY) }, '/a', 'is Infinity'],
    [{ at: new Date(Number.NaN) }, '/at', 'an invalid Date'],
    [{ tags: new Set([1]) }, '/tags', 'an instance of Set'],
    [{ data: new ArrayBuffer(1) }, '/data', 'an instance of ArrayBuffer'],
    [[new URLSearchParams('a=1')], '/0', 'an instance of URLSearchParams'],
    [undefined, '', 'is undefined'],
    [circular, '/list/0/owner', 'is circular'],
    [{ a: { toJSON: () => JSON.parse('{') } }, '/a', 'could not be read'],
  ])('refuses %o', (value, path, message) => {
    expect(failure(() => stringifyJson(value, 1000))).toMatchObject({
      code: 'INVALID_VALUE',
      path,
      message: expect.stringContaining(message),
    });
    expect(stringifyJson({ next: true }, 5)).toBe('{"next":true}');
  });

  test('stops at the limits, without writing out a value that shares its parts', () => {
    let shared = ['x'];
    for (let level = 0; level < 60; level++) shared = [shared, shared];
    expect(failure(() => encodeJson(shared, 100, 1e6)).code).toBe('LIMIT_EXCEEDED');
    expect(failure(() => encodeJson(JSON.parse(nest(6)), 5, 100)).code).toBe('LIMIT_EXCEEDED');
    expect(encodeJson(JSON.parse(nest(5)), 5, 10).bytes.length).toBe(10);
  });
});
