import type { ValidationFault } from '@serdes-kit/schema-resolver/contract';
import { isObject, jsonPointer, quote } from '@serdes-kit/schema-resolver/contract/internal';
import { counted, NEVER } from './assertions.ts';
import { type Accepts, countMatches, isNamedBy, type SchemaNode } from './node.ts';
import { unevaluatedIndexes, unevaluatedKeys } from './unevaluated.ts';

const LONGEST_PATH_IN_MESSAGE = 200;
const MOST_REASONS = 3;

type Key = string | number;

interface Fault {
  readonly path: string;
  readonly rule: string;
  readonly problem: string;
}

function sentence({ path, problem }: Fault): string {
  const shown = path.length > LONGEST_PATH_IN_MESSAGE ? `${path.slice(0, LONGEST_PATH_IN_MESSAGE)}…` : path;
  // Keys come from the payload, and must not break a log line.
  return `${path === '' ? 'the value' : JSON.stringify(shown).slice(1, -1)} ${problem}`;
}

/** Whether a keyword that tells alternatives apart rules the value out, in `node` or a schema that it includes. */
function isRuledOut(node: SchemaNode, value: unknown, rules: readonly string[], isTop: boolean): boolean {
  const nodes = new Set([node]);
  for (const { assertions, allOf, properties } of nodes) {
    if (assertions.some(({ rule, holds }) => rules.includes(rule) && !holds(value))) return true;
    for (const included of allOf) nodes.add(included);
    if (!isTop || !isObject(value)) continue;
    for (const [name, child] of properties) {
      if (Object.hasOwn(value, name) && isRuledOut(child, value[name], ['const', 'enum'], false)) return true;
    }
  }
  return false;
}

/** The branches that the value may have been meant for: of its type and, where that leaves several, with its tag. */
function likelyBranches(branches: readonly SchemaNode[], value: unknown): readonly SchemaNode[] {
  const ofType = branches.filter((branch) => !isRuledOut(branch, value, ['type', 'false'], false));
  if (ofType.length === 1) return ofType;
  const withTag = ofType.filter((branch) => !isRuledOut(branch, value, [], true));
  return [withTag, ofType].find((candidates) => candidates.length > 0) ?? branches;
}

/** Walks a value that failed, to say where and why. It stops at the cap, which ajv's `allErrors` cannot. */
class FaultFinder {
  readonly faults = new Map<string, Fault>();
  readonly #accepts: Accepts;
  readonly #most: number;
  readonly #keys: Key[];
  /** Set while looking for the reason that one alternative failed. */
  readonly #isBrief: boolean;
  readonly #visited = new Map<SchemaNode, Set<string>>();

  constructor(accepts: Accepts, most: number, keys?: readonly Key[]) {
    this.#accepts = accepts;
    this.#most = most;
    this.#keys = [...(keys ?? [])];
    this.#isBrief = keys !== undefined;
  }

  get #isFull(): boolean {
    return this.faults.size >= this.#most;
  }

  #report(rule: string, problem: string, key?: Key): void {
    const path = jsonPointer(key === undefined ? this.#keys : [...this.#keys, key]);
    if (!this.#isFull) this.faults.set(`${path} ${problem}`, { path, rule, problem });
  }

  /** `keyword` is the one that led here, which is the rule that a `false` schema stands for. */
  visit(node: SchemaNode, value: unknown, keyword: string): void {
    if (this.#isFull || (node.isRecursive && (this.#accepts(node, value) || this.#wasHere(node)))) return;
    for (const assertion of node.assertions) {
      if (assertion.holds(value)) continue;
      this.#report(assertion === NEVER ? keyword : assertion.rule, assertion.explain(value));
      if (assertion.rule === 'type') return;
    }
    if (Array.isArray(value)) this.#visitItems(node, value);
    else if (isObject(value)) this.#visitObject(node, value);
    for (const included of node.allOf) this.visit(included, value, keyword);
    if (node.anyOf) this.#visitBranches('anyOf', node.anyOf, value);
    if (node.oneOf) this.#visitBranches('oneOf', node.oneOf, value);
    if (node.not && this.#accepts(node.not, value)) this.#report('not', 'must not match the schema under "not"');
    if (node.condition) {
      const isMet = this.#accepts(node.condition.test, value);
      const consequence = isMet ? node.condition.met : node.condition.unmet;
      if (consequence) this.visit(consequence, value, isMet ? 'then' : 'else');
    }
    this.#visitUnevaluated(node, value);
  }

  #wasHere(node: SchemaNode): boolean {
    const paths = this.#visited.get(node) ?? new Set();
    this.#visited.set(node, paths);
    return paths.size === paths.add(jsonPointer(this.#keys)).size;
  }

  #descend(node: SchemaNode, container: object, key: Key, keyword: string): void {
    this.#keys.push(key);
    this.visit(node, (container as Record<Key, unknown>)[key], keyword);
    this.#keys.pop();
  }

  #visitItems({ prefixItems, items, contains }: SchemaNode, values: unknown[]): void {
    for (let index = 0; index < values.length && !this.#isFull; index++) {
      const child = prefixItems[index] ?? items;
      if (child !== undefined) this.#descend(child, values, index, 'items');
    }
    if (contains === undefined) return;
    const count = countMatches(contains, values, this.#accepts);
    const rest = `of the kind under "contains", but has ${count}`;
    if (count < contains.least) {
      this.#report(
        contains.least > 1 ? 'minContains' : 'contains',
        `must have at least ${counted(contains.least, 'item')} ${rest}`,
      );
    }
    if (count > contains.most)
      this.#report('maxContains', `must have at most ${counted(contains.most, 'item')} ${rest}`);
  }

  #visitObject(node: SchemaNode, object: Record<string, unknown>): void {
    const has = (name: string): boolean => Object.hasOwn(object, name);
    for (const name of node.required) if (!has(name)) this.#report('required', 'is required, but is missing', name);
    for (const [name, others] of node.dependentRequired) {
      for (const other of has(name) ? others : []) {
        if (!has(other)) this.#report('dependentRequired', `is required with ${quote(name)}, but is missing`, other);
      }
    }
    for (const key of Object.keys(object)) {
      if (this.#isFull) return;
      if (node.propertyNames && !this.#accepts(node.propertyNames, key)) {
        this.#report('propertyNames', `has a name that ${this.#reason(node.propertyNames, key)?.problem}`, key);
      }
      const named = node.properties.get(key);
      if (named) this.#descend(named, object, key, 'properties');
      for (const { pattern, node: child } of node.patternProperties) {
        if (pattern.test(key)) this.#descend(child, object, key, 'patternProperties');
      }
      if (node.additionalProperties && !isNamedBy(node, key)) {
        this.#descend(node.additionalProperties, object, key, 'additionalProperties');
      }
    }
    for (const [name, dependent] of node.dependentSchemas)
      if (has(name)) this.visit(dependent, object, 'dependentSchemas');
  }

  #visitBranches(keyword: 'anyOf' | 'oneOf', branches: readonly SchemaNode[], value: unknown): void {
    const likely = likelyBranches(branches, value);
    if (likely.length === 1) {
      this.visit(likely[0] as SchemaNode, value, keyword);
      return;
    }
    const matches = likely.filter((branch) => this.#accepts(branch, value)).length;
    const rule = `must match ${keyword === 'anyOf' ? 'one' : 'exactly one'} of ${branches.length} alternatives`;
    if (matches > 1 && keyword === 'oneOf') this.#report(keyword, `${rule}, but matches ${matches}`);
    if (matches > 0) return;
    const reasons = (this.#isBrief ? [] : likely.slice(0, MOST_REASONS)).flatMap(
      (branch) => this.#reason(branch, value) ?? [],
    );
    const more = likely.length > MOST_REASONS ? '; …' : '';
    this.#report(
      keyword,
      reasons.length === 0 ? rule : `${rule} (${[...new Set(reasons.map(sentence))].join('; or ')}${more})`,
    );
  }

  #reason(node: SchemaNode, value: unknown): Fault | undefined {
    const finder = new FaultFinder(this.#accepts, 1, this.#keys);
    finder.visit(node, value, 'false');
    return [...finder.faults.values()][0];
  }

  #visitUnevaluated(node: SchemaNode, value: unknown): void {
    const { unevaluatedItems, unevaluatedProperties } = node;
    if (unevaluatedItems && Array.isArray(value)) {
      for (const index of unevaluatedIndexes(node, value, this.#accepts)) {
        this.#descend(unevaluatedItems, value, index, 'unevaluatedItems');
      }
    } else if (unevaluatedProperties && isObject(value)) {
      for (const key of unevaluatedKeys(node, value, this.#accepts)) {
        this.#descend(unevaluatedProperties, value, key, 'unevaluatedProperties');
      }
    }
  }
}

/** The first `most` ways in which a value breaks a schema. */
export function findFaults(root: SchemaNode, value: unknown, accepts: Accepts, most: number): ValidationFault[] {
  const finder = new FaultFinder(accepts, most);
  finder.visit(root, value, 'false');
  return [...finder.faults.values()].map((fault) => ({
    path: fault.path,
    rule: fault.rule,
    message: `${sentence(fault).replace(/^the value/, 'The value')}.`,
  }));
}
