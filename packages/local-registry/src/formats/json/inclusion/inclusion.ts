// Proves that one JSON Schema accepts every value that another does. What it cannot prove, it reports as a break.
import { distinct, type Finding, finding, type Sides } from '../../finding.ts';
import { Goals } from '../../goals.ts';
import type { Place } from '../place.ts';
import { arrayBreaks } from './arrays.ts';
import { type Constraints, constraintsOf, type ValueType } from './constraints.ts';
import { objectBreaks } from './objects.ts';
import type { Proof } from './proof.ts';
import { createSameness } from './sameness.ts';
import { describeWritten, numberBreaks, stringBreaks, valueBreaks } from './scalars.ts';
import { Written } from './written.ts';

/** Unions within unions multiply the cases, so the work has a bound. */
const MOST_GOALS = 100_000;

const CHECKS_BY_TYPE: readonly [readonly ValueType[], typeof stringBreaks][] = [
  [['string'], stringBreaks],
  [['integer', 'fraction'], numberBreaks],
  [['array'], arrayBreaks],
  [['object'], objectBreaks],
];

class Inclusion implements Proof {
  readonly #goals = new Goals<Finding>();
  readonly #isSame = createSameness();
  readonly #sides: Sides;
  #budget = MOST_GOALS;

  constructor(sides: Sides) {
    this.#sides = sides;
  }

  conflict(demand: string, allowance: string): Finding[] {
    return finding(`The ${this.#sides.reader} schema ${demand}, but the ${this.#sides.writer} schema ${allowance}.`);
  }

  accepts(written: Written, reader: Place): boolean {
    return this.breaks(written, reader).length === 0;
  }

  breaks(written: Written, reader: Place): readonly Finding[] {
    if (written.isEmpty || written.places.some((place) => this.#isSame(place, reader))) return [];
    if (--this.#budget < 0)
      return finding('The schemas have too many alternatives to compare, so this counts as a break.');
    return this.#goals.settle(`${written.key}>${reader.id}`, () => {
      const breaks = this.#keywordBreaks(written, constraintsOf(reader));
      const cases = breaks.length > 0 && this.#budget > 0 ? written.cases : undefined;
      return distinct(cases?.flatMap((each) => this.breaks(each, reader)) ?? breaks);
    });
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

  #unionBreaks(written: Written, branches: readonly Place[], exactlyOne: boolean): Finding[] {
    return written.kinds.flatMap((kind) => {
      if (kind.excluded.some((excluded) => this.accepts(kind.withNothingExcluded, excluded))) return [];
      const possible = branches.filter((branch) => !this.#avoids(kind, branch));
      if (possible.some((branch) => this.accepts(kind, branch))) {
        if (!exactlyOne || possible.length === 1) return [];
        return this.conflict(
          'needs exactly one "oneOf" branch to match',
          `allows ${describeWritten(kind)} that may match several`,
        );
      }
      if (possible.length === 1) return this.breaks(kind, possible[0] as Place);
      return this.conflict('has a list of alternatives', `allows ${describeWritten(kind)} that may fit none of them`);
    });
  }

  #conditionBreaks(written: Written, { if: condition, then, else: otherwise }: Constraints): Finding[] {
    if (condition === undefined) return [];
    return [
      ...(then && !this.#avoids(written, condition) ? this.breaks(written.and(condition), then) : []),
      ...(otherwise && !this.accepts(written, condition) ? this.breaks(written.without(condition), otherwise) : []),
    ];
  }

  /** Whether it is certain that none of the values fits the schema. */
  #avoids(written: Written, schema: Place): boolean {
    const both = written.and(schema);
    const isImpossible = (type: ValueType): boolean =>
      type === 'object' && both.all('required').some((names) => names.some((name) => both.property(name).isEmpty));
    if (both.types.every(isImpossible)) return true;
    const candidates = Written.by(schema).only(both.types, both.values);
    return written.excluded.some((excluded) => this.accepts(candidates, excluded));
  }

  #unprovable(written: Written, reader: Constraints): Finding[] {
    const keywords = [
      ...(written.types.includes('object') ? (['unevaluatedProperties'] as const) : []),
      ...(written.types.includes('array') ? (['unevaluatedItems'] as const) : []),
      ...(['$dynamicRef', '$recursiveRef'] as const),
    ];
    return keywords.flatMap((keyword) => {
      const value = reader[keyword];
      if (value === undefined || (typeof value !== 'string' && this.accepts(Written.anything, value))) return [];
      return finding(
        `The effect of a change on "${keyword}" in the ${this.#sides.reader} schema cannot be worked out, so it counts as a break.`,
      );
    });
  }
}

/** Why `reader` may refuse data that `writer` allows; nothing when it accepts all of it. */
export function inclusionBreaks(reader: Place, writer: Place, sides: Sides): readonly Finding[] {
  return new Inclusion(sides).breaks(Written.by(writer), reader);
}
