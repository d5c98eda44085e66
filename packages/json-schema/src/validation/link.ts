import { describeValue, isObject, isTextList, reachable, SerializationError } from '@serdes-kit/core';
import { isRefAlone } from '../schema/dialects.ts';
import { type Location, RECURSIVE_ANCHOR, topOf } from '../schema/indexed-document.ts';
import type { SchemaSet } from '../schema/schema-set.ts';
import { fragmentOf } from '../schema/uri.ts';
import { NEVER, readAssertions, typeAssertion } from './assertions.ts';
import type { FormatOptions } from './formats.ts';
import { Keywords, placeOf } from './keywords.ts';
import { spreadLengthLimits } from './length-limits.ts';
import { children, inPlaceChildren, SchemaNode } from './node.ts';
import type { PatternOptions } from './patterns.ts';

/** Each new mix of dynamic anchors copies the schemas below it, so a small text could otherwise fill the memory. */
const MAX_NODES = 200_000;

export type LinkOptions = FormatOptions & PatternOptions;

/** The keywords that may refuse null, but for `type` and `enum`, to which `nullable` simply adds it. */
const JUDGES_OF_NULL = '$ref $dynamicRef $recursiveRef allOf anyOf oneOf not if const'.split(' ');

/** The dynamic anchors in force on the way to a schema: for each name, the outermost one. */
interface Scope {
  readonly anchors: ReadonlyMap<string, Location>;
  /** The scope after entering a resource. */
  readonly inner: Map<unknown, Scope>;
  readonly nodes: Map<unknown, SchemaNode>;
}

function newScope(anchors: Scope['anchors']): Scope {
  return { anchors, inner: new Map(), nodes: new Map() };
}

function enter(outer: Scope, { resource }: Location): Scope {
  if ([...resource.dynamicAnchors.keys()].every((name) => outer.anchors.has(name))) return outer;
  const scope = outer.inner.get(resource) ?? newScope(new Map([...resource.dynamicAnchors, ...outer.anchors]));
  outer.inner.set(resource, scope);
  return scope;
}

/** The node of the subschema under these keys. */
type Subschema = (...keys: (string | number)[]) => SchemaNode;

/**
 * Turns documents of any draft into one graph of nodes. A schema gets a node for each dynamic scope that it is reached
 * in, which settles every `$dynamicRef` and `$recursiveRef` before any value is seen.
 */
export class Linker {
  readonly #set: SchemaSet;
  readonly #options: LinkOptions;
  readonly #pending: { node: SchemaNode; scope: Scope }[] = [];
  readonly #outermost = newScope(new Map());
  #filled = 0;

  constructor(set: SchemaSet, options: LinkOptions) {
    this.#set = set;
    this.#options = options;
  }

  link(): SchemaNode {
    const root = this.linkPart(topOf(this.#set.root.top));
    const [loop] = cycleTargets(
      this.#pending.map(({ node }) => node),
      inPlaceChildren,
    );
    if (loop !== undefined) {
      throw new SerializationError(
        'INVALID_SCHEMA',
        `${placeOf(loop.location)} refers to itself for the same value, without end.`,
      );
    }
    for (const node of cycleTargets([root], children)) node.isRecursive = true;
    spreadLengthLimits(reachable([root], children));
    return root;
  }

  /** Any subschema, with its loops unchecked. A faulty schema at a place that `isExcused` keeps what could be read. */
  linkPart(location: Location, isExcused?: (place: Location) => boolean): SchemaNode {
    const part = this.#nodeAt(location, this.#outermost);
    for (let next = this.#pending[this.#filled]; next !== undefined; next = this.#pending[++this.#filled]) {
      try {
        this.#fill(next.node, next.scope);
      } catch (error) {
        if (this.#pending.length > MAX_NODES || !isExcused?.(next.node.location)) throw error;
      }
    }
    return part;
  }

  #nodeAt(location: Location, outer: Scope): SchemaNode {
    const scope = enter(outer, location);
    const known = isObject(location.schema) ? scope.nodes.get(location.schema) : undefined;
    if (known !== undefined) return known;
    const node = new SchemaNode(location);
    scope.nodes.set(location.schema, node);
    if (this.#pending.push({ node, scope }) <= MAX_NODES) return node;
    throw new SerializationError('INVALID_SCHEMA', `${this.#set.root.label} has more than ${MAX_NODES} subschemas.`);
  }

  #fill(node: SchemaNode, scope: Scope): void {
    const { location } = node;
    const { schema } = location;
    if (typeof schema === 'boolean') {
      if (!schema) node.assertions.push(NEVER);
      return;
    }
    if (!isObject(schema)) {
      const problem = `${placeOf(location)} must be an object or a boolean, but is ${describeValue(schema)}.`;
      throw new SerializationError('INVALID_SCHEMA', problem);
    }
    const keywords = new Keywords(location, schema, this.#options);
    if (keywords.isNullable && JUDGES_OF_NULL.some((keyword) => keywords.raw(keyword) !== undefined)) {
      const [onlyNull, rest] = [new SchemaNode(location), new SchemaNode(location)];
      onlyNull.assertions = [typeAssertion(['null'], keywords)];
      node.anyOf = [rest, onlyNull];
      this.#read(rest, keywords, scope);
    } else this.#read(node, keywords, scope);
  }

  #read(node: SchemaNode, keywords: Keywords, scope: Scope): void {
    const { location } = node;
    const { resource } = location;
    this.#readReferences(node, keywords, scope);
    if (node.allOf.length > 0 && isRefAlone(resource.dialect)) return;
    node.keywords = keywords;
    const subschema: Subschema = (...keys) =>
      this.#nodeAt(
        keys.reduce((parent: Location, key) => resource.document.child(parent, key), location),
        scope,
      );
    node.assertions = readAssertions(keywords, this.#options);
    readCombinations(node, keywords, subschema);
    readObjectKeywords(node, keywords, subschema);
    readArrayKeywords(node, keywords, subschema);
  }

  #readReferences(node: SchemaNode, keywords: Keywords, scope: Scope): void {
    for (const keyword of ['$ref', '$dynamicRef', '$recursiveRef']) {
      const reference = keywords.text(keyword);
      if (reference === undefined) continue;
      const target = this.#set.resolve(reference, keywords.location);
      const anchor = keyword === '$recursiveRef' ? RECURSIVE_ANCHOR : fragmentOf(reference);
      const isDynamic = keyword !== '$ref' && target.resource.dynamicAnchors.get(anchor)?.schema === target.schema;
      const linked = this.#nodeAt((isDynamic ? scope.anchors.get(anchor) : undefined) ?? target, scope);
      node.references = new Map(node.references).set(keyword, linked);
      node.allOf.push(linked);
    }
  }
}

function single(keyword: string, keywords: Keywords, subschema: Subschema): SchemaNode | undefined {
  return keywords.raw(keyword) === undefined ? undefined : subschema(keyword);
}

function several(keyword: string, keywords: Keywords, subschema: Subschema): SchemaNode[] | undefined {
  return keywords.list(keyword)?.map((_, index) => subschema(keyword, index));
}

function readCombinations(node: SchemaNode, keywords: Keywords, subschema: Subschema): void {
  node.allOf = node.allOf.concat(several('allOf', keywords, subschema) ?? []);
  node.anyOf = several('anyOf', keywords, subschema);
  node.oneOf = several('oneOf', keywords, subschema);
  if (node.anyOf?.length === 0 || node.oneOf?.length === 0) {
    throw keywords.invalid(`"${node.anyOf?.length === 0 ? 'anyOf' : 'oneOf'}" must not be empty.`);
  }
  node.not = single('not', keywords, subschema);
  const test = single('if', keywords, subschema);
  if (test === undefined) return;
  node.condition = { test, met: single('then', keywords, subschema), unmet: single('else', keywords, subschema) };
}

/** Generators still write draft 3's `"required": true` on the property. It can mean nothing else, so it is honoured. */
function requiredNames(keywords: Keywords): string[] {
  const required = keywords.raw('required');
  const listed =
    typeof required === 'boolean' ? [] : keywords.typed('required', 'an array of property names', isTextList);
  const flagged = keywords.entries('properties').filter(([, schema]) => isObject(schema) && schema.required === true);
  return [...new Set([...(listed ?? []), ...flagged.map(([name]) => name)])];
}

function readObjectKeywords(node: SchemaNode, keywords: Keywords, subschema: Subschema): void {
  node.required = requiredNames(keywords);
  for (const [name] of keywords.entries('properties')) node.properties.set(name, subschema('properties', name));
  for (const [source] of keywords.entries('patternProperties')) {
    node.patternProperties.push({
      source,
      pattern: keywords.pattern(source),
      node: subschema('patternProperties', source),
    });
  }
  for (const keyword of ['additionalProperties', 'unevaluatedProperties', 'propertyNames'] as const) {
    node[keyword] = single(keyword, keywords, subschema);
  }
  for (const keyword of ['dependencies', 'dependentRequired', 'dependentSchemas']) {
    for (const [name, value] of keywords.entries(keyword)) {
      const dependent = { keyword, name };
      if (keyword !== 'dependentSchemas' && isTextList(value))
        node.dependentRequired.push({ ...dependent, demand: value });
      else if (keyword !== 'dependentRequired')
        node.dependentSchemas.push({ ...dependent, demand: subschema(keyword, name) });
      else throw keywords.invalid('each entry of "dependentRequired" must be an array of property names.');
    }
  }
}

function readArrayKeywords(node: SchemaNode, keywords: Keywords, subschema: Subschema): void {
  const { dialect } = keywords;
  const isOldTuple = Array.isArray(keywords.raw('items'));
  if (isOldTuple && dialect.draft === 2020)
    throw keywords.invalid('since 2020-12, an array of "items" is "prefixItems".');
  node.isOldTuple = isOldTuple;
  node.prefixItems = several(isOldTuple ? 'items' : 'prefixItems', keywords, subschema) ?? [];
  node.items = single(isOldTuple ? 'additionalItems' : 'items', keywords, subschema);
  node.unevaluatedItems = single('unevaluatedItems', keywords, subschema);
  const contained = single('contains', keywords, subschema);
  node.contains = contained && {
    node: contained,
    least: keywords.count('minContains') ?? 1,
    most: keywords.count('maxContains') ?? Number.POSITIVE_INFINITY,
    evaluates: dialect.draft !== 2019,
  };
}

/** Nodes at which a cycle closes; every cycle has one. Not recursive, since a chain of references can be long. */
function cycleTargets(starts: readonly SchemaNode[], next: (node: SchemaNode) => SchemaNode[]): Set<SchemaNode> {
  const targets = new Set<SchemaNode>();
  const isOpen = new Map<SchemaNode | undefined, boolean>();
  const stack: { node?: SchemaNode; rest: SchemaNode[] }[] = [{ rest: starts.toReversed() }];
  for (let frame = stack.at(-1); frame !== undefined; frame = stack.at(-1)) {
    const node = frame.rest.pop();
    if (node === undefined) isOpen.set(stack.pop()?.node, false);
    else if (isOpen.get(node)) targets.add(node);
    else if (!isOpen.has(node)) {
      isOpen.set(node, true);
      stack.push({ node, rest: next(node) });
    }
  }
  return targets;
}

/** The graph of a schema and all that it can reach. Throws `INVALID_SCHEMA` or `MISSING_REFERENCE`. */
export function link(set: SchemaSet, options: LinkOptions = {}): SchemaNode {
  return new Linker(set, options).link();
}
