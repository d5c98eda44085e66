// What a set of schemas asks of one kind of value. Fixing the kind settles most alternatives, as in "null or an address".
import { isObject } from '@serdes-kit/core';
import { isCostly } from '../validation/length-limits.ts';
import { type Assertion, choicesFor, type SchemaNode, withIncluded } from '../validation/node.ts';
import { isNumeric } from '../validation/numbers.ts';

export type Kind = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';

const SAMPLES: Readonly<Record<Kind, unknown>> = {
  null: null,
  boolean: true,
  number: 1,
  string: '',
  array: [],
  object: {},
};

/** The keywords that pass every value of another kind. */
const KEYWORDS: Readonly<Partial<Record<Kind, readonly string[]>>> = {
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  string: ['minLength', 'maxLength', 'pattern', 'format'],
  array: ['minItems', 'maxItems', 'uniqueItems'],
  object: ['minProperties', 'maxProperties'],
};
const KIND_OF_KEYWORD = new Map(Object.entries(KEYWORDS).flatMap(([kind, rules]) => rules.map((rule) => [rule, kind])));

function kindOf(value: unknown): string {
  if (isNumeric(value)) return 'number';
  if (typeof value !== 'object' || isObject(value)) return typeof value;
  return value === null ? 'null' : 'array';
}

/** False if the node's own keywords refuse every value of the kind. */
function admits({ assertions }: SchemaNode, kind: Kind): boolean {
  return assertions.every(({ rule, holds, choices }) =>
    rule === 'type' || rule === 'false'
      ? holds(SAMPLES[kind])
      : (choices?.some((choice) => kindOf(choice) === kind) ?? true),
  );
}

function mayFail({ rule, holds }: Assertion, kind: Kind): boolean {
  // Of a kind that `type` admits, it can still refuse a fraction.
  if (rule === 'type') return kind === 'number' && !holds(0.5);
  return (KIND_OF_KEYWORD.get(rule) ?? kind) === kind;
}

/** An `anyOf` or a `oneOf` with several branches that admit the kind. */
export interface Alternatives {
  readonly keyword: 'anyOf' | 'oneOf';
  readonly branches: readonly SchemaNode[];
  readonly candidates: readonly SchemaNode[];
}

export interface Demands {
  /** The schemas that all apply. */
  readonly parts: readonly SchemaNode[];
  /** Those of their assertions that a value of the kind may fail, the cheap ones first. */
  readonly assertions: readonly Assertion[];
  readonly open: readonly Alternatives[];
}

/** For a list of branches, the only one that the value can match. */
export type Chosen = ReadonlyMap<readonly SchemaNode[], SchemaNode>;

/** `undefined` if no value of the kind can be valid. */
export function demandsOn(kind: Kind, nodes: readonly SchemaNode[], chosen?: Chosen): Demands | undefined {
  const parts = new Set(nodes);
  const open: Alternatives[] = [];
  for (const part of parts) {
    if (!admits(part, kind)) return undefined;
    for (const included of part.allOf) parts.add(included);
    for (const keyword of ['anyOf', 'oneOf'] as const) {
      const branches = part[keyword];
      if (branches === undefined) continue;
      const known = chosen?.get(branches);
      const candidates = known
        ? [known]
        : branches.filter((branch) => withIncluded([branch]).every((node) => admits(node, kind)));
      if (candidates.length === 0) return undefined;
      if (candidates.length === 1) parts.add(candidates[0] as SchemaNode);
      else open.push({ keyword, branches, candidates });
    }
  }
  const assertions = [...parts].flatMap((part) => part.assertions.filter((assertion) => mayFail(assertion, kind)));
  return { parts: [...parts], assertions: assertions.sort((a, b) => Number(isCostly(a)) - Number(isCostly(b))), open };
}

/** A property whose value rules out all candidates but one. */
export interface Tag {
  readonly name: string;
  readonly branchOf: ReadonlyMap<string, SchemaNode>;
}

export function tagOf({ candidates }: Alternatives): Tag | undefined {
  const included = candidates.map((candidate) => withIncluded([candidate]));
  for (const name of new Set(included[0]?.flatMap(({ properties }) => [...properties.keys()]))) {
    const branchOf = new Map<string, SchemaNode>();
    const isDistinct = included.every((parts) => {
      const choices = choicesFor(parts, name)[0]?.choices;
      if (choices === undefined || choices.some((choice) => typeof choice !== 'string' || branchOf.has(choice)))
        return false;
      for (const choice of choices) branchOf.set(choice as string, parts[0] as SchemaNode);
      return true;
    });
    if (isDistinct) return { name, branchOf };
  }
  return undefined;
}
