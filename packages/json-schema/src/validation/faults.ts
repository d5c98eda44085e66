import { isObject, jsonPointer, Pairs, quote, showPath, type ValidationFault } from '@serdes-kit/core';
import { counted, explainChoice, NEVER } from './assertions.ts';
import type { Explainer } from './explanations.ts';
import { isCostly, isTooLong, propertyLimits } from './length-limits.ts';
import { likelyBranches } from './likely-branches.ts';
import { type Accepts, type Assertion, countMatches, isNamedBy, type SchemaNode } from './node.ts';
import { unevaluatedIndexes, unevaluatedKeys } from './unevaluated.ts';

const MAX_REASONS = 3;
const IS_MISSING = 'is required, but is missing';
/** In a longer array the good items are passed over by the compiled code, which is far quicker than this search. */
const FEW_ITEMS = 16;

type Key = string | number;

/** A schema to apply, to the current value or to what it holds under `key`. */
interface Step {
  readonly node: SchemaNode;
  readonly value: unknown;
  /** The keyword that led here, which is the rule that a `false` schema stands for. */
  readonly keyword: string;
  readonly key?: Key;
  /** Why the schema may apply against its author's will. It ends the message of each fault below. */
  readonly note?: string | undefined;
}

/** What the search asks about one schema. */
export interface Judge {
  readonly accepts: Accepts;
  readonly explainer: Explainer;
}

type Steps = Generator<Step, void, void>;

function into(node: SchemaNode, container: object, key: Key, keyword: string): Step {
  return { node, value: (container as Record<Key, unknown>)[key], keyword, key };
}

interface Fault {
  readonly path: string;
  readonly rule: string;
  readonly problem: string;
  readonly note: string | undefined;
}

function sentence({ path, problem }: Fault): string {
  // Keys come from the payload, and must not break a log line.
  return `${path === '' ? 'the value' : showPath(path)} ${problem}`;
}

/** Walks a value that failed, to say where and why. It stops at the cap, which ajv's `allErrors` cannot. */
class FaultFinder {
  readonly #faults = new Map<string, Fault>();
  readonly #accepts: Accepts;
  readonly #explainer: Explainer;
  readonly #most: number;
  readonly #keys: Key[];
  /** Set while looking for the reason that one alternative failed. */
  readonly #isBrief: boolean;
  readonly #visited = new Pairs<SchemaNode, object>();
  /** The paths of the strings that were too long, and have been cut. */
  readonly #cut = new Set<string>();
  #note: string | undefined;

  constructor({ accepts, explainer }: Judge, most: number, keys?: readonly Key[]) {
    this.#accepts = accepts;
    this.#explainer = explainer;
    this.#most = most;
    this.#keys = [...(keys ?? [])];
    this.#isBrief = keys !== undefined;
  }

  get #isFull(): boolean {
    return this.#faults.size >= this.#most;
  }

  #report(rule: string, problem: string, key?: Key, note: string | undefined = this.#note): void {
    const path = jsonPointer(key === undefined ? this.#keys : [...this.#keys, key]);
    if (!this.#isFull && !this.#cut.has(path)) this.#faults.set(`${path} ${problem}`, { path, rule, problem, note });
  }

  /** Keeps its own stack, as a value may nest deeper than these calls could. */
  search(node: SchemaNode, value: unknown): Fault[] {
    const stack = [this.#visit({ node, value, keyword: 'false' })];
    for (let steps = stack.at(-1); steps !== undefined && !this.#isFull; steps = stack.at(-1)) {
      const next = steps.next();
      if (next.done) stack.pop();
      else stack.push(this.#visit(next.value));
    }
    return [...this.#faults.values()];
  }

  *#visit({ node, value, keyword, key, note }: Step): Steps {
    const outerNote = this.#note;
    this.#note ??= note;
    if (key !== undefined) this.#keys.push(key);
    const isDear = node.isRecursive || node.anyOf !== undefined || node.oneOf !== undefined;
    const isSettled = isDear && (this.#accepts(node, value) || this.#wasHere(node, value));
    if (!isSettled && this.#checkAssertions(node, value, keyword))
      yield* this.#visitSubschemas(node, isObject(value) ? this.#withinLimits(node, value) : value, keyword);
    if (key !== undefined) this.#keys.pop();
    this.#note = outerNote;
  }

  /** Reports the assertions that fail. False after a wrong type, where further faults would only be noise, and for a string that is too long. */
  #checkAssertions(node: SchemaNode, value: unknown, keyword: string): boolean {
    const tooLong = isTooLong(node, value);
    const assertions = tooLong
      ? [...node.assertions.filter((own) => !isCostly(own)), node.lengthLimit as Assertion]
      : node.assertions;
    for (const assertion of assertions) {
      if (assertion.holds(value)) continue;
      this.#report(assertion === NEVER ? keyword : assertion.rule, assertion.explain(value));
      if (assertion.rule === 'type') return false;
    }
    return !tooLong;
  }

  /** Reports the properties that are too long, and cuts them, so that the search can go on through the other subschemas. */
  #withinLimits(node: SchemaNode, object: Record<string, unknown>): Record<string, unknown> {
    let shortened = object;
    for (const [name, limit] of propertyLimits(node)) {
      const text = object[name] as string;
      if (limit.holds(text)) continue;
      this.#report(limit.rule, limit.explain(text), name);
      this.#cut.add(jsonPointer([...this.#keys, name]));
      shortened = { ...shortened, [name]: text.slice(0, Number(limit.operand)) };
    }
    return shortened;
  }

  *#visitSubschemas(node: SchemaNode, value: unknown, keyword: string): Steps {
    if (Array.isArray(value)) yield* this.#visitItems(node, value);
    else if (isObject(value)) yield* this.#visitObject(node, value);
    for (const included of node.allOf) yield { node: included, value, keyword };
    if (node.anyOf) yield* this.#visitBranches('anyOf', node.anyOf, value);
    if (node.oneOf) yield* this.#visitBranches('oneOf', node.oneOf, value);
    if (node.not && this.#accepts(node.not, value))
      this.#report('not', 'must not match the schema under "not"', undefined, this.#explainer.below(node.not));
    if (node.condition) {
      const isMet = this.#accepts(node.condition.test, value);
      const consequence = isMet ? node.condition.met : node.condition.unmet;
      const note = isMet ? this.#explainer.below(node.condition.test) : undefined;
      if (consequence) yield { node: consequence, value, keyword: isMet ? 'then' : 'else', note };
    }
    yield* this.#visitUnevaluated(node, value);
  }

  /** A value is a tree, so an object or an array stands for its path. Below anything else there is nothing to repeat. */
  #wasHere(node: SchemaNode, value: unknown): boolean {
    return typeof value === 'object' && value !== null && !this.#visited.add(node, value);
  }

  *#visitItems(node: SchemaNode, values: unknown[]): Steps {
    const { prefixItems, items, isOldTuple, contains } = node;
    const [tupleKeyword, restKeyword] = isOldTuple ? ['items', 'additionalItems'] : ['prefixItems', 'items'];
    for (let index = 0; index < values.length; index++) {
      const child = prefixItems[index] ?? items;
      if (child === undefined) break;
      if (values.length > FEW_ITEMS && this.#accepts(child, values[index])) continue;
      const keyword = index < prefixItems.length ? tupleKeyword : restKeyword;
      yield { ...into(child, values, index, keyword), note: this.#explainer.item(node, index) };
    }
    if (contains === undefined) return;
    const count = countMatches(contains, values, this.#accepts);
    const rest = `of the kind under "contains", but has ${count}`;
    if (count < contains.least) {
      this.#report(
        contains.least > 1 ? 'minContains' : 'contains',
        `must have at least ${counted(contains.least, 'item')} ${rest}`,
        undefined,
        this.#explainer.at(node, 'minContains'),
      );
    }
    if (count > contains.most)
      this.#report(
        'maxContains',
        `must have at most ${counted(contains.most, 'item')} ${rest}`,
        undefined,
        this.#explainer.below(contains.node),
      );
  }

  *#visitObject(node: SchemaNode, object: Record<string, unknown>): Steps {
    const has = (name: string): boolean => Object.hasOwn(object, name);
    for (const name of node.required) if (!has(name)) this.#report('required', IS_MISSING, name);
    for (const { keyword, name, demand } of node.dependentRequired) {
      for (const other of has(name) ? demand : []) {
        if (!has(other)) this.#report(keyword, `is required with ${quote(name)}, but is missing`, other);
      }
    }
    for (const key of Object.keys(object)) {
      if (this.#isFull) return;
      if (node.propertyNames && !this.#accepts(node.propertyNames, key)) {
        this.#report('propertyNames', `has a name that ${this.#reason(node.propertyNames, key)?.problem}`, key);
        if (isTooLong(node.propertyNames, key)) continue;
      }
      const named = node.properties.get(key);
      if (named) yield into(named, object, key, 'properties');
      for (const { pattern, node: child } of node.patternProperties) {
        if (pattern.test(key)) yield into(child, object, key, 'patternProperties');
      }
      if (node.additionalProperties && !isNamedBy(node, key)) {
        yield into(node.additionalProperties, object, key, 'additionalProperties');
      }
    }
    for (const { keyword, name, demand } of node.dependentSchemas) {
      if (has(name)) yield { node: demand, value: object, keyword };
    }
  }

  *#visitBranches(keyword: 'anyOf' | 'oneOf', branches: readonly SchemaNode[], value: unknown): Steps {
    const likely = likelyBranches(branches, value);
    if (!Array.isArray(likely)) {
      const { name, choices } = likely;
      if (choices === undefined) this.#report('required', IS_MISSING, name);
      else this.#report(keyword, explainChoice(choices, (value as Record<string, unknown>)[name]), name);
      return;
    }
    if (likely.length === 1) {
      yield { node: likely[0] as SchemaNode, value, keyword };
      return;
    }
    const matching = likely.filter((branch) => this.#accepts(branch, value));
    const matches = matching.length;
    const rule = `must match ${keyword === 'anyOf' ? 'one' : 'exactly one'} of ${branches.length} alternatives`;
    if (matches > 1 && keyword === 'oneOf') {
      const note = matching.map((branch) => this.#explainer.below(branch)).find(Boolean);
      this.#report(keyword, `${rule}, but matches ${matches}`, undefined, note);
    }
    if (matches > 0) return;
    const reasons = (this.#isBrief ? [] : likely.slice(0, MAX_REASONS)).flatMap(
      (branch) => this.#reason(branch, value) ?? [],
    );
    const more = likely.length > MAX_REASONS ? '; …' : '';
    this.#report(
      keyword,
      reasons.length === 0 ? rule : `${rule} (${[...new Set(reasons.map(sentence))].join('; or ')}${more})`,
      undefined,
      reasons.find(({ note }) => note)?.note,
    );
  }

  #reason(node: SchemaNode, value: unknown): Fault | undefined {
    return new FaultFinder({ accepts: this.#accepts, explainer: this.#explainer }, 1, this.#keys).search(
      node,
      value,
    )[0];
  }

  *#visitUnevaluated(node: SchemaNode, value: unknown): Steps {
    const { unevaluatedItems, unevaluatedProperties } = node;
    if (unevaluatedItems && Array.isArray(value)) {
      for (const index of unevaluatedIndexes(node, value, this.#accepts)) {
        yield { ...into(unevaluatedItems, value, index, 'unevaluatedItems'), note: this.#explainer.item(node, index) };
      }
    } else if (unevaluatedProperties && isObject(value)) {
      for (const key of unevaluatedKeys(node, value, this.#accepts)) {
        yield into(unevaluatedProperties, value, key, 'unevaluatedProperties');
      }
    }
  }
}

/** The first `most` ways in which a value breaks a schema. */
export function findFaults(root: SchemaNode, value: unknown, judge: Judge, most: number): ValidationFault[] {
  return new FaultFinder(judge, most).search(root, value).map((fault) => ({
    path: fault.path,
    rule: fault.rule,
    message: `${sentence(fault).replace(/^the value/, 'The value')}.${fault.note === undefined ? '' : ` ${fault.note}`}`,
  }));
}
