import { isObject } from '@serdes-kit/core';
import { _, Ajv, type CodeKeywordDefinition, type SchemaObject } from 'ajv';
import { type Accepts, type Check, children, countMatches, isNamedBy, SchemaNode } from './node.ts';
import { compilePattern } from './patterns.ts';
import { alwaysEvaluatedKeys, unevaluatedIndexes, unevaluatedKeys } from './unevaluated.ts';

/** ajv nests a block for each keyword, so a wide schema in one function would overflow the stack or stay unoptimized. */
const NODES_PER_FUNCTION = 48;
/** A verdict that took more calls than this is remembered until the value is done. */
const CALLS_WORTH_REMEMBERING = 32;

/** Holds a node's function, which is compiled at its first call. */
interface Slot {
  check: Check;
}

/** Our own checks, called from ajv's code. */
const checksKeyword: CodeKeywordDefinition = {
  keyword: 'checks',
  code(context) {
    const { gen, data } = context;
    const calls = (context.schema as (Check | Slot)[]).map((check) => {
      const name = gen.scopeValue('keyword', { ref: check });
      return typeof check === 'function' ? _`${name}(${data})` : _`${name}.check(${data})`;
    });
    context.pass(calls.reduce((first, second) => _`${first} && ${second}`));
  },
};

/** Applies a schema without building error objects: faults are looked for later, and only after a failure. */
const verdictKeyword: CodeKeywordDefinition = {
  keyword: 'verdict',
  code(context) {
    const valid = context.gen.name('valid');
    context.subschema({ keyword: 'verdict', createErrors: false }, valid);
    context.ok(valid);
  },
};

const regExp = Object.assign((source: string) => compilePattern(source), { code: 'compilePattern' });

/** ajv takes an inherited `constructor` for present, skips `__proto__`, and does not miss a required `""`. */
function isOddName(name: string): boolean {
  return name === '' || name in Object.prototype;
}

function forObjects(check: (object: Record<string, unknown>) => boolean): Check {
  return (value) => !isObject(value) || check(value);
}

function hasOnly(object: object, names: ReadonlySet<string>): boolean {
  for (const key in object) if (!names.has(key)) return false;
  return true;
}

function forArrays(check: (items: unknown[]) => boolean): Check {
  return (value) => !Array.isArray(value) || check(value);
}

/** How many more nodes the function that is being written may take in. */
interface Budget {
  room: number;
}

/** Gives verdicts for the nodes of one graph, with code from an ajv of its own: nothing is shared, so nothing leaks. */
export class Engine {
  readonly #ajv = new Ajv({
    meta: false,
    validateSchema: false,
    strict: false,
    logger: false,
    messages: false,
    code: { regExp },
    keywords: [checksKeyword, verdictKeyword],
  });
  readonly #slots = new Map<SchemaNode, Slot>();
  readonly #remembered: Map<unknown, boolean>[] = [];
  #calls = 0;

  readonly accepts: Accepts = (node, value) => this.#slotOf(node).check(value);

  /** The node's function. After each use of it or of `accepts`, call `forget`. */
  compile(node: SchemaNode): Check {
    const check: Check = this.#ajv.compile({ verdict: this.#translate(node, { room: NODES_PER_FUNCTION }) });
    this.#slotOf(node).check = node.isRecursive ? this.#remembering(check) : check;
    return this.#slotOf(node).check;
  }

  forget(): void {
    while (this.#remembered.length > 0) this.#remembered.pop()?.clear();
  }

  #slotOf(node: SchemaNode): Slot {
    let slot = this.#slots.get(node);
    if (slot === undefined) {
      slot = { check: (value) => this.compile(node)(value) };
      this.#slots.set(node, slot);
    }
    return slot;
  }

  /** When two branches of a recursive schema both descend, the time would double with each level of the value. */
  #remembering(check: Check): Check {
    const verdicts = new Map<unknown, boolean>();
    return (value) => {
      const before = this.#calls++;
      const known = verdicts.size === 0 ? undefined : verdicts.get(value);
      if (known !== undefined) return known;
      const verdict = check(value);
      if (this.#calls - before > CALLS_WORTH_REMEMBERING) {
        if (verdicts.set(value, verdict).size === 1) this.#remembered.push(verdicts);
        this.#calls = before + 1;
      }
      return verdict;
    };
  }

  #embed(node: SchemaNode, budget: Budget): SchemaObject {
    const isInline = !node.isRecursive && (budget.room-- > 0 || children(node).length === 0);
    return isInline ? this.#translate(node, budget) : { checks: [this.#slotOf(node)] };
  }

  /** The node as a draft 7 schema that uses only what ajv gets right. The rest goes into `checks`. */
  #translate(node: SchemaNode, budget: Budget): SchemaObject {
    const schema: SchemaObject = {};
    const checks: (Check | Slot)[] = [];
    for (const { native, holds } of node.assertions) {
      if (native === undefined) checks.push(holds);
      else Object.assign(schema, native);
    }
    Object.assign(
      schema,
      this.#combinations(node, budget, checks),
      this.#objectKeywords(node, budget, checks),
      this.#arrayKeywords(node, budget, checks),
    );
    if (checks.length > 0) schema.checks = checks;
    return schema;
  }

  #combinations(node: SchemaNode, budget: Budget, checks: (Check | Slot)[]): SchemaObject {
    const schema: SchemaObject = {};
    for (const keyword of ['allOf', 'anyOf', 'oneOf'] as const) {
      const branches = node[keyword] ?? [];
      if (branches.length > NODES_PER_FUNCTION) checks.push(this.#manyBranches(keyword, branches));
      else if (branches.length > 0) schema[keyword] = branches.map((branch) => this.#embed(branch, budget));
    }
    const { not, condition } = node;
    for (const [keyword, child] of [
      ['not', not],
      ['if', condition?.test],
      ['then', condition?.met],
      ['else', condition?.unmet],
    ] as const) {
      if (child !== undefined) schema[keyword] = this.#embed(child, budget);
    }
    return schema;
  }

  #manyBranches(keyword: 'allOf' | 'anyOf' | 'oneOf', branches: readonly SchemaNode[]): Check {
    const slots = branches.map((branch) => this.#slotOf(branch));
    if (keyword === 'allOf') return (value) => slots.every((slot) => slot.check(value));
    if (keyword === 'anyOf') return (value) => slots.some((slot) => slot.check(value));
    return (value) => slots.filter((slot) => slot.check(value)).length === 1;
  }

  #objectKeywords(node: SchemaNode, budget: Budget, checks: (Check | Slot)[]): SchemaObject {
    const schema: SchemaObject = {};
    const required = node.required.filter((name) => !isOddName(name));
    if (required.length > 0) schema.required = required;
    if (node.properties.size > 0) schema.properties = this.#properties(node, budget, checks);
    if (node.patternProperties.length > NODES_PER_FUNCTION) checks.push(this.#manyPatterns(node));
    else Object.assign(schema, this.#otherProperties(node, budget));
    if (node.propertyNames) schema.propertyNames = this.#embed(node.propertyNames, budget);

    const { accepts } = this;
    const { dependentRequired, dependentSchemas, unevaluatedProperties } = node;
    for (const name of node.required.filter(isOddName))
      checks.push(forObjects((object) => Object.hasOwn(object, name)));
    if (dependentRequired.length + dependentSchemas.length > 0)
      checks.push(forObjects((object) => this.#meetsDependents(node, object)));
    if (unevaluatedProperties) {
      const declared = alwaysEvaluatedKeys(node);
      const restFits = (object: Record<string, unknown>): boolean =>
        unevaluatedKeys(node, object, accepts).every((key) => accepts(unevaluatedProperties, object[key]));
      checks.push(forObjects((object) => hasOnly(object, declared) || restFits(object)));
    }
    return schema;
  }

  #otherProperties(node: SchemaNode, budget: Budget): SchemaObject {
    const schema: SchemaObject = {};
    const patterns = node.patternProperties.map(({ source, node: child }) => [
      source === '__proto__' ? `(?:${source})` : source,
      this.#embed(child, budget),
    ]);
    if (node.properties.has('__proto__')) patterns.unshift(['^__proto__$', {}]);
    if (patterns.length > 0) schema.patternProperties = Object.fromEntries(patterns);
    if (node.additionalProperties) schema.additionalProperties = this.#embed(node.additionalProperties, budget);
    return schema;
  }

  #manyPatterns(node: SchemaNode): Check {
    const { patternProperties, additionalProperties } = node;
    const fits = ([key, value]: [string, unknown]): boolean =>
      isNamedBy(node, key)
        ? patternProperties.every(({ pattern, node: child }) => !pattern.test(key) || this.accepts(child, value))
        : additionalProperties === undefined || this.accepts(additionalProperties, value);
    return forObjects((object) => Object.entries(object).every(fits));
  }

  #meetsDependents({ dependentRequired, dependentSchemas }: SchemaNode, object: object): boolean {
    const has = (name: string): boolean => Object.hasOwn(object, name);
    for (const { name, demand } of dependentRequired) if (has(name) && !demand.every(has)) return false;
    for (const { name, demand } of dependentSchemas) if (has(name) && !this.accepts(demand, object)) return false;
    return true;
  }

  /** Every name is listed, for `additionalProperties`; those that are checked elsewhere accept anything here. */
  #properties(node: SchemaNode, budget: Budget, checks: (Check | Slot)[]): Record<string, SchemaObject> {
    const entries = [...node.properties];
    const isWide = entries.length > NODES_PER_FUNCTION;
    for (let start = 0; isWide && start < entries.length; start += NODES_PER_FUNCTION) {
      const properties = new Map(entries.slice(start, start + NODES_PER_FUNCTION));
      checks.push(this.#slotOf(Object.assign(new SchemaNode(node.location), { properties })));
    }
    return Object.fromEntries(
      entries.map(([name, child]) => {
        if (isWide) return [name, {}];
        if (!isOddName(name)) return [name, this.#embed(child, budget)];
        checks.push(forObjects((object) => !Object.hasOwn(object, name) || this.accepts(child, object[name])));
        return [name, {}];
      }),
    );
  }

  #arrayKeywords(node: SchemaNode, budget: Budget, checks: (Check | Slot)[]): SchemaObject {
    const schema: SchemaObject = {};
    const { prefixItems, items, contains, unevaluatedItems } = node;
    const { accepts } = this;
    const isWide = prefixItems.length > NODES_PER_FUNCTION;
    if (prefixItems.length > 0) schema.items = prefixItems.map((child) => isWide || this.#embed(child, budget));
    if (isWide) {
      checks.push(
        forArrays((values) => prefixItems.every((child, at) => at >= values.length || accepts(child, values[at]))),
      );
    }
    if (items) schema[prefixItems.length > 0 ? 'additionalItems' : 'items'] = this.#embed(items, budget);
    // ajv skips `contains` for an array shorter than its tuple, and lets an empty array borrow the last one's verdict.
    if (contains) {
      checks.push(
        forArrays((values) => {
          const count = countMatches(contains, values, accepts);
          return count >= contains.least && count <= contains.most;
        }),
      );
    }
    if (unevaluatedItems) {
      checks.push(
        forArrays((values) =>
          unevaluatedIndexes(node, values, accepts).every((index) => accepts(unevaluatedItems, values[index])),
        ),
      );
    }
    return schema;
  }
}
