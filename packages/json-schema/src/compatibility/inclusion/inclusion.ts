// Proves that one JSON Schema accepts every value that another does. What it cannot prove, it reports as a break.
// The writer's schema becomes a set of values (written.ts), and each of the reader's keywords (constraints.ts) is shown
// to hold for that set, by type (scalars.ts, arrays.ts, objects.ts). Where that fails, the set is split at a union or a
// condition and each case is tried. Parts that say the same need no proof (sameness.ts).
import { distinct, type Finding, finding, Goals, type Sides } from '@serdes-kit/core';
import type { SchemaNode } from '../../validation/node.ts';
import { arrayBreaks } from './arrays.ts';
import { type Constraints, constraintsOf, type ValueType } from './constraints.ts';
import { objectBreaks } from './objects.ts';
import type { Proof } from './proof.ts';
import { createSameness } from './sameness.ts';
import { describeWritten, numberBreaks, stringBreaks, valueBreaks } from './scalars.ts';
import { Written } from './written.ts';

/** Unions within unions multiply the cases, so the work has a bound. */
const MAX_GOALS = 100_000;

const CHECKS_BY_TYPE: readonly [readonly ValueType[], typeof stringBreaks][] = [
  [['string'], stringBreaks],
  [['integer', 'fraction'], numberBreaks],
  [['array'], arrayBreaks],
  [['object'], objectBreaks],
];

/** Whether the types, the listed values or a required field show at a glance that none of the values fits the schema. */
function contradicts(written: Written, schema: SchemaNode): boolean {
  const both = written.withNothingExcluded.and(schema);
  const lacksField = (): boolean =>
    both
      .all('required')
      .flat()
      .some((name) => both.property(name).isEmpty);
  return both.types.every((type) => type === 'object' && lacksField());
}

class Inclusion implements Proof {
  readonly #goals = new Goals<Finding>();
  readonly #isSame = createSameness();
  readonly #sides: Sides;
  #budget = MAX_GOALS;

  constructor(sides: Sides) {
    this.#sides = sides;
  }

  conflict(demand: string, allowance: string): Finding[] {
    return finding(`The ${this.#sides.reader} schema ${demand}, but the ${this.#sides.writer} schema ${allowance}.`);
  }

  accepts(written: Written, reader: SchemaNode): boolean {
    return this.breaks(written, reader).length === 0;
  }

  breaks(written: Written, reader: SchemaNode): readonly Finding[] {
    if (written.isEmpty || written.nodes.some((node) => this.#isSame(node, reader))) return [];
    if (--this.#budget < 0)
      return finding('The schemas have too many alternatives to compare, so this counts as a break.');
    return this.#goals.settle(`${written.key}>${reader.id}`, () => {
      const constraints = constraintsOf(reader);
      // Union against union goes branch by branch: trying the whole against each branch would repeat the same work.
      const branches =
        (constraints.anyOf ?? constraints.oneOf) && written.decided.length === 0 ? written.cases : undefined;
      if (branches) return distinct(branches.flatMap((each) => this.breaks(each, reader)));
      const breaks = distinct(this.#keywordBreaks(written, constraints));
      const cases = breaks.length > 0 && this.#budget > 0 ? written.cases : undefined;
      return cases === undefined ? breaks : this.#caseBreaks(cases, reader, breaks);
    });
  }

  /** What fails for the values as a whole may hold case by case. Once each suspicion is confirmed, the rest can wait. */
  #caseBreaks(cases: readonly Written[], reader: SchemaNode, suspected: readonly Finding[]): Finding[] {
    let found: Finding[] = [];
    for (const each of cases) {
      found = distinct([...found, ...this.breaks(each, reader)]);
      if (distinct([...found, ...suspected]).length === found.length) break;
    }
    return found;
  }

  #keywordBreaks(written: Written, reader: Constraints): Finding[] {
    const refusedValues = valueBreaks(this, written, reader);
    const rest = written.only(reader.types);
    if (rest.isEmpty) return refusedValues;
    return [
      ...refusedValues,
      ...CHECKS_BY_TYPE.flatMap(([types, check]) =>
        rest.only(types).isEmpty ? [] : check(this, rest.only(types), reader),
      ),
      ...reader.allOf.flatMap((part) => this.breaks(rest, part)),
      ...(reader.anyOf ? this.#unionBreaks(rest, reader.anyOf, false) : []),
      ...(reader.oneOf ? this.#unionBreaks(rest, reader.oneOf, true) : []),
      ...(reader.not && !this.#avoids(rest, reader.not)
        ? this.conflict('excludes values with "not"', 'allows some of them')
        : []),
      ...this.#conditionBreaks(rest, reader),
      ...this.#unprovable(rest, reader),
    ];
  }

  #unionBreaks(written: Written, branches: readonly SchemaNode[], exactlyOne: boolean): Finding[] {
    return written.kinds.flatMap((kind) => {
      const breaks = this.#branchBreaks(kind, branches, exactlyOne);
      return breaks.length === 0 || this.#isExcluded(kind.withNothingExcluded, kind) ? [] : breaks;
    });
  }

  #branchBreaks(kind: Written, branches: readonly SchemaNode[], exactlyOne: boolean): readonly Finding[] {
    const possible = branches.filter((branch) => !contradicts(kind, branch));
    const fitting = possible.find((branch) => this.accepts(kind, branch));
    if (fitting !== undefined) {
      if (!exactlyOne || possible.toSpliced(possible.indexOf(fitting), 1).every((other) => this.#avoids(kind, other)))
        return [];
      return this.conflict(
        'needs exactly one "oneOf" branch to match',
        `allows ${describeWritten(kind)} that may match several`,
      );
    }
    if (possible.length === 1) return this.breaks(kind, possible[0] as SchemaNode);
    return this.conflict('has a list of alternatives', `allows ${describeWritten(kind)} that may fit none of them`);
  }

  #conditionBreaks(written: Written, { if: condition, then, else: otherwise }: Constraints): Finding[] {
    if (condition === undefined) return [];
    return [
      ...(then && !this.#avoids(written, condition) ? this.breaks(written.and(condition), then) : []),
      ...(otherwise && !this.accepts(written, condition) ? this.breaks(written.without(condition), otherwise) : []),
    ];
  }

  /** Whether it is certain that none of the values fits the schema. */
  #avoids(written: Written, schema: SchemaNode): boolean {
    return (
      contradicts(written, schema) || this.#isExcluded(Written.by(schema).only(written.types, written.values), written)
    );
  }

  #isExcluded(candidates: Written, by: Written): boolean {
    return by.excluded.some((excluded) => this.accepts(candidates, excluded));
  }

  #unprovable(written: Written, reader: Constraints): Finding[] {
    const keywords = [
      ...(written.types.includes('object') ? (['unevaluatedProperties'] as const) : []),
      ...(written.types.includes('array') ? (['unevaluatedItems'] as const) : []),
    ];
    return keywords.flatMap((keyword) => {
      const value = reader[keyword];
      if (value === undefined || this.accepts(Written.anything, value)) return [];
      return finding(
        `The effect of a change on "${keyword}" in the ${this.#sides.reader} schema cannot be worked out, so it counts as a break.`,
      );
    });
  }
}

/** Why `reader` may refuse data that `writer` allows; nothing when it accepts all of it. */
export function inclusionBreaks(reader: SchemaNode, writer: SchemaNode, sides: Sides): readonly Finding[] {
  return new Inclusion(sides).breaks(Written.by(writer), reader);
}
