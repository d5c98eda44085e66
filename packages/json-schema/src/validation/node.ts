import { reachable } from '@serdes-kit/core';
import type { SchemaObject } from 'ajv';

export type Check = (value: unknown) => boolean;

/** A keyword that judges a value by itself, with no subschema. */
export interface Assertion {
  readonly rule: string;
  readonly holds: Check;
  /** What is wrong with a value that fails, to follow its path: "must be …". */
  explain(value: unknown): string;
  /** The same rule as ajv's own keyword, where that is right for every value. */
  readonly native?: SchemaObject | undefined;
  /** The values that `const` or `enum` allows. */
  readonly choices?: readonly unknown[];
}

/** A schema in one form for all drafts, with its references resolved. The graph may have cycles. */
export interface SchemaNode {
  /** The schema's place, as the start of a sentence. */
  readonly where: string;
  /** Whether a cycle of the graph closes here. */
  isRecursive: boolean;
  assertions: Assertion[];
  required: readonly string[];
  dependentRequired: Dependent<readonly string[]>[];
  properties: Map<string, SchemaNode>;
  patternProperties: { readonly source: string; readonly pattern: RegExp; readonly node: SchemaNode }[];
  additionalProperties?: SchemaNode | undefined;
  unevaluatedProperties?: SchemaNode | undefined;
  propertyNames?: SchemaNode | undefined;
  dependentSchemas: Dependent<SchemaNode>[];
  prefixItems: SchemaNode[];
  /** For the items after `prefixItems`. */
  items?: SchemaNode | undefined;
  /** Whether the schema calls these two `items` and `additionalItems`. */
  isOldTuple?: boolean;
  unevaluatedItems?: SchemaNode | undefined;
  contains?: Contains | undefined;
  /** Also holds the targets of references. */
  allOf: SchemaNode[];
  anyOf?: SchemaNode[] | undefined;
  oneOf?: SchemaNode[] | undefined;
  not?: SchemaNode | undefined;
  condition?: {
    readonly test: SchemaNode;
    readonly met: SchemaNode | undefined;
    readonly unmet: SchemaNode | undefined;
  };
}

/** What an object must meet when it has the property `name`. */
export interface Dependent<Demand> {
  readonly keyword: string;
  readonly name: string;
  readonly demand: Demand;
}

export interface Contains {
  readonly node: SchemaNode;
  readonly least: number;
  readonly most: number;
  /** From 2020-12 on, the items that match count as evaluated. */
  readonly evaluates: boolean;
}

/** Whether a value satisfies a node. */
export type Accepts = (node: SchemaNode, value: unknown) => boolean;

export function emptyNode(where: string): SchemaNode {
  return {
    where,
    isRecursive: false,
    assertions: [],
    required: [],
    dependentRequired: [],
    properties: new Map(),
    patternProperties: [],
    dependentSchemas: [],
    prefixItems: [],
    allOf: [],
  };
}

function present(nodes: readonly (SchemaNode | undefined)[]): SchemaNode[] {
  return nodes.filter((node) => node !== undefined);
}

/** The subschemas that judge the same value as `node`. */
export function inPlaceChildren(node: SchemaNode): SchemaNode[] {
  const { allOf, anyOf = [], oneOf = [], not, condition, dependentSchemas } = node;
  const dependents = dependentSchemas.map(({ demand }) => demand);
  return present([...allOf, ...anyOf, ...oneOf, not, ...Object.values(condition ?? {}), ...dependents]);
}

export function children(node: SchemaNode): SchemaNode[] {
  return present([
    ...inPlaceChildren(node),
    ...node.properties.values(),
    ...node.patternProperties.map((entry) => entry.node),
    node.additionalProperties,
    node.unevaluatedProperties,
    node.propertyNames,
    ...node.prefixItems,
    node.items,
    node.unevaluatedItems,
    node.contains?.node,
  ]);
}

/** These nodes, and all that they include by `allOf` or a reference. */
export function withIncluded(nodes: readonly SchemaNode[]): SchemaNode[] {
  return reachable(nodes, ({ allOf }) => allOf);
}

export function isNamedBy(node: SchemaNode, key: string): boolean {
  return node.properties.has(key) || node.patternProperties.some(({ pattern }) => pattern.test(key));
}

export function countMatches({ node }: Contains, items: readonly unknown[], accepts: Accepts): number {
  let count = 0;
  for (const item of items) if (accepts(node, item)) count++;
  return count;
}
