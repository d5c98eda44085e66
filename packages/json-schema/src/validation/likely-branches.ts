import { isObject } from '@serdes-kit/core';
import { type Assertion, choicesFor, type SchemaNode, withIncluded } from './node.ts';

type Members = Record<string, unknown>;

/** One alternative, with the schemas that it includes by `allOf` or a reference. */
interface Candidate {
  readonly branch: SchemaNode;
  readonly parts: readonly SchemaNode[];
}

function hasType({ parts }: Candidate, value: unknown): boolean {
  const isOfType = ({ rule, holds }: Assertion): boolean => (rule !== 'type' && rule !== 'false') || holds(value);
  return parts.every(({ assertions }) => assertions.every(isOfType));
}

/** The properties that tell alternatives apart, the surest first: with a constant, then with an `enum` in several. */
function tagsOf(candidates: readonly Candidate[], object: Members): string[] {
  const names = new Set(candidates.flatMap(({ parts }) => parts.flatMap(({ properties }) => [...properties.keys()])));
  const [constants, enums]: [string[], string[]] = [[], []];
  for (const name of names) {
    if (!Object.hasOwn(object, name)) continue;
    const limits = candidates.map((candidate) => choicesFor(candidate.parts, name)).filter(({ length }) => length > 0);
    if (limits.flat().some(({ choices }) => choices?.length === 1)) constants.push(name);
    else if (limits.length > 1) enums.push(name);
  }
  return [...constants, ...enums];
}

function fitsTag(candidate: Candidate, name: string, value: unknown): boolean {
  return choicesFor(candidate.parts, name).every(({ holds }) => holds(value));
}

function allowedBy(candidate: Candidate, name: string): unknown[] {
  return choicesFor(candidate.parts, name)[0]?.choices?.filter((choice) => fitsTag(candidate, name, choice)) ?? [];
}

function narrowed(candidates: readonly Candidate[], fits: (candidate: Candidate) => boolean): readonly Candidate[] {
  const fitting = candidates.filter(fits);
  return fitting.length > 0 ? fitting : candidates;
}

function requiredBy({ parts }: Candidate): string[] {
  return parts.flatMap(({ required }) => required);
}

/** What is wrong with one property of an object, whichever alternative it was meant for. */
export interface SharedFault {
  readonly name: string;
  /** The values that it may have, or nothing when it is missing. */
  readonly choices?: readonly unknown[];
}

/**
 * The alternatives that a value may have been meant for: of its type, with its tag, and with no required property
 * missing. One that accepts the value is always among them. If several are left, they may share a fault.
 */
export function likelyBranches(branches: readonly SchemaNode[], value: unknown): SchemaNode[] | SharedFault {
  const all = branches.map((branch) => ({ branch, parts: withIncluded([branch]) }));
  let likely = narrowed(all, (candidate) => hasType(candidate, value));
  if (likely.length > 1 && isObject(value)) {
    const has = (name: string): boolean => Object.hasOwn(value, name);
    for (const name of tagsOf(likely, value)) {
      const fitting = likely.filter((candidate) => fitsTag(candidate, name, value[name]));
      if (fitting.length > 0) likely = fitting;
      else if (likely.length > 1) return { name, choices: likely.flatMap((candidate) => allowedBy(candidate, name)) };
    }
    const [first = [], ...others] = likely.map(requiredBy);
    const missing = first.find((name) => !has(name) && others.every((names) => names.includes(name)));
    if (missing !== undefined && likely.length > 1) return { name: missing };
    likely = narrowed(likely, (candidate) => requiredBy(candidate).every(has));
  }
  return likely.map(({ branch }) => branch);
}
