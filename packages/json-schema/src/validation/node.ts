import { reachable } from '@serdes-kit/core';
import type { Location } from '../schema/indexed-document.ts';
import type { Keywords } from './keywords.ts';
import type { Pattern } from './patterns.ts';

export type Check = (value: unknown) => boolean;

/** A keyword that judges a value by itself, with no subschema. */
export interface Assertion {
  readonly rule: string;
  /** What the rule asks for, in the form of 2020-12: a limit, a pattern, the list of types. */
  readonly operand?: unknown;
  readonly holds: Check;
  /** What is wrong with a value that fails, to follow its path: "must be …". */
  explain(value: unknown): string;
  /** The same rule as ajv's own keyword, where that is right for every value. */
  readonly native?: Readonly<Record<string, unknown>> | undefined;
  /** The values that `const` or `enum` allows. */
  readonly choices?: readonly unknown[];
}

let lastId = 0;

/**
 * A schema in one form for all drafts, with its references resolved. The graph may have cycles.
 * The validator, the compatibility proof and the type generator all read this, so only the linker knows the drafts.
 */
export class SchemaNode {
  readonly id: number = ++lastId;
  readonly location: Location;
  /** As written. Absent where none counts: in a boolean schema, and beside a `$ref` that stands alone. */
  keywords?: Keywords;
  /** The target of each kind of reference. */
  references?: Map<string, SchemaNode>;
  /** Whether a cycle of the graph closes here. */
  isRecursive = false;
  assertions: Assertion[] = [];
  /** The least `maxLength` of this schema and those that it includes. */
  lengthLimit?: Assertion;
  required: readonly string[] = [];
  dependentRequired: Dependent<readonly string[]>[] = [];
  properties: Map<string, SchemaNode> = new Map();
  patternProperties: { readonly source: string; readonly pattern: Pattern; readonly node: SchemaNode }[] = [];
  additionalProperties?: SchemaNode | undefined;
  unevaluatedProperties?: SchemaNode | undefined;
  propertyNames?: SchemaNode | undefined;
  dependentSchemas: Dependent<SchemaNode>[] = [];
  prefixItems: SchemaNode[] = [];
  /** For the items after `prefixItems`. */
  items?: SchemaNode | undefined;
  /** Whether the schema calls these two `items` and `additionalItems`. */
  isOldTuple?: boolean;
  unevaluatedItems?: SchemaNode | undefined;
  contains?: Contains | undefined;
  /** The targets of references come first. */
  allOf: SchemaNode[] = [];
  anyOf?: SchemaNode[] | undefined;
  oneOf?: SchemaNode[] | undefined;
  not?: SchemaNode | undefined;
  condition?: {
    readonly test: SchemaNode;
    readonly met: SchemaNode | undefined;
    readonly unmet: SchemaNode | undefined;
  };

  constructor(location: Location) {
    this.location = location;
  }

  assertion(rule: string): Assertion | undefined {
    return this.assertions.find((assertion) => assertion.rule === rule);
  }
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

function present(nodes: readonly (SchemaNode | undefined)[]): SchemaNode[] {
  return nodes.filter((node) => node !== undefined);
}

/** The subschemas that may describe the same value with `node`. */
export function combined({ allOf, anyOf = [], oneOf = [] }: SchemaNode): SchemaNode[] {
  return [...allOf, ...anyOf, ...oneOf];
}

/** The subschemas that judge the same value as `node`. */
export function inPlaceChildren(node: SchemaNode): SchemaNode[] {
  const { not, condition, dependentSchemas } = node;
  const dependents = dependentSchemas.map(({ demand }) => demand);
  return present([...combined(node), not, ...Object.values(condition ?? {}), ...dependents]);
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

/** The `const` and `enum` keywords that these schemas have for a property. */
export function choicesFor(parts: readonly SchemaNode[], name: string): Assertion[] {
  return withIncluded(parts.flatMap(({ properties }) => properties.get(name) ?? []))
    .flatMap(({ assertions }) => assertions)
    .filter(({ choices }) => choices !== undefined);
}
