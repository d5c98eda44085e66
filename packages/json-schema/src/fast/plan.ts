// The schemas for one place in a message, flattened so that a value can be judged while it is read or written.
// The reader and the writer both follow these plans. They only sort the validator's own checks by kind of value and by
// property; what cannot be judged piece by piece stays one check on the whole value. Parts are planned at first use.

import { keyToken, type Token } from '@serdes-kit/core/codec';
import { NEVER } from '../validation/assertions.ts';
import { allOf, branchesCheck, conditionChecks, wholeChecks } from '../validation/checks.ts';
import type { Engine } from '../validation/engine.ts';
import {
  type Assertion,
  type Check,
  children,
  inPlaceChildren,
  isNamedBy,
  SchemaNode,
  withIncluded,
} from '../validation/node.ts';
import { isInteger, isNumeric } from '../validation/numbers.ts';
import { isUnevaluated } from '../validation/unevaluated.ts';
import { type Chosen, type Demands, demandsOn, type Kind, tagOf } from './demands.ts';

/** Each mix of schemas gets a plan, and a payload's keys can bring new mixes together. */
const MAX_PLANS = 20_000;
const MAX_REMEMBERED_KEYS = 256;
const MAX_REMEMBERED_KEY_LENGTH = 64;

export const REFUSE: Check = () => false;

function combine(checks: readonly Check[]): Check | undefined {
  return checks.length === 0 ? undefined : allOf(checks);
}

/** Makes and keeps the plans of one graph. */
export class Planner {
  readonly engine: Engine;
  readonly root: Plan;
  /** The plan that no value meets. */
  readonly nothing: Plan;
  readonly #plans = new Map<string, Plan>();

  constructor(root: SchemaNode, engine: Engine) {
    this.engine = engine;
    this.root = this.planOf([root]);
    this.nothing = this.planOf([Object.assign(new SchemaNode(root.location), { assertions: [NEVER] })]);
  }

  /** The plan for a value that all these schemas judge. */
  planOf(nodes: readonly SchemaNode[]): Plan {
    // References to one definition share its plan.
    const parts = withIncluded(nodes).filter((node) => !isOnlyInclusion(node));
    const key = parts
      .map(({ id }) => id)
      .sort()
      .join();
    let plan = this.#plans.get(key);
    if (plan === undefined) {
      if (this.#plans.size >= MAX_PLANS) throw new RangeError('The schema needs too many plans.');
      plan = new Plan(this, parts.length === 0 ? [] : nodes);
      this.#plans.set(key, plan);
    }
    return plan;
  }

  /** For open alternatives, `not` and `if`. */
  logicChecks({ parts, open }: Demands): Check[] {
    return [
      ...open.map(({ keyword, candidates }) => branchesCheck(keyword, candidates, this.engine)),
      ...parts.flatMap((part) => conditionChecks(part, this.engine)),
    ];
  }
}

function isOnlyInclusion(node: SchemaNode): boolean {
  const { assertions, required, dependentRequired, allOf } = node;
  return assertions.length + required.length + dependentRequired.length === 0 && children(node).length === allOf.length;
}

export class Plan {
  readonly planner: Planner;
  readonly nodes: readonly SchemaNode[];
  /** The check for each kind of scalar. It is absent where all are valid, and `REFUSE` where none is. */
  readonly null: Check | undefined;
  readonly boolean: Check | undefined;
  readonly number: Check | undefined;
  readonly string: Check | undefined;
  /** Set by `planObject` and `planArray`. */
  object: ObjectPlan | undefined = undefined;
  array: ArrayPlan | undefined = undefined;

  constructor(planner: Planner, nodes: readonly SchemaNode[]) {
    this.planner = planner;
    this.nodes = nodes;
    this.null = this.#scalarCheck('null');
    this.boolean = this.#scalarCheck('boolean');
    this.number = this.#scalarCheck('number');
    this.string = this.#scalarCheck('string');
  }

  /** The validator's verdict on a whole value. */
  accepts(value: unknown): boolean {
    if (typeof value === 'string') return this.string === undefined || this.string(value);
    if (isNumeric(value)) return this.number === undefined || this.number(value);
    if (typeof value === 'boolean') return this.boolean === undefined || this.boolean(value);
    if (value === null) return this.null === undefined || this.null(value);
    return this.nodes.every((node) => this.planner.engine.accepts(node, value));
  }

  /** `undefined` if no object is valid. */
  planObject(): ObjectPlan | undefined {
    this.object ??= objectPlanOf(this, new Map(), []);
    return this.object;
  }

  planArray(): ArrayPlan | undefined {
    if (this.array !== undefined) return this.array;
    const demands = demandsOn('array', this.nodes);
    this.array = demands && new ArrayPlan(this.planner, demands);
    return this.array;
  }

  #scalarCheck(kind: Kind): Check | undefined {
    const demands = demandsOn(kind, this.nodes);
    if (demands === undefined) return REFUSE;
    const checks = demands.assertions.map(({ rule, holds }) => (rule === 'type' ? isInteger : holds));
    return combine([...checks, ...this.planner.logicChecks(demands)]);
  }
}

export class ArrayPlan {
  readonly prefix: readonly Plan[];
  readonly rest: Plan;
  /** For `minItems` and `maxItems`. */
  readonly checkLength: Check | undefined;
  readonly checkWhole: Check | undefined;

  constructor(planner: Planner, demands: Demands) {
    const { parts, assertions } = demands;
    const length = parts.reduce((most, { prefixItems }) => Math.max(most, prefixItems.length), 0);
    const planAt = (index: number): Plan =>
      planner.planOf(parts.flatMap(({ prefixItems, items }) => prefixItems[index] ?? items ?? []));
    this.prefix = Array.from({ length }, (_, index) => planAt(index));
    this.rest = planAt(length);
    const isLength = ({ rule }: Assertion): boolean => rule === 'minItems' || rule === 'maxItems';
    this.checkLength = combine(assertions.filter(isLength).map(({ holds }) => holds));
    this.checkWhole = combine([
      ...assertions.filter((assertion) => !isLength(assertion)).map(({ holds }) => holds),
      ...planner.logicChecks(demands),
      ...parts
        .filter((part) => part.contains ?? part.unevaluatedItems)
        .flatMap((part) => wholeChecks(part, planner.engine)),
    ]);
  }
}

/** A property that the schemas name. */
export class Member {
  readonly key: string;
  readonly token: Token;
  readonly plan: Plan;
  readonly isRequired: boolean;
  /** The writer's guess at the property after this one: that which came next last time. */
  next: Member | undefined = undefined;

  constructor(key: string, plan: Plan, isRequired: boolean) {
    this.key = key;
    this.token = keyToken(key);
    this.plan = plan;
    this.isRequired = isRequired;
  }
}

/** Whether the same schemas apply with it to every object, so that what they leave unevaluated follows from the key. */
function isUnconditional(node: SchemaNode): boolean {
  return withIncluded([node]).every((part) => inPlaceChildren(part).length === part.allOf.length);
}

/** Gives the position after the object, or `UNUSUAL` if it has written nothing. */
export type WriteUsual = (position: number, object: object, depth: number) => number;

export const UNUSUAL = -2;

export class ObjectPlan {
  readonly members: Map<string, Member> = new Map();
  readonly requiredCount: number = 0;
  readonly checkWhole: Check | undefined = undefined;
  /** If set, it leads to the plan of one branch, and this plan has nothing else. */
  readonly tag: TagSwitch | undefined;
  /** For the writer: its guess at the first property, and its code for the usual ones. */
  first: Member | undefined = undefined;
  writeUsual: WriteUsual | undefined = undefined;
  lastKeys: readonly string[] = [];
  streak = 0;
  uses = 0;
  readonly #planner: Planner;
  readonly #parts: readonly SchemaNode[];
  /** Each part whose `unevaluatedProperties` follows from the key, with the schemas that it includes. */
  readonly #closed: ReadonlyMap<SchemaNode, readonly SchemaNode[]>;
  /** The plan of every other key, if the key does not matter. Otherwise those of the keys that came lately. */
  #anyOther: Plan | undefined;
  readonly #others = new Map<string, Plan>();

  constructor(planner: Planner, demands: Demands, tagNames: readonly string[], tag?: TagSwitch) {
    const { parts, assertions } = demands;
    this.tag = tag;
    this.#planner = planner;
    this.#parts = parts;
    this.#closed = new Map(
      parts
        .filter((part) => part.unevaluatedProperties && isUnconditional(part))
        .map((part) => [part, withIncluded([part])]),
    );
    if (tag !== undefined) return;
    // Without its tag, an object might match other branches too.
    const required = new Set([...parts.flatMap((part) => part.required), ...tagNames]);
    for (const key of new Set([...parts.flatMap(({ properties }) => [...properties.keys()]), ...required])) {
      this.members.set(key, new Member(key, this.#planFor(key), required.has(key)));
    }
    this.requiredCount = required.size;
    const needsWhole = (part: SchemaNode): boolean =>
      part.dependentRequired.length + part.dependentSchemas.length > 0 ||
      (part.unevaluatedProperties !== undefined && !this.#closed.has(part));
    this.checkWhole = combine([
      ...assertions.map(({ holds }) => holds),
      ...planner.logicChecks(demands),
      ...parts.filter(needsWhole).flatMap((part) => wholeChecks(part, planner.engine)),
    ]);
  }

  /** For a key that is not among `members`. */
  planOfOther(key: string): Plan {
    const known = this.#anyOther ?? this.#others.get(key);
    if (known !== undefined) return known;
    const plan = this.#planFor(key);
    if (this.#parts.every((part) => part.patternProperties.length === 0 && !part.propertyNames)) this.#anyOther = plan;
    if (this.#others.size === MAX_REMEMBERED_KEYS) this.#others.clear();
    if (key.length <= MAX_REMEMBERED_KEY_LENGTH) this.#others.set(key, plan);
    return plan;
  }

  #planFor(key: string): Plan {
    const nodes: SchemaNode[] = [];
    for (const part of this.#parts) {
      const { properties, patternProperties, additionalProperties, propertyNames, unevaluatedProperties } = part;
      if (propertyNames && !this.#planner.planOf([propertyNames]).accepts(key)) return this.#planner.nothing;
      const named = properties.get(key);
      if (named) nodes.push(named);
      for (const { pattern, node } of patternProperties) if (pattern.test(key)) nodes.push(node);
      if (additionalProperties && !isNamedBy(part, key)) nodes.push(additionalProperties);
      const included = this.#closed.get(part);
      if (included && isUnevaluated(part, included, key)) nodes.push(unevaluatedProperties as SchemaNode);
    }
    return this.#planner.planOf(nodes);
  }
}

/** Finds the plan of a tagged object's branch. */
export interface TagSwitch {
  readonly name: string;
  readonly values: readonly string[];
  planFor(value: unknown): ObjectPlan | undefined;
}

function objectPlanOf(plan: Plan, chosen: Chosen, tagNames: readonly string[]): ObjectPlan | undefined {
  const demands = demandsOn('object', plan.nodes, chosen);
  if (demands === undefined) return undefined;
  for (const alternatives of demands.open) {
    const tag = tagOf(alternatives);
    if (tag === undefined) continue;
    const plans = new Map<unknown, ObjectPlan | undefined>();
    const planFor = (value: unknown): ObjectPlan | undefined => {
      const known = plans.get(value);
      const branch = known === undefined ? tag.branchOf.get(value as string) : undefined;
      if (branch === undefined) return known;
      plans.set(value, objectPlanOf(plan, new Map(chosen).set(alternatives.branches, branch), [...tagNames, tag.name]));
      return plans.get(value);
    };
    return new ObjectPlan(plan.planner, demands, tagNames, {
      name: tag.name,
      values: [...tag.branchOf.keys()],
      planFor,
    });
  }
  return new ObjectPlan(plan.planner, demands, tagNames);
}
