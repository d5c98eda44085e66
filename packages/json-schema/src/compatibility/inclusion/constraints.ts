// A linked schema as plain data under the keywords of 2020-12, which the proof can look up by name and compare.
import { declaredTypes } from '../../validation/described-types.ts';
import { children, SchemaNode, withIncluded } from '../../validation/node.ts';
import type { Numeric } from '../../validation/numbers.ts';

/** A `number` is an integer or a fraction. */
export const VALUE_TYPES = ['null', 'boolean', 'integer', 'fraction', 'string', 'array', 'object'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

type Subschemas = ReadonlyMap<string, SchemaNode>;
type Each<Keyword extends string, Value> = { [Key in Keyword]?: Value | undefined };
type Limit = 'minimum' | 'maximum' | 'exclusiveMinimum' | 'exclusiveMaximum' | 'multipleOf';
type Count = `${'min' | 'max'}${'Length' | 'Items' | 'Contains' | 'Properties'}`;
type Text = 'pattern' | 'format' | 'contentEncoding' | 'contentMediaType';
type Condition = 'not' | 'if' | 'then' | 'else';
type Applicator = 'contains' | 'propertyNames' | 'additionalProperties' | `unevaluated${'Properties' | 'Items'}`;

export interface Constraints
  extends Each<Limit, Numeric>,
    Each<Count, number>,
    Each<Text, string>,
    Each<Condition | Applicator, SchemaNode> {
  types: readonly ValueType[];
  /** From `enum` and `const`: a value must be in each list. */
  enums: readonly (readonly unknown[])[];
  /** With the target of a `$ref`. */
  allOf: readonly SchemaNode[];
  anyOf: readonly SchemaNode[] | undefined;
  oneOf: readonly SchemaNode[] | undefined;
  prefixItems: readonly SchemaNode[];
  items: SchemaNode | undefined;
  uniqueItems: boolean;
  required: readonly string[];
  properties: Subschemas;
  patternProperties: Subschemas;
  dependentRequired: readonly (readonly [trigger: string, names: readonly string[]])[];
  dependentSchemas: readonly (readonly [trigger: string, schema: SchemaNode])[];
}

function typesOf(node: SchemaNode): readonly ValueType[] {
  if (node.assertion('false')) return [];
  const names = declaredTypes(node)?.flatMap((name) => (name === 'number' ? ['integer', 'fraction'] : name));
  return (names as ValueType[] | undefined) ?? VALUE_TYPES;
}

/** The rules about a value by itself. Formats and content count where they are not validated too: a consumer may act on them. */
function operandsOf({ assertions, keywords }: SchemaNode): [string, unknown][] {
  const operands: [string, unknown][] = [
    ...assertions.map(({ rule, operand }): [string, unknown] => [rule, rule === 'type' ? undefined : operand]),
    ['format', keywords?.raw('format')],
    ['contentEncoding', keywords?.annotation('contentEncoding')],
    ['contentMediaType', keywords?.annotation('contentMediaType')],
  ];
  return operands.filter(([, operand]) => operand !== undefined);
}

/** A lone reference is its target, so that a recursive schema meets itself and a break in it is reported once. */
function throughReferences(start: SchemaNode): SchemaNode {
  let node = start;
  while (node.references && children(node).length === 1) {
    if ([node.assertions, node.required, node.dependentRequired, operandsOf(node)].flat().length > 0) break;
    node = node.allOf[0] as SchemaNode;
  }
  return node;
}

function read(node: SchemaNode): Constraints {
  const { condition, contains } = node;
  const schema = (part: SchemaNode | undefined): SchemaNode | undefined => part && throughReferences(part);
  return {
    ...Object.fromEntries(operandsOf(node)),
    types: typesOf(node),
    enums: ['enum', 'const'].map((rule) => node.assertion(rule)?.choices).filter((list) => list !== undefined),
    allOf: node.allOf.map(throughReferences),
    anyOf: node.anyOf?.map(throughReferences),
    oneOf: node.oneOf?.map(throughReferences),
    not: schema(node.not),
    if: schema(condition?.test),
    // biome-ignore lint/suspicious/noThenProperty: it is the JSON Schema keyword.
    then: schema(condition?.met),
    else: schema(condition?.unmet),
    prefixItems: node.prefixItems.map(throughReferences),
    items: schema(node.items),
    unevaluatedItems: schema(node.unevaluatedItems),
    uniqueItems: node.assertion('uniqueItems') !== undefined,
    contains: schema(contains?.node),
    minContains: contains?.least,
    maxContains: Number.isFinite(contains?.most) ? contains?.most : undefined,
    required: node.required,
    properties: new Map([...node.properties].map(([name, part]) => [name, throughReferences(part)])),
    patternProperties: new Map(node.patternProperties.map((entry) => [entry.source, throughReferences(entry.node)])),
    additionalProperties: schema(node.additionalProperties),
    unevaluatedProperties: schema(node.unevaluatedProperties),
    propertyNames: schema(node.propertyNames),
    dependentRequired: node.dependentRequired.map(({ name, demand }) => [name, demand]),
    dependentSchemas: node.dependentSchemas.map(({ name, demand }) => [name, throughReferences(demand)]),
  };
}

/** Where no branch decides which members count as evaluated, `unevaluated…` is a plain catch-all. */
function simplifyUnevaluated(own: Constraints): Constraints {
  if (own.unevaluatedProperties === undefined && own.unevaluatedItems === undefined) return own;
  const others = withIncluded(own.allOf).map(read);
  const all = [own, ...others];
  if (all.some((part) => (part.anyOf ?? part.oneOf ?? part.if) || part.dependentSchemas.length > 0)) return own;

  const simple = { ...own };
  if (own.unevaluatedProperties && !others.some((part) => part.additionalProperties ?? part.unevaluatedProperties)) {
    const anything = new SchemaNode(own.unevaluatedProperties.location);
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

const known = new WeakMap<SchemaNode, Constraints>();

export function constraintsOf(node: SchemaNode): Constraints {
  const constraints = known.get(node) ?? simplifyUnevaluated(read(node));
  known.set(node, constraints);
  return constraints;
}
