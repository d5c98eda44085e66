// Schemas with the verdict that Apache Avro for Java gives them; the interop run confirms each.
import { array, enumOf, field, fixed, record } from './helpers.ts';

const asText = ([about, schema, ...rest]) => [
  about,
  typeof schema === 'string' ? schema : JSON.stringify(schema),
  ...rest,
];
const withDefault = (type, value) => record('R', { a: field(type, { default: value }) });

export const VALID_SCHEMAS = [
  ['a primitive as an object', { type: 'long' }],
  ['comments', '/* one */ {"type": "string", // two\n "doc": "http://x/*y*/"}'],
  ['an error type', { ...record('Oops', { why: 'string' }), type: 'error' }],
  ['names beyond ASCII', record('Größe', { 幅: enumOf('É', ['ä', 'ö']) }, { namespace: 'données' })],
  [
    'names that every object has',
    record('constructor', { toString: [enumOf('valueOf', ['__proto__', 'constructor']), 'constructor'] }),
  ],
  ['a name used before its definition', record('R', { a: 'Later', b: fixed('Later', 1) })],
  ['a name from the null namespace', record('n.R', { a: fixed('F', 1, { namespace: '' }), b: 'F' })],
  [
    'an empty record, enum, fixed and union',
    record('R', { a: record('E', {}), b: enumOf('N', []), c: fixed('F', 0), d: [] }),
  ],
  ['a default for a later branch', withDefault(['null', 'string'], 'x')],
  [
    'a 64-bit default',
    '{"type":"record","name":"R","fields":[{"name":"a","type":"long","default":9223372036854775807}]}',
  ],
  ['NaN as a default', withDefault('double', 'NaN')],
  ['a number in quotes as a default', withDefault('float', '1.5')],
  ['an enum field whose default is no symbol', withDefault(enumOf('E', ['A']), 'B')],
  ['a record default that leans on inner ones', withDefault(record('I', { n: field('int', { default: 1 }) }), {})],
  ['an order in capitals', record('R', { a: field('int', { order: 'DESCENDING' }) })],
  ['an invalid logical type', { type: 'bytes', logicalType: 'decimal', precision: 2, scale: 3 }],
].map(asText);

/** Java refuses these. The specification allows them, and other libraries write them. */
export const TOLERATED_SCHEMAS = [
  ['a name in a type attribute', record('R', { a: fixed('F', 1), b: { type: 'F' } })],
  ['an alias that is no name', record('R', { a: field('int', { aliases: ['old-name'] }) }, { aliases: ['old-R'] })],
].map(asText);

/** With a part of our message. */
export const INVALID_SCHEMAS = [
  ['not JSON', '{"type": "string"', 'position 17'],
  ['no type', { name: 'R' }, '"type" must be'],
  ['a type inside a type', { type: { type: 'string' } }, '"type" must be'],
  ['an unknown name', record('R', { a: 'strng' }), 'nearest known type is "string"'],
  ['a record with no name', { type: 'record', fields: [] }, 'needs a "name"'],
  ['a record with no fields', { type: 'record', name: 'R' }, '"fields" must be an array'],
  ['a hyphen in a name', record('my-record', {}), 'my-record'],
  ['a hyphen in a namespace', record('R', {}, { namespace: 'my-company' }), 'my-company'],
  ['a field that starts with a digit', record('R', { '1st': 'int' }), '1st'],
  ['a field twice', { type: 'record', name: 'R', fields: Array(2).fill({ name: 'a', type: 'int' }) }, 'two fields'],
  ['items beside the field', record('R', { a: field('array', { items: 'int' }) }), 'not a type by itself'],
  ['an array without items', { type: 'array' }, '"items"'],
  ['a symbol twice', enumOf('E', ['A', 'A']), 'duplicate'],
  ['a symbol with a space', enumOf('E', ['A B']), 'A B'],
  ['an enum default that is no symbol', enumOf('E', ['A'], { default: 'B' }), 'default'],
  ['a negative size', fixed('F', -1), 'size'],
  ['a size in quotes', fixed('F', '4'), 'size'],
  ['a union in a union', ['null', ['int']], 'nested'],
  ['two arrays in a union', [array('int'), array('string')], 'duplicate'],
  ['a name defined in two ways', record('R', { a: fixed('F', 1), b: fixed('F', 2) }), 'two definitions'],
  ['a redefined primitive', fixed('int', 4), 'primitive'],
  ['a default of the wrong type', withDefault('string', null), 'does not fit string'],
  ['an int default out of range', withDefault('int', 2 ** 31), 'does not fit int'],
  ['an unknown order', record('R', { a: field('int', { order: 'up' }) }), '"order"'],
].map(asText);
