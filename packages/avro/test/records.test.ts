import { compileWriter, parseAvroSchema } from '@serdes-kit/avro/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { format as avro } from '../src/tools/format.ts';

const logical = (type, logicalType, more = {}) => ({ type, logicalType, ...more });
const record = (name, fields) => ({
  type: 'record',
  name,
  fields: Object.entries(fields).map(([field, type]) => ({ name: field, type })),
});
const map = (values) => ({ type: 'map', values });
const DECIMAL = logical('bytes', 'decimal', { precision: 30, scale: 2 });
const MILLIS = logical('long', 'timestamp-millis');
const MICROS = logical('long', 'timestamp-micros');
const PETS = [record('pets.Cat', { lives: 'int' }), record('pets.Dog', { bone: 'bytes' })];

function codecOf(schema, options = {}) {
  const document = { text: JSON.stringify(schema), references: [] };
  const codec = avro.codec(document, options);
  const write = compileWriter(parseAvroSchema(document), { unknownFields: options.unknownFields ?? 'error' });
  const encode = (text) => Buffer.from(write(codec.toValue(text)));
  return { write, encode, decode: (payload) => codec.toText(codec.read(payload, {})) };
}

// The bytes are worked out from the Avro specification.
// biome-ignore format: a table
test.each([
  ['long', '9007199254740993', '8280808080808020'],
  ['long', '"-9223372036854775808"', 'ffffffffffffffffff01', '-9223372036854775808'],
  ['bytes', '"AP8="', '0400ff'],
  ['bytes', '[0,-1]', '0400ff', '"AP8="'],
  ['bytes', '{"type":"Buffer","data":[0,255]}', '0400ff', '"AP8="'],
  ['float', '0.1', 'cdcccc3d'],
  ['double', '-0.0', '0000000000000080'],
  ['double', '"-Infinity"', '000000000000f0ff'],
  ['double', 'Infinity', '000000000000f07f', '"Infinity"'],
  ['double', '100000000000000000000', '408cb5781daf1544'],
  [DECIMAL, '12345678901234567.89', '10112210f47de98115', '"12345678901234567.89"'],
  [logical('int', 'date'), '"1970-01-03"', '04'],
  [MILLIS, '"1970-01-01T01:00:00.002+01:00"', '04', '"1970-01-01T00:00:00.002Z"'],
  [MILLIS, '9223372036854775807', 'feffffffffffffffff01'],
  [MICROS, '"1969-12-31T18:30:00.000003-05:30"', '06', '3'],
  [logical('long', 'local-timestamp-millis'), '"1969-12-31 23:59:59.999"', '01', '-1'],
  [logical('int', 'time-millis'), '"00:00:00.05"', '64', '50'],
  [['null', 'string'], '{"string":"a"}', '020261', '"a"'],
  [['string', 'bytes'], '"YQ=="', '000859513d3d'],
  [['string', 'bytes'], '{"bytes":"YQ=="}', '020261'],
  [['string', 'double'], '"NaN"', '00064e614e'],
  [['string', 'double'], 'NaN', '02000000000000f87f', '{"double":"NaN"}'],
  [['string', MILLIS], '{"long":1}', '0202', '{"long":"1970-01-01T00:00:00.001Z"}'],
  [['double', MILLIS], '{"long":1}', '0202', '"1970-01-01T00:00:00.001Z"'],
  [['double', logical('int', 'date'), map('int')], '{"int":2}', '0204', '"1970-01-03"'],
  [['int', 'long'], '4294967296', '028080808020', '{"long":4294967296}'],
  [['float', 'double'], '0.5', '000000003f', '{"float":0.5}'],
  [['float', 'double'], '0.1', '029a9999999999b93f', '{"double":0.1}'],
  [['string', map('string')], '{"map":{"string":"a"}}', '02020c737472696e67026100'],
  [['null', map('int')], '{"map":1}', '0202066d61700200', '{"map":{"map":1}}'],
  [PETS, '{"bone":"YQ=="}', '020261', '{"pets.Dog":{"bone":"YQ=="}}'],
  [PETS, '{"Cat":{"lives":9}}', '0012', '{"pets.Cat":{"lives":9}}'],
  [map('int'), '{"__proto__":1}', '02125f5f70726f746f5f5f0200'],
  [record('R', { ['__proto__']: 'bytes' }), '{"__proto__":"YQ=="}', '0261'],
])('%j takes %s', (schema, text, hex, printed = text) => {
  const { encode, decode } = codecOf(schema);
  expect(encode(text).toString('hex')).toBe(hex);
  expect(decode(Buffer.from(hex, 'hex'))).toBe(printed);
  expect(encode(printed).toString('hex')).toBe(hex);
});

test.each([
  ['bytes', '"hello"', 'base64'],
  ['long', '"007"', 'long'],
  ['string', 'NaN', 'string'],
  ['double', '1NaN', 'Not valid JSON'],
  [DECIMAL, '1.000000000000000000001', 'decimal'],
  [MICROS, '"2024-01-31T13:45:00"', '13:45:00Z'],
  [MICROS, '"2024-02-30T13:45:00Z"', 'timestamp-micros'],
  [MICROS, '"2024-01-31T13:45:00.0000001Z"', 'no finer'],
  [[record('A', { id: 'int' }), record('B', { id: 'int' })], '{"id":1}', 'name one'],
  [PETS, '{"bone":"!"}', '/bone'],
  [record('R', { id: 'int' }), '{"id":1,"idd":2}', 'idd'],
])('%j refuses %s', (schema, text, words) => {
  expect(() => codecOf(record('Row', { field: schema })).encode(`{"field":${text}}`)).toThrow(words);
});

test.each([
  ['hex', '"C3a9"'],
  ['utf8', '"é"'],
  ['latin1', '"Ã©"'],
])('bytes as %s', (bytes, text) => {
  expect(codecOf('bytes', { bytes }).encode(text).toString('hex')).toBe('04c3a9');
});

test('unions nested in unions take no exponential time', () => {
  const schema = record('A', { next: ['null', 'A', record('B', { next: ['null', 'A', 'B'], b: 'int' })], a: 'int' });
  const text = `${'{"next":'.repeat(40)}null${',"a":1}'.repeat(40)}`;
  expect(codecOf(schema).encode(text).toString('hex')).toBe(`${'02'.repeat(39)}00${'02'.repeat(40)}`);
});

test('whatever is printed encodes to the same bytes again', () => {
  const tricky = fc.oneof(fc.constantFrom('NaN', 'YQ==', '12', 'string', 'map', 'bytes', '2020-01-01'), fc.string());
  const branches = {
    null: ['null', fc.constant(null)],
    boolean: ['boolean', fc.boolean()],
    int: [logical('int', 'date'), fc.integer()],
    long: [MILLIS, fc.date({ noInvalidDate: true })],
    float: ['float', fc.float()],
    double: ['double', fc.double()],
    string: ['string', tricky],
    bytes: ['bytes', fc.uint8Array()],
    array: [{ type: 'array', items: 'long' }, fc.array(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }))],
    map: [map('string'), fc.dictionary(tricky, tricky, { maxKeys: 2 })],
    R: [record('R', { string: 'string' }), fc.record({ string: tricky })],
  };
  const cases = fc
    .shuffledSubarray(Object.keys(branches), { minLength: 1, maxLength: 4 })
    .chain((names) =>
      fc.nat(names.length - 1).chain((index) => branches[names[index]][1].map((value) => ({ names, index, value }))),
    );
  const property = fc.property(cases, ({ names, index, value }) => {
    const payload = Buffer.concat([Buffer.of(2 * index), codecOf(branches[names[index]][0]).write(value)]);
    const { encode, decode } = codecOf(names.map((name) => branches[name][0]));
    expect(encode(decode(payload))).toEqual(payload);
  });
  fc.assert(property, { seed: 11, numRuns: 1000 });
});
