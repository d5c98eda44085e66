// Every draft in the one vocabulary of 2020-12, without annotations.

import { Place } from '../place.ts';
import type { JsonNumber } from '../values.ts';

/** A `number` is an integer or a fraction. */
export type ValueType = 'null' | 'boolean' | 'integer' | 'fraction' | 'string' | 'array' | 'object';
export const VALUE_TYPES: readonly ValueType[] = [
  'null',
  'boolean',
  'integer',
  'fraction',
  'string',
  'array',
  'object',
];

type Subschemas = ReadonlyMap<string, Place>;
type Each<Keywords extends readonly string[], Value> = { [Keyword in Keywords[number]]?: Value | undefined };

const LIMITS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'] as const;
const COUNTS = [
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'minContains',
  'maxContains',
  'minProperties',
  'maxProperties',
] as const;
const TEXTS = ['pattern', 'format', 'contentEncoding', 'contentMediaType', '$dynamicRef', '$recursiveRef'] as const;
const SCHEMAS = [
  'not',
  'if',
  'then',
  'else',
  'contains',
  'propertyNames',
  'additionalProperties',
  'unevaluatedProperties',
  'unevaluatedItems',
] as const;

export interface Constraints
  extends Each<typeof LIMITS, JsonNumber>,
    Each<typeof COUNTS, number>,
    Each<typeof TEXTS, string>,
    Each<typeof SCHEMAS, Place> {
  types: readonly ValueType[];
  /** From `enum` and `const`: a value must be in each list. */
  enums: readonly (readonly unknown[])[];
  /** With the target of a `$ref`. */
  allOf: readonly Place[];
  anyOf: readonly Place[] | undefined;
  oneOf: readonly Place[] | undefined;
  prefixItems: readonly Place[];
  items: Place | undefined;
  uniqueItems: boolean;
  required: readonly string[];
  properties: Subschemas;
  patternProperties: Subschemas;
  dependentRequired: readonly (readonly [trigger: string, names: readonly string[]])[];
  dependentSchemas: readonly (readonly [trigger: string, schema: Place])[];
}

/** Not validated, but a consumer may act on them. */
const CONTENT_KEYWORDS = ['contentEncoding', 'contentMediaType'];
const EXCLUSIVE_LIMITS = { exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' };

function typesNamed(name: unknown): readonly ValueType[] {
  if (name === 'any') return VALUE_TYPES;
  return name === 'number' ? ['integer', 'fraction'] : [name as ValueType];
}

/** The keywords that count in the place's draft. */
function keywordsInForce({ json, keywords, location }: Place): Record<string, unknown> {
  if (json === false) return { type: [] };
  const { draft, keywords: known } = location.resource.dialect;
  if (draft !== 'unknown' && draft <= 7 && keywords.$ref !== undefined) return { $ref: keywords.$ref };
  const inForce = Object.fromEntries(
    Object.entries(keywords).filter(([keyword]) => known.has(keyword) || CONTENT_KEYWORDS.includes(keyword)),
  );
  for (const [exclusive, limit] of Object.entries(EXCLUSIVE_LIMITS)) {
    if (typeof inForce[exclusive] === 'boolean') inForce[exclusive] = inForce[exclusive] ? inForce[limit] : undefined;
  }
  return inForce;
}

/** A lone `$ref` is its target, so that a recursive schema meets itself and a break in it is reported once. */
function throughReferences(place: Place): Place {
  const chain = new Set([place]);
  for (const link of chain) if (Object.keys(keywordsInForce(link)).join() === '$ref') chain.add(link.target);
  return [...chain].at(-1) as Place;
}

/** As the validator reads them: listed, or marked `"required": true` in the manner of draft 3. */
function requiredNames(place: Place, { required, properties }: Record<string, unknown>): string[] {
  const members = properties === undefined ? [] : place.members('properties');
  const marked = members.filter(([, { keywords }]) => keywords.required === true).map(([name]) => name);
  return [...new Set([...(Array.isArray(required) ? required : []), ...marked])];
}

/** Trusts the keywords' types: the schema has passed the validator's own check. */
function read(place: Place): Constraints {
  const keywords = keywordsInForce(place);
  const has = (keyword: string): boolean => keywords[keyword] !== undefined;
  const schema = (keyword: string) => (has(keyword) ? throughReferences(place.at(keyword)) : undefined);
  const members = (keyword: string) =>
    has(keyword) ? place.members(keyword).map(([key, member]) => [key, throughReferences(member)] as const) : [];
  const list = (keyword: string) => members(keyword).map(([, member]) => member);
  const dependencies = ['dependencies', 'dependentRequired', 'dependentSchemas'].flatMap(members);
  const isTuple = Array.isArray(keywords.items);
  return {
    ...Object.fromEntries([...LIMITS, ...COUNTS, ...TEXTS].filter(has).map((keyword) => [keyword, keywords[keyword]])),
    ...Object.fromEntries(SCHEMAS.filter(has).map((keyword) => [keyword, schema(keyword)])),
    types: has('type') ? [keywords.type].flat().flatMap(typesNamed) : VALUE_TYPES,
    enums: [...(has('enum') ? [keywords.enum as unknown[]] : []), ...(has('const') ? [[keywords.const]] : [])],
    allOf: [...(has('$ref') ? [place.target] : []), ...list('allOf')],
    anyOf: has('anyOf') ? list('anyOf') : undefined,
    oneOf: has('oneOf') ? list('oneOf') : undefined,
    prefixItems: list(isTuple ? 'items' : 'prefixItems'),
    items: schema(isTuple ? 'additionalItems' : 'items'),
    uniqueItems: keywords.uniqueItems === true,
    required: requiredNames(place, keywords),
    properties: new Map(members('properties')),
    patternProperties: new Map(members('patternProperties')),
    dependentRequired: dependencies.flatMap(([name, { json }]) => (Array.isArray(json) ? [[name, json] as const] : [])),
    dependentSchemas: dependencies.filter(([, { json }]) => !Array.isArray(json)),
  };
}

/** Where no branch decides which members count as evaluated, `unevaluated…` is a plain catch-all. */
function simplifyUnevaluated(own: Constraints): Constraints {
  if (own.unevaluatedProperties === undefined && own.unevaluatedItems === undefined) return own;
  const places = new Set(own.allOf);
  for (const part of places) for (const next of read(part).allOf) places.add(next);
  const others = [...places].map(read);
  const all = [own, ...others];
  const branches = (part: Constraints) => part.anyOf ?? part.oneOf ?? part.if ?? part.$dynamicRef ?? part.$recursiveRef;
  if (all.some((part) => branches(part) !== undefined || part.dependentSchemas.length > 0)) return own;

  const simple = { ...own };
  if (own.unevaluatedProperties && !others.some((part) => part.additionalProperties ?? part.unevaluatedProperties)) {
    const anything = Place.root({ text: 'true', references: [] });
    const merged = (keyword: 'properties' | 'patternProperties'): Subschemas => {
      const inherited = others.flatMap((part) => [...part[keyword].keys()]);
      return new Map([...inherited.map((name) => [name, anything] as const), ...own[keyword]]);
    };
    if (own.additionalProperties === undefined) {
      simple.properties = merged('properties');
      simple.patternProperties = merged('patternProperties');
      simple.additionalProperties = own.unevaluatedProperties;
    }
    simple.unevaluatedProperties = undefined;
  }
  if (others.length === 0 && own.contains === undefined) {
    simple.items ??= own.unevaluatedItems;
    simple.unevaluatedItems = undefined;
  }
  return simple;
}

const known = new WeakMap<Place, Constraints>();

export function constraintsOf(place: Place): Constraints {
  const constraints = known.get(place) ?? simplifyUnevaluated(read(place));
  known.set(place, constraints);
  return constraints;
}
