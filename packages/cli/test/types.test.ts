import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { AvroTypes } from '@serdes-kit/avro/internal/typescript';
import { Declarations } from '@serdes-kit/core/typescript';
import { JsonSchemaDeserializer, JsonSchemaSerializer } from '@serdes-kit/json-schema';
import { JsonTypes } from '@serdes-kit/json-schema/internal/typescript';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';

const record = (name, fields) => ({
  type: 'record',
  name,
  fields: Object.entries(fields).map(([field, type]) => ({ name: field, type })),
});
const logical = (type, logicalType, more = {}) => ({ type, logicalType, ...more });
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';

// Each case: a schema, values to send through the real serdes, and source text that its type must refuse.
// biome-ignore format: a table
const AVRO = [
  ['long', [1, 2n ** 60n], ['"1"']],
  [['null', 'int', 'bytes'], [null, 1, Uint8Array.of(1)], ['1n', '{ int: 1 }']],
  [['null', 'int', 'double', record('a.b.Cat', { lives: 'int' })], [null, { int: 1 }, { 'a.b.Cat': { lives: 9 } }], ['1', '{ lives: 9 }']],
  [{ type: 'array', items: ['null', { type: 'map', values: 'boolean' }] }, [[null, { a: true }]], ['null', '[{ a: 1 }]']],
  [{ type: 'enum', name: 'class', symbols: ['A', 'B'], doc: 'ends */ early\n@ts-expect-error' }, ['B'], ['"C"']],
  [record('Date', { at: logical('long', 'timestamp-millis'), on: logical('int', 'date') }), [{ at: 5, on: 5 }], ['{ at: 5, on: "" }', '{ at: new Date(), on: 5 }']],
  [logical('long', 'timestamp-micros'), [new Date(0)], ['new Date()']],
  [logical('bytes', 'decimal', { precision: 4, scale: 2 }), [1.5], ['1.5', 'new Uint8Array()']],
  [logical('fixed', 'duration', { name: 'Span', size: 12 }), [{ months: 1, days: 2, milliseconds: 3 }], ['new Uint8Array()']],
  [record('v.Node', { next: ['null', 'Node'] }), [{ next: { next: null } }], ['{}']],
  [record('v.Node', { id: 'string' }), [{ id: '' }], ['{ next: null }']],
  [record('Empty', {}), [{}], ['1', '{ a: 1 }']],
];

// biome-ignore format: a table
const JSON_SCHEMA = [
  [{ type: 'integer' }, [1, 2n ** 60n], ['"1"']],
  [{ type: 'string', enum: ['a'], nullable: true }, ['a', null], ['"b"']],
  [{ items: { $ref: '#/definitions/a', nullable: true }, definitions: { a: { type: 'string' } } }, [['a', null]], ['[1]']],
  [{ type: 'integer', minimum: 0, maximum: 9 }, [1], ['1n']],
  [{ enum: ['a"; b', 1, null, [1], { a: 1 }] }, ['a"; b', null, [1], { a: 1 }], ['"a"', '2']],
  [{ title: '1 café order', type: 'object', properties: { 'a-b': { type: 'string' }, c: { type: ['boolean', 'null'] } }, required: ['a-b'] }, [{ 'a-b': '', extra: 1 }, { 'a-b': '', c: null }], ['{}', '{ "a-b": "", c: 1 }']],
  [{ properties: { a: { const: 1 } }, additionalProperties: false }, [{}, { a: 1 }], ['{ b: 1 }']],
  [{ type: 'object', properties: { a: { type: 'string' } }, additionalProperties: { type: 'boolean' } }, [{ a: '', b: true }], ['{ b: 1 }']],
  [{ type: 'array', items: [{ type: 'string' }, { type: ['null', 'boolean'] }], minItems: 1, additionalItems: false }, [[''], ['', null]], ['[]', '["", null, 1]']],
  [{ $schema: DRAFT_2020, prefixItems: [{ type: 'string' }], items: { type: 'boolean' } }, [[], ['', true]], ['[true]']],
  [{ type: 'array', prefixItems: [{ type: 'string' }] }, [[1]], ['1']],
  [{ type: ['object', 'null'], properties: { a: { type: 'string' } }, oneOf: [{ required: ['a'] }, { required: ['b'], properties: { b: { type: 'null' } } }] , not: { const: 1 } }, [{ a: '' }, { b: null }], ['{}', '{ a: 1 }']],
  [{ allOf: [{ $ref: '#/definitions/named' }, { properties: { id: { type: 'string' } }, required: ['id'] }], definitions: { named: { type: 'object', required: ['name'] } } }, [{ id: '', name: 1 }], ['{ id: "" }']],
  [{ anyOf: [{ type: 'string' }, { type: 'array', items: { $ref: '#' } }] }, ['', [['']]], ['[[1]]']],
  [{ $ref: '#/definitions/text', type: 'number', definitions: { text: { type: 'string' } } }, [''], ['1']],
  [{ properties: { a: { type: 'string', required: true }, b: { type: 'any', required: false }, c: { required: true } } }, [{ a: '', c: 1 }, { a: '', b: [], c: null }], ['{ a: "" }', '{ c: 1 }']],
  [{ title: 'Function', properties: { constructor: { type: 'string' }, toString: { type: 'null' } }, additionalProperties: false }, [{}, { constructor: '' }], ['{ constructor: 1 }']],
  [{ title: '\u2E2Fodd', description: '*/ oops\u2028/*', const: 1 }, [1], ['2']],
  [{ type: 'object', properties: { home: { $ref: 'address.json' } } }, [{ home: { city: '' } }], ['{ home: {} }'], [{ name: 'address.json', schema: { type: 'object', required: ['city'] } }]],
];

function sourceOf(value) {
  if (typeof value === 'bigint') return `${value}n`;
  if (value instanceof Date || value instanceof Uint8Array) return `new ${value.constructor.name}(0)`;
  if (Array.isArray(value)) return `[${value.map(sourceOf)}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${sourceOf(item)}`)}}`;
}

function compilerErrors(source) {
  const folder = mkdtempSync(join(tmpdir(), 'serdes-kit-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'types.ts'), source);
  const options = {
    strict: true,
    exactOptionalPropertyTypes: true,
    target: ts.ScriptTarget.ES2020,
    lib: ['lib.es2020.d.ts'],
    types: [],
    skipLibCheck: true,
  };
  return ts
    .getPreEmitDiagnostics(ts.createProgram([join(folder, 'types.ts')], options))
    .map(
      ({ messageText, start }) =>
        `${ts.flattenDiagnosticMessageText(messageText, ' ')} at ${source.slice(start, start + 80)}`,
    );
}

test('the types take what the deserializers return, and refuse what they never do', async () => {
  const local = await startLocalRegistry();
  onTestFinished(local.close);
  const registry = { url: local.url };
  const declarations = new Declarations();
  const numbers = ['number', 'bigint'];
  const formats = [
    [AVRO, new AvroTypes(declarations, numbers), AvroSerializer, new AvroDeserializer({ registry })],
    [JSON_SCHEMA, new JsonTypes(declarations, numbers), JsonSchemaSerializer, new JsonSchemaDeserializer({ registry })],
  ];
  const checks = [];
  for (const [cases, generator, Serializer, deserializer] of formats) {
    for (const [schema, values, refused, references = []] of cases) {
      const toDocument = (json, parts = []) => ({
        text: JSON.stringify(json),
        references: parts.map((part) => ({ name: part.name, schema: toDocument(part.schema) })),
      });
      const name = generator.declare(toDocument(schema, references), `case ${checks.length}`);
      const serializer = new Serializer({ registry, schema: JSON.stringify(schema), references, autoRegister: true });
      for (const value of values) {
        const decoded = await deserializer.deserialize(
          await serializer.serialize(name.normalize('NFD').replace(/\W/g, ''), value),
        );
        checks.push(`take<${name}>(${sourceOf(decoded)});`);
      }
      checks.push(...refused.map((text) => `// @ts-expect-error\ntake<${name}>(${text});`));
    }
  }
  const source = `${declarations.toSource()}\ndeclare function take<T>(value: T): void;\n${checks.join('\n')}`;
  expect(compilerErrors(source)).toEqual([]);
});
