// Whether registering a schema would add nothing. That asks more than `encodesAlike`: docs, aliases and properties count.
import { documentsOf, leadsIntoCycle, type SchemaDocument, sortedJson } from '@serdes-kit/core';
import { type AvroType, childrenOf, isNamed, type JsonObject, namedTypes } from './model.ts';
import { scanNames } from './names.ts';
import { parseAvroSchema } from './parse.ts';
import { parseSchemaJson } from './schema-json.ts';

/** These are compared as they were read. The last is a hint that Java's code generator adds for itself. */
const SPELLING = new Set(['type', 'name', 'namespace', 'aliases', 'doc', 'avro.java.string']);

function attributesOf(source: JsonObject, ...nested: string[]): object {
  return Object.fromEntries(Object.entries(source).filter(([key]) => !SPELLING.has(key) && !nested.includes(key)));
}

function describeUse(type: AvroType): unknown {
  if (isNamed(type)) return type.fullName;
  const attributes = type.kind === 'union' ? {} : attributesOf(type.source, 'items', 'values');
  return [type.kind, attributes, childrenOf(type).map(describeUse)];
}

function describeDefinitions(root: AvroType): unknown[] {
  return namedTypes(root).map((type) => [
    [type.kind, type.fullName, type.doc ?? null, type.aliases.toSorted(), attributesOf(type.source, 'fields')],
    (type.kind === 'record' ? type.fields : []).map((field) => [
      [field.name, field.doc ?? null, field.aliases.toSorted(), attributesOf(field.source, 'order')],
      String(field.source.order ?? 'ascending').toLowerCase(),
      describeUse(field.type),
    ]),
  ]);
}

/** Whether the two say the same, however names are spelt and wherever the types are defined. */
export function isSameDefinition(...schemas: [SchemaDocument, SchemaDocument]): boolean {
  const [one, other] = schemas
    .map((schema) => parseAvroSchema(schema, { lenient: true }))
    .map((type) => sortedJson([describeUse(type), describeDefinitions(type)]));
  return one === other;
}

/** Which records share a text. */
function layoutOf(schema: SchemaDocument): string {
  const texts = documentsOf(schema).map(({ text }) =>
    scanNames(parseSchemaJson(text))
      .definitions.filter(({ json }) => 'fields' in json)
      .map(({ name }) => name.fullName)
      .join(),
  );
  return [...new Set(texts.filter(Boolean))].sort().join(' ');
}

/** Whether other parts can refer to `stored` in place of `part`. Java refuses a record that two of them define. */
export function isSamePart(part: SchemaDocument, stored: SchemaDocument): boolean {
  return !leadsIntoCycle(stored) && isSameDefinition(part, stored) && layoutOf(part) === layoutOf(stored);
}
