// Each keyword as a plain function. Together they are the engine where code cannot be generated, and ajv's code calls
// those of them that it would get wrong. They use plain loops, so that a deep value takes few stack frames.
import { isObject } from '@serdes-kit/core';
import { lengthGates } from './length-limits.ts';
import { type Accepts, type Check, countMatches, type SchemaNode } from './node.ts';
import { alwaysEvaluatedKeys, unevaluatedIndexes, unevaluatedKeys } from './unevaluated.ts';

/** Holds a node's function, which is made at its first call. */
export interface Slot {
  check: Check;
}

/** How a check reaches the subschemas. */
export interface Subschemas {
  slotOf(node: SchemaNode): Slot;
  readonly accepts: Accepts;
}

/** Passes what passes all of them, in their order. */
export function allOf(checks: readonly Check[]): Check {
  const [first, second] = checks;
  if (first === undefined) return () => true;
  if (second === undefined) return first;
  if (checks.length === 2) return (value) => first(value) && second(value);
  return (value) => {
    for (let index = 0; index < checks.length; index++) if (!(checks[index] as Check)(value)) return false;
    return true;
  };
}

export function branchesCheck(
  keyword: 'allOf' | 'anyOf' | 'oneOf',
  branches: readonly SchemaNode[],
  subschemas: Subschemas,
): Check {
  const slots = branches.map((branch) => subschemas.slotOf(branch));
  return (value) => {
    let matches = 0;
    for (let index = 0; index < slots.length; index++) {
      if ((slots[index] as Slot).check(value)) matches++;
      else if (keyword === 'allOf') return false;
      if (keyword === 'anyOf' && matches > 0) return true;
    }
    return keyword === 'allOf' || matches === 1;
  };
}

export function requiredCheck(names: readonly string[]): Check {
  return (value) => !isObject(value) || names.every((name) => Object.hasOwn(value, name));
}

/** For `propertyNames`, which goes before `patternProperties`, as it may limit the length of a name. */
export function namesChecks({ propertyNames }: SchemaNode, { accepts }: Subschemas): Check[] {
  if (propertyNames === undefined) return [];
  return [(value) => !isObject(value) || Object.keys(value).every((key) => accepts(propertyNames, key))];
}

/** For `properties`, `patternProperties` and `additionalProperties`. */
export function membersCheck(node: SchemaNode, subschemas: Subschemas): Check {
  const named = new Map([...node.properties].map(([name, child]) => [name, subschemas.slotOf(child)]));
  const patterns = node.patternProperties.map(({ pattern, node: child }) => ({
    pattern,
    slot: subschemas.slotOf(child),
  }));
  const other = node.additionalProperties && subschemas.slotOf(node.additionalProperties);
  return (value) => {
    if (!isObject(value)) return true;
    for (const key of Object.keys(value)) {
      let slot = named.get(key);
      if (slot !== undefined && !slot.check(value[key])) return false;
      for (const entry of patterns) {
        if (!entry.pattern.test(key)) continue;
        slot = entry.slot;
        if (!slot.check(value[key])) return false;
      }
      if (slot === undefined && other !== undefined && !other.check(value[key])) return false;
    }
    return true;
  };
}

/** For `prefixItems` and `items`. */
export function itemsCheck({ prefixItems, items }: SchemaNode, subschemas: Subschemas): Check {
  const prefix = prefixItems.map((child) => subschemas.slotOf(child));
  const rest = items && subschemas.slotOf(items);
  return (value) => {
    if (!Array.isArray(value)) return true;
    for (let index = 0; index < value.length; index++) {
      const slot = index < prefix.length ? prefix[index] : rest;
      if (slot === undefined) break;
      if (!slot.check(value[index])) return false;
    }
    return true;
  };
}

function meetsDependents(
  { dependentRequired, dependentSchemas }: SchemaNode,
  object: object,
  accepts: Accepts,
): boolean {
  const has = (name: string): boolean => Object.hasOwn(object, name);
  for (const { name, demand } of dependentRequired) if (has(name) && !demand.every(has)) return false;
  for (const { name, demand } of dependentSchemas) if (has(name) && !accepts(demand, object)) return false;
  return true;
}

function hasOnly(object: object, names: ReadonlySet<string>): boolean {
  for (const key in object) if (!names.has(key)) return false;
  return true;
}

/** For the keywords that weigh a container's parts together: dependencies, `contains`, and what is left unevaluated. */
export function wholeChecks(node: SchemaNode, { accepts }: Subschemas): Check[] {
  const { dependentRequired, dependentSchemas, unevaluatedProperties, contains, unevaluatedItems } = node;
  const checks: Check[] = [];
  if (dependentRequired.length + dependentSchemas.length > 0) {
    checks.push((value) => !isObject(value) || meetsDependents(node, value, accepts));
  }
  if (unevaluatedProperties) {
    const declared = alwaysEvaluatedKeys(node);
    checks.push(
      (value) =>
        !isObject(value) ||
        hasOnly(value, declared) ||
        unevaluatedKeys(node, value, accepts).every((key) => accepts(unevaluatedProperties, value[key])),
    );
  }
  if (contains) {
    checks.push((value) => {
      if (!Array.isArray(value)) return true;
      const count = countMatches(contains, value, accepts);
      return count >= contains.least && count <= contains.most;
    });
  }
  if (unevaluatedItems) {
    checks.push(
      (value) =>
        !Array.isArray(value) ||
        unevaluatedIndexes(node, value, accepts).every((index) => accepts(unevaluatedItems, value[index])),
    );
  }
  return checks;
}

/** For `not` and `if`. */
export function conditionChecks({ not, condition }: SchemaNode, { accepts }: Subschemas): Check[] {
  const checks: Check[] = not ? [(value) => !accepts(not, value)] : [];
  if (condition === undefined) return checks;
  const meetsCondition: Check = (value) => {
    const consequence = accepts(condition.test, value) ? condition.met : condition.unmet;
    return consequence === undefined || accepts(consequence, value);
  };
  return [...checks, meetsCondition];
}

/** A node's verdict with no generated code. */
export function interpret(node: SchemaNode, subschemas: Subschemas): Check {
  const { required, properties, patternProperties, additionalProperties, prefixItems, items } = node;
  const checks = [...lengthGates(node), ...node.assertions.map(({ holds }) => holds)];
  for (const keyword of ['allOf', 'anyOf', 'oneOf'] as const) {
    const branches = node[keyword] ?? [];
    if (branches.length > 0) checks.push(branchesCheck(keyword, branches, subschemas));
  }
  if (required.length > 0) checks.push(requiredCheck(required));
  checks.push(...namesChecks(node, subschemas));
  if (properties.size + patternProperties.length > 0 || additionalProperties)
    checks.push(membersCheck(node, subschemas));
  if (prefixItems.length > 0 || items) checks.push(itemsCheck(node, subschemas));
  return allOf([...checks, ...conditionChecks(node, subschemas), ...wholeChecks(node, subschemas)]);
}
