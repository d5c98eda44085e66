// Hands a node to ajv, which generates its code. The node becomes a draft 7 schema of only the keywords that ajv gets
// right for every value, and the rest go in as calls to our own checks.
import { isObject } from '@serdes-kit/core';
import { _, Ajv, type CodeKeywordDefinition, type SchemaObject } from 'ajv';
import {
  branchesCheck,
  itemsCheck,
  membersCheck,
  namesChecks,
  requiredCheck,
  type Slot,
  type Subschemas,
  wholeChecks,
} from './checks.ts';
import { lengthGates } from './length-limits.ts';
import { type Check, children, SchemaNode } from './node.ts';
import type { Pattern } from './patterns.ts';

/** ajv nests a block for each keyword, so a wide schema in one function would overflow the stack or stay unoptimized. */
const NODES_PER_FUNCTION = 48;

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

/** The same, before any subschema is applied. */
const gateKeyword: CodeKeywordDefinition = { ...checksKeyword, keyword: 'gate', before: 'not' };

/** Applies a schema without building error objects: faults are looked for later, and only after a failure. */
const verdictKeyword: CodeKeywordDefinition = {
  keyword: 'verdict',
  code(context) {
    const valid = context.gen.name('valid');
    context.subschema({ keyword: 'verdict', createErrors: false }, valid);
    context.ok(valid);
  },
};

/** ajv takes an inherited `constructor` for present, skips `__proto__`, does not miss a required `""`, and throws at a lone surrogate. */
function isOddName(name: string): boolean {
  return name === '' || name in Object.prototype || !name.isWellFormed();
}

/** How many more nodes the function that is being written may take in. */
interface Budget {
  room: number;
}

/** Has an ajv of its own for one graph: nothing is shared, so nothing leaks. */
export class AjvCompiler {
  /** The linker has compiled them, with the application's engine. */
  readonly #patterns = new Map<string, Pattern>();
  readonly #ajv = new Ajv({
    meta: false,
    validateSchema: false,
    strict: false,
    logger: false,
    messages: false,
    code: { regExp: Object.assign((source: string) => this.#patternFor(source), { code: 'pattern' }) },
    keywords: [checksKeyword, gateKeyword, verdictKeyword],
  });
  readonly #subschemas: Subschemas;

  constructor(subschemas: Subschemas) {
    this.#subschemas = subschemas;
  }

  compile(node: SchemaNode): Check {
    return this.#ajv.compile({ verdict: this.#translate(node, { room: NODES_PER_FUNCTION }) });
  }

  #patternFor(source: string): Pattern {
    const pattern = this.#patterns.get(source) ?? new RegExp(source);
    // ajv tells patterns apart by their text.
    return Object.assign({ test: (text: string) => pattern.test(text) }, { toString: () => `/${source}/` });
  }

  #embed(node: SchemaNode, budget: Budget): SchemaObject {
    const isInline = !node.isRecursive && (budget.room-- > 0 || children(node).length === 0);
    return isInline ? this.#translate(node, budget) : { checks: [this.#subschemas.slotOf(node)] };
  }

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
    // ajv skips `contains` for an array shorter than its tuple, and lets an empty array borrow the last one's verdict.
    checks.push(...wholeChecks(node, this.#subschemas));
    if (checks.length > 0) schema.checks = checks;
    const gates = lengthGates(node);
    if (gates.length > 0) schema.gate = gates;
    return schema;
  }

  #combinations(node: SchemaNode, budget: Budget, checks: (Check | Slot)[]): SchemaObject {
    const schema: SchemaObject = {};
    for (const keyword of ['allOf', 'anyOf', 'oneOf'] as const) {
      const branches = node[keyword] ?? [];
      if (branches.length > NODES_PER_FUNCTION) checks.push(branchesCheck(keyword, branches, this.#subschemas));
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

  #objectKeywords(node: SchemaNode, budget: Budget, checks: (Check | Slot)[]): SchemaObject {
    const schema: SchemaObject = {};
    const required = node.required.filter((name) => !isOddName(name));
    if (required.length > 0) schema.required = required;
    if (node.properties.size > 0) schema.properties = this.#properties(node, budget, checks);
    const { patternProperties } = node;
    if (patternProperties.length > NODES_PER_FUNCTION || patternProperties.some(({ source }) => isOddName(source))) {
      checks.push(...namesChecks(node, this.#subschemas), membersCheck(node, this.#subschemas));
    } else {
      Object.assign(schema, this.#otherProperties(node, budget));
      if (node.propertyNames) schema.propertyNames = this.#embed(node.propertyNames, budget);
    }
    if (required.length < node.required.length) checks.push(requiredCheck(node.required.filter(isOddName)));
    return schema;
  }

  #otherProperties(node: SchemaNode, budget: Budget): SchemaObject {
    const schema: SchemaObject = {};
    for (const { source, pattern } of node.patternProperties) this.#patterns.set(source, pattern);
    const patterns = node.patternProperties.map(({ source, node: child }) => [source, this.#embed(child, budget)]);
    if (node.properties.has('__proto__')) patterns.unshift(['^__proto__$', {}]);
    if (patterns.length > 0) schema.patternProperties = Object.fromEntries(patterns);
    if (node.additionalProperties) schema.additionalProperties = this.#embed(node.additionalProperties, budget);
    return schema;
  }

  /** Every name is listed, for `additionalProperties`; those that are checked elsewhere accept anything here. */
  #properties(node: SchemaNode, budget: Budget, checks: (Check | Slot)[]): Record<string, SchemaObject> {
    const entries = [...node.properties];
    const isWide = entries.length > NODES_PER_FUNCTION;
    for (let start = 0; isWide && start < entries.length; start += NODES_PER_FUNCTION) {
      const properties = new Map(entries.slice(start, start + NODES_PER_FUNCTION));
      checks.push(this.#subschemas.slotOf(Object.assign(new SchemaNode(node.location), { properties })));
    }
    return Object.fromEntries(
      entries.map(([name, child]) => {
        if (isWide) return [name, {}];
        if (!isOddName(name)) return [name, this.#embed(child, budget)];
        const slot = this.#subschemas.slotOf(child);
        checks.push((value) => !isObject(value) || !Object.hasOwn(value, name) || slot.check(value[name]));
        return [name, {}];
      }),
    );
  }

  #arrayKeywords(node: SchemaNode, budget: Budget, checks: (Check | Slot)[]): SchemaObject {
    const { prefixItems, items } = node;
    if (prefixItems.length > NODES_PER_FUNCTION) {
      checks.push(itemsCheck(node, this.#subschemas));
      return {};
    }
    const schema: SchemaObject = {};
    if (prefixItems.length > 0) schema.items = prefixItems.map((child) => this.#embed(child, budget));
    if (items) schema[prefixItems.length > 0 ? 'additionalItems' : 'items'] = this.#embed(items, budget);
    return schema;
  }
}
