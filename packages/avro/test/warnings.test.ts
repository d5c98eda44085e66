import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { compareAvro } from '@serdes-kit/avro/internal/compatibility';
import { BACKWARD, FORWARD } from '@serdes-kit/core';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { afterAll, describe, expect, test } from 'vitest';
import { array, decimal, field, fixed, logical, map, read, record, write } from './support/helpers.ts';

const local = await startLocalRegistry();
afterAll(() => local.close());
const registry = { url: local.url };

function warningsOf(schema, more = {}) {
  const warnings = [];
  new AvroSerializer({ registry, schema, onWarning: (message) => warnings.push(message), ...more });
  return warnings;
}

let topics = 0;
const at = new Date(0);

// biome-ignore format: a table
test.each([
  [field('long', { logicalType: 'timestamp-millis' }), at, 'beside its "type"'],
  [field(['null', 'long'], { logicalType: 'timestamp-millis' }), at, 'beside its "type"'],
  [field({ ...decimal(4, 0), scale: undefined }, { scale: 2 }), '1.25', `a decimal's "scale"`],
  [logical('bytes', 'decimal'), '1.5', 'It needs a "precision"'],
  [decimal('4', 2), '1.5', '"precision" must be a whole number from 1, but is the string "4"'],
  [decimal(2, 3), '0.001', '"scale" must be'],
  [fixed('F', 2, { logicalType: 'decimal', precision: 9 }), '1', 'cannot hold 9 digits'],
  [logical('int', 'timestamp-millis'), at, 'It needs the type long'],
  [map(array(['null', logical('long', 'date')])), { k: [{ long: '2020-01-01' }] }, 'It needs the type int'],
  [{ ...array('int'), logicalType: 'date' }, ['2020-01-01'], 'It needs the type int'],
  [[fixed('F', 1), array(logical('F', 'decimal'))], ['1'], 'where that type is defined'],
  [logical('long', 'timestamp_millis'), at, 'Did you mean "timestamp-millis"?'],
  [logical('long', 'timestamp'), at, 'Did you mean "timestamp-millis"?'],
  [{ type: 'long', logicaltype: 'timestamp-millis' }, at, 'Did you mean "logicalType"?'],
])('%j draws a warning, which also explains the refusal', async (type, value, words) => {
  const schema = record('Outer', { inner: ['null', record('R', { a: type })], n: 'int' });
  expect(warningsOf(schema)).toEqual([expect.stringContaining(words)]);
  expect(warningsOf(schema)[0]).toMatch(/^The Avro schema has .* on the field "a" of R/);
  const writer = new AvroSerializer({ registry, schema, autoRegister: true, onWarning() {} });
  const topic = `topic-${topics++}`;
  await expect(writer.serialize(topic, { inner: { a: value }, n: 1 })).rejects.toMatchObject({
    code: 'INVALID_VALUE',
    message: expect.stringContaining(words),
  });
  await expect(writer.serialize(topic, { inner: null, n: 'x' })).rejects.toThrow(/the string "x"\.$/);
});

test.each([
  decimal(4, 2),
  logical('string', 'geo-point'),
  logical('string', 'iso-date'),
  field(decimal(4, 2), { logicalType: 'decimal', precision: 4, scale: 2 }),
  field('double', { precision: 4 }),
])('%j draws none', (type) => {
  expect(warningsOf(record('R', { a: type }))).toEqual([]);
});

test("a name of the application's own is no misspelling", () => {
  expect(warningsOf(logical('long', 'timestamp'), { logicalTypes: { timestamp: { toAvro: Number } } })).toEqual([]);
});

test('a reader schema that lacks a part warns too, by default once, as a process warning', async () => {
  const warnings = [];
  const listen = (warning) => warnings.push(warning);
  process.on('warning', listen);
  const readerSchema = record('Once', { a: logical('long', 'date'), b: 'other.Part' });
  for (let count = 0; count < 2; count++) new AvroDeserializer({ registry, readerSchema });
  await new Promise(setImmediate);
  process.off('warning', listen);
  expect(warnings).toMatchObject([
    { name: 'SerdesKitWarning', message: expect.stringMatching(/^The reader schema has/) },
  ]);
});

describe('a change to a union', () => {
  const document = (schema) => ({ text: JSON.stringify(schema), references: [] });
  const [card, cash] = [record('Card', { n: 'int' }), record('Cash', {})];

  test.each([
    [['null', card], ['null', card, cash], { n: 1 }],
    [card, [card, cash], { n: 1 }],
    [['int', 'long'], ['long', 'string'], { long: 1 }],
    [array(['null', 'int']), array(['null', 'int', 'double']), [1]],
    [['null', 'int'], ['null', 'int', 'string'], 1],
    [['int', 'long'], ['int', 'long', 'double'], { int: 1 }],
    [['null'], ['null', 'int', 'long'], null],
  ])('from %j to %j warns just if the old value is read in another shape', (before, after, x) => {
    const [old, next] = [before, after].map((type) => record('R', { x: type }));
    const [was, is] = [old, next].map((schema) => JSON.stringify(read(schema, write(schema, { x }))));
    const { warnings } = compareAvro(document(next), document(old), BACKWARD);
    const warning = { path: expect.stringMatching(/^\/x/), explanation: expect.stringContaining('"readerSchema"') };
    expect(warnings).toEqual(was === is ? [] : [warning]);
    expect(compareAvro(document(old), document(next), FORWARD).warnings).toEqual(warnings);
    expect(JSON.stringify(read(next, write(next, { x }), { reader: old }))).toBe(was);
  });
});
