import { fromRestHeaders, toRestHeaders, toRestPath } from '@serdes-kit/messaging/rest';
import { readSchemaId } from '@serdes-kit/schema-resolver/contract';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const ID = 'solace.schema.schema-id';
const PREFIX = 'solace-user-property-';

test('writes the long id with its type, and text with none', () => {
  const headers = { [ID]: 42n, [`${ID}-string`]: '42', 'solace.schema.avro.encoding': 'BINARY', traceId: 'a b/c:d' };
  expect(toRestHeaders(headers)).toEqual({
    [`${PREFIX}${ID}`]: '42; type=int64',
    [`${PREFIX}${ID}-string`]: '42',
    [`${PREFIX}solace.schema.avro.encoding`]: 'BINARY',
    [`${PREFIX}traceId`]: 'a b/c:d',
  });
});

test.each([42, '42'])('types the id as int64 even when it is given as %j', (id) => {
  expect(toRestHeaders({ [ID]: id })).toEqual({ [PREFIX + ID]: '42; type=int64' });
});

test.each([
  ['42; type=int64', 42n],
  ['42 ; type=int64', 42n],
  ['42;type=int64', 42n],
  [' 42\t;  TYPE = Int64 ', 42n],
  ['9223372036854775807; type=int64', 2n ** 63n - 1n],
  ['-128; type=int8', -128],
  ['true; type=bool', true],
  ['0; type=bool', false],
  ['1.5e3; type=double', 1500],
  ['a%20b; type=string', 'a b'],
  ['; type=null', null],
  ['42', '42'],
  ['100%', '100%'],
  ['9223372036854775808; type=int64', '9223372036854775808; type=int64'],
  ['-1; type=uint8', '-1; type=uint8'],
  ['0x2a; type=int64', '0x2a; type=int64'],
  ['; type=int64', '; type=int64'],
  ['text/plain; type=unknown', 'text/plain; type=unknown'],
])('reads %j as %s', (text, value) => {
  expect(fromRestHeaders({ [`${PREFIX}own`]: text })).toEqual({ own: value });
});

test.each([
  [{ 'Solace-User-Property-solace.schema.schema-id': '7; type=int64', host: 'x', gone: undefined }],
  [{ 'SOLACE-USER-PROPERTY-SOLACE.SCHEMA.SCHEMA-ID': ['7; type=int64'] }],
  [new Headers({ 'Solace-User-Property-solace.schema.schema-id': '7; type=int64', accept: '*/*' })],
  [['Host', 'x', 'Solace-User-Property-solace.schema.schema-id', '7; type=int64']],
  [{ [PREFIX + ID]: ['7; type=int64', '7 ;type=int64'], [`${PREFIX}gone`]: null, [PREFIX]: 'no name' }],
  [
    new Headers([
      [PREFIX + ID, '7; type=int64'],
      [PREFIX + ID, '7; type=int64'],
    ]),
  ],
])('finds the id, and only user properties, in %o', (httpHeaders) => {
  expect(fromRestHeaders(httpHeaders)).toEqual({ [ID]: 7n });
});

test.each([
  [['1; type=int64', '2; type=int64']],
  ['1; type=int64, 2; type=int64'],
  ['1,000; type=int64'],
  ['1.5; type=int64'],
  ['-1; type=int64'],
  ['4 2; type=int64'],
  ['1e3'],
  ['1; type=bool'],
  ['1; type=int128'],
  [''],
])('never takes %j for an id, and takes the string id beside it', (garbled) => {
  expect(() => readSchemaId(fromRestHeaders({ [PREFIX + ID]: garbled }))).toThrow('must hold a whole number');
  expect(readSchemaId(fromRestHeaders({ [PREFIX + ID]: garbled, [`${PREFIX + ID}-string`]: '7' }))).toBe(7n);
});

test('any headers are valid HTTP and read back the same', () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom(' a ', '1; type=int64', 'a\r\nb: c', '%41'));
  const number = fc.oneof(fc.integer(), fc.double({ min: 0.1, max: 0.9, noNaN: true }));
  const value = fc.oneof(text, number, fc.boolean(), fc.constant(null), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));
  const name = fc.oneof(fc.string({ unit: 'binary', minLength: 1 }), fc.constant('__proto__'));
  fc.assert(
    fc.property(name, value, (key, item) => {
      const written = toRestHeaders({ [key]: item });
      expect([...new Headers(written).values()]).toEqual(Object.values(written));
      expect(Object.entries(fromRestHeaders(written))).toEqual([[key, item]]);
    }),
    { seed: 7, numRuns: 500 },
  );
});

test.each([[{}], [new Uint8Array(1)], [Number.NaN], [2n ** 63n]])('refuses the header value %s', (value) => {
  expect(() => toRestHeaders({ own: value })).toThrow('The header "own"');
});

test.each([
  ['a/b', '/TOPIC/a/b'],
  ['topic://a/b', '/TOPIC/a/b'],
  ['queue://orders', '/QUEUE/orders'],
  ['a/../QUEUE/./v1.2', '/TOPIC/a/%2E%2E/QUEUE/%2E/v1.2'],
  ['#P2P/a?b=100%/é x', '/TOPIC/%23P2P/a%3Fb%3D100%25/%C3%A9%20x'],
])('the path for %s is %s', (destination, path) => {
  expect(toRestPath(destination)).toBe(path);
});

test.each(['', 'queue://', 'a\0b', '\ud800', 'é'.repeat(126), 7])('refuses the destination %j', (destination) => {
  expect(() => toRestPath(destination)).toThrow('The destination');
});
