import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseRecord, readRecords } from '../src/internal.ts';

async function* inChunks(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

/** Each record as [line, its value or what is wrong]. */
async function read(content, { size = 3, ...options } = {}) {
  const found = [];
  for await (const record of readRecords(inChunks(Buffer.from(content), size), options)) {
    try {
      found.push([record.line, parseRecord(record)]);
    } catch (error) {
      found.push([record.line, error.message]);
    }
  }
  return found;
}

const A = { name: 'Zoë 😀 "}]' };
const B = { n: 2n ** 53n + 1n };
const [a, b] = [JSON.stringify(A), '{"n":9007199254740993}'];
const wrong = (words) => expect.stringContaining(words);

// biome-ignore format: a table
test.each([
  ['JSON Lines', `${a}\n${b}\n`, [1, 2]],
  ['no last line end', `${a}\n${b}`, [1, 2]],
  ['CRLF and blank lines', `\r\n${a}\r\n \r\n${b}\r\n`, [2, 4]],
  ['CR', `${a}\r${b}\r`, [1, 2]],
  ['joined files with byte-order marks', `\uFEFF${a}\n\uFEFF${b}`, [1, 2]],
  ['an array on one line', `[${a},${b}]`, [1, 1]],
  ['an array over lines', `[\n${a},\n${b}\n]\n`, [2, 3]],
  ['values over several lines', `${JSON.stringify(A, null, 2)}\n${b}`, [1, 4]],
  ['lines that end in commas', `${a},\n${b},\n`, [1, 2]],
  ['UTF-16LE', Buffer.from(`\uFEFF${a}\r\n${b}`, 'utf16le'), [1, 2]],
  ['UTF-16BE with no mark', Buffer.from(`${a}\n${b}`, 'utf16le').swap16(), [1, 2]],
])('%s', async (_name, content, lines) => {
  expect(await read(content)).toEqual([[lines[0], A], [lines[1], B]]);
});

test.each(['{"a":"cut', '{"a":1', '{"a":1,', '{"a":', '{"a":[', '{"a":1]', "{'a':1}", 'name,age', '"cut'])(
  'the lines around %s are still read',
  async (broken) => {
    expect(await read(`${a}\n${broken}\n${b}\n${a}`)).toEqual([
      [1, A],
      [2, wrong('Not valid JSON')],
      [3, B],
      [4, A],
    ]);
  },
);

test('an error within a record gives its line in the file', async () => {
  expect(await read(`${a}\n{\n  "a": 1\n  "b": 2\n}`)).toEqual([
    [1, A],
    [2, wrong('line 4, column 3')],
  ]);
});

test('an array that is cut short, or has a gap, is an error', async () => {
  expect(await read(`[${a},\n,${b}`)).toEqual([
    [1, A],
    [2, wrong('no record before')],
    [2, B],
    [1, wrong('no closing')],
  ]);
});

test('a decimal comma does not make two records', async () => {
  expect(await read('1,5\n2')).toEqual([
    [1, wrong('Not valid JSON')],
    [2, 2],
  ]);
});

test('only the record in a legacy code page fails', async () => {
  const content = Buffer.from(`{"name":"Zoë"}\n${b}`, 'latin1');
  expect(await read(content)).toEqual([
    [1, wrong('legacy code page')],
    [2, B],
  ]);
});

test('a file that is not text is named for what it is', async () => {
  await expect(read(gzipSync(a))).rejects.toThrow('gzip');
  await expect(read('Obj\x01...')).rejects.toThrow('Avro container');
});

test('any values come back, however they are laid out, encoded and cut', async () => {
  const values = fc.array(fc.jsonValue({ stringUnit: 'grapheme', maxDepth: 3 }), { maxLength: 4 });
  const layout = fc.record({
    asArray: fc.boolean(),
    indent: fc.constantFrom('', 'flat', '  '),
    encoding: fc.constantFrom('utf8', 'utf16le'),
    size: fc.integer({ min: 1, max: 9 }),
  });
  const property = fc.asyncProperty(values, layout, async (items, { asArray, indent, encoding, size }) => {
    const spell = (value) =>
      JSON.stringify(value, null, indent && '  ').replace(indent === 'flat' ? /^ +/gm : /^$/, '');
    const content = Buffer.from(`\uFEFF${asArray ? spell(items) : items.map(spell).join('\n')}`, encoding);
    const found = await read(content, { size, splitArrays: asArray });
    const asDoubles = (_key, value) => (typeof value === 'bigint' ? Number(value) : value);
    expect(
      JSON.stringify(
        found.map(([, value]) => value),
        asDoubles,
      ),
    ).toBe(JSON.stringify(items));
  });
  await fc.assert(property, { seed: 7, numRuns: 300 });
});
