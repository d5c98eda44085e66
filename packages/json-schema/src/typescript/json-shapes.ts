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
import type { Location } from '../schema/indexed-document.ts';

export type Keywords = Readonly<Record<string, unknown>>;
type TypeAt = (place: Location) => Alternatives;

const IMPLIED_BY = {
  object: ['properties', 'required', 'additionalProperties', 'patternProperties'],
  array: ['items', 'prefixItems'],
};

/** The keywords that count in the schema's draft. Up to draft 7, a `$ref` silences the others. */
export function keywordsAt({ schema, resource: { dialect } }: Location): Keywords {
  const all = schema as Keywords;
  if (typeof all.$ref === 'string' && Number(dialect.draft) <= 7) return { $ref: all.$ref };
  // Draft 3's `"required": true` speaks to the object around the schema, not of the value.
  const counts = ([keyword, value]: [string, unknown]): boolean =>
    dialect.keywords.has(keyword) && (keyword !== 'required' || Array.isArray(value));
  return Object.fromEntries(Object.entries(all).filter(counts));
}

function childAt(place: Location, key: string): Location {
  return place.resource.document.child(place, key);
}

/** The schemas in a keyword's list or map. */
export function childrenAt(place: Location, keyword: string): [string, Location][] {
  const holder = childAt(place, keyword);
  return typeof holder.schema === 'object'
    ? Object.keys(holder.schema ?? {}).map((key) => [key, childAt(holder, key)])
    : [];
}

/** Without `type`, a schema with `properties` is taken for an object's, as its author surely meant. */
export function typeNamesOf(keywords: Keywords, outer: readonly string[] | undefined): readonly string[] | undefined {
  if (keywords.type !== undefined) return [keywords.type].flat() as string[];
  const implied = Object.entries(IMPLIED_BY).filter(([, signs]) => signs.some((sign) => sign in keywords));
  return implied.length === 0 ? undefined : (outer ?? implied.map(([name]) => name));
}

export function literalOf(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(literalOf).join(', ')}]`;
  if (!isObject(value)) return String(value);
  return objectType(Object.entries(value).map(([name, item]) => ({ key: propertyKey(name), type: [literalOf(item)] })));
}

export function objectOf(place: Location, typeAt: TypeAt): string {
  const keywords = keywordsAt(place);
  const required = new Set((keywords.required ?? []) as string[]);
  const properties = new Map(childrenAt(place, 'properties'));
  for (const [name, { schema }] of properties) if (isObject(schema) && schema.required === true) required.add(name);
  const others = [
    childAt(place, 'additionalProperties'),
    ...childrenAt(place, 'patternProperties').map(([, inner]) => inner),
  ].flatMap(typeAt);
  const members: Member[] = [...new Set([...properties.keys(), ...required])].map((name) => {
    const property = properties.get(name);
    // Where a value lacks its own `toString` or `constructor`, the inherited one shows.
    const inherited = !required.has(name) && typeof Reflect.get({}, name) === 'function' ? ['Function'] : [];
    return {
      key: propertyKey(name) + (required.has(name) ? '' : '?'),
      type: [...(property === undefined ? others : typeAt(property)), ...inherited],
      doc: (property?.schema as Keywords | undefined)?.description,
    };
  });
  if (others.length === 0) return objectType(members);
  // TypeScript wants the index signature to cover the named properties too.
  const named = members.flatMap(({ key, type }) => (key.endsWith('?') ? [...type, 'undefined'] : type));
  const isSimple = named.every((type) => !type.includes('\n'));
  return objectType([...members, { key: ANY_KEY, type: isSimple ? [...others, ...named] : UNKNOWN }]);
}

export function arrayOf(place: Location, typeAt: TypeAt): string {
  const keywords = keywordsAt(place);
  const isOldTuple = Array.isArray(keywords.items);
  const rest = typeAt(childAt(place, isOldTuple ? 'additionalItems' : 'items'));
  const positions =
    isOldTuple || 'prefixItems' in keywords ? childrenAt(place, isOldTuple ? 'items' : 'prefixItems') : [];
  if (positions.length === 0) return `${operand(rest)}[]`;
  const least = Number(keywords.minItems ?? 0);
  const items = positions.map(([, item], index) =>
    index < least ? formatType(typeAt(item)) : `${operand(typeAt(item))}?`,
  );
  const isClosed = rest.length === 0 || Number(keywords.maxItems) <= positions.length;
  return `[${[...items, ...(isClosed ? [] : [`...${operand(rest)}[]`])].join(', ')}]`;
}
