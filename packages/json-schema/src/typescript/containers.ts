// The types that a JSON Schema's own keywords describe, apart from references and combinations.

import { isObject } from '@serdes-kit/core';
import {
  type Alternatives,
  ANY_KEY,
  formatType,
  type Member,
  objectType,
  operand,
  propertyKey,
  stringLiteral,
  UNKNOWN,
} from '@serdes-kit/core/typescript';
import type { SchemaNode } from '../validation/node.ts';

/** An absent schema allows anything. */
type TypeOf = (node: SchemaNode | undefined) => Alternatives;

/** Unlike a keyword, a title or a description counts beside any `$ref`. */
export function annotationsOf(node: SchemaNode | undefined): Readonly<Record<string, unknown>> {
  return isObject(node?.location.schema) ? node.location.schema : {};
}

export function literalOf(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(literalOf).join(', ')}]`;
  if (!isObject(value)) return String(value);
  return objectType(Object.entries(value).map(([name, item]) => ({ key: propertyKey(name), type: [literalOf(item)] })));
}

export function objectOf(node: SchemaNode, typeOf: TypeOf): string {
  const { properties } = node;
  const required = new Set(node.required);
  const others = [node.additionalProperties, ...node.patternProperties.map((entry) => entry.node)].flatMap(typeOf);
  const members: Member[] = [...new Set([...properties.keys(), ...required])].map((name) => {
    const property = properties.get(name);
    // Where a value lacks its own `toString` or `constructor`, the inherited one shows.
    const inherited = !required.has(name) && typeof Reflect.get({}, name) === 'function' ? ['Function'] : [];
    return {
      key: propertyKey(name) + (required.has(name) ? '' : '?'),
      type: [...(property === undefined ? others : typeOf(property)), ...inherited],
      doc: annotationsOf(property).description,
    };
  });
  if (others.length === 0) return objectType(members);
  // TypeScript wants the index signature to cover the named properties too.
  const named = members.flatMap(({ key, type }) => (key.endsWith('?') ? [...type, 'undefined'] : type));
  const isSimple = named.every((type) => !type.includes('\n'));
  return objectType([...members, { key: ANY_KEY, type: isSimple ? [...others, ...named] : UNKNOWN }]);
}

export function arrayOf(node: SchemaNode, typeOf: TypeOf): string {
  const rest = typeOf(node.items);
  if (node.prefixItems.length === 0) return `${operand(rest)}[]`;
  const least = Number(node.assertion('minItems')?.operand ?? 0);
  const items = node.prefixItems
    .map(typeOf)
    .map((type, index) => (index < least ? formatType(type) : `${operand(type)}?`));
  const isClosed = rest.length === 0 || Number(node.assertion('maxItems')?.operand) <= items.length;
  return `[${[...items, ...(isClosed ? [] : [`...${operand(rest)}[]`])].join(', ')}]`;
}
