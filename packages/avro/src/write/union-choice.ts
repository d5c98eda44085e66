// Picks a union's branch for a value whose kind does not settle it, by writing it as one branch after another and taking
// back what does not fit. A value may be a branch's own, or a wrapper `{ branch: value }`.
// - A bare number, string or the like takes the first branch that holds it exactly.
// - For an object, the form in which the union is read is tried first, then the only branch that its properties allow, and
//   last every reading. Of those that fit, one that drops no property wins. Two that fit equally well are an error.

import { describeValue, quote } from '@serdes-kit/core';
import { offsetOf, positionOf, type Write } from '@serdes-kit/core/codec';
import { message } from '../binary/message.ts';
import { writeIndex } from '../binary/output.ts';
import { Fault, invalid, isMisfit, unexpected, within } from '../fault.ts';
import type { Converters } from '../logical/custom.ts';
import {
  type AvroType,
  branchName,
  isNamed,
  logicalOf,
  type RecordType,
  typeLabel,
  type UnionType,
} from '../schema/model.ts';
import { isWrappedUnion, kindOf, lossOf, valueKind } from '../schema/value-kinds.ts';
import { givenKeys, isClassInstance } from './objects.ts';

const MAX_KEYS_SHOWN = 4;

/** What the application has said of its own values. */
export interface OwnTypes {
  readonly converterFor: Converters;
  /** The prototype of the class whose instances are this record. */
  prototypeOf(record: RecordType): object | undefined;
}

/** One way to take a value: as the branch itself, or with `key` as a wrapper around it. */
interface Reading {
  readonly index: number;
  readonly type: AvroType;
  readonly key: string | undefined;
  /** What was written is taken back, even if the value fits. */
  readonly isTrial?: boolean;
}

/**
 * Yields the readings to write, and is told why each did not fit. One that fits ends it, unless it is a trial. It is a
 * generator so that its steps take no room on the stack while a deep value is written.
 */
type Attempts<Result> = Generator<Reading, Result, Fault | undefined>;

/** The keys that show an object to be meant as a wrapper: the right ones, and names without their namespace. */
export function wrapperLikeKeys({ branches }: UnionType): Set<string> {
  return new Set(branches.flatMap((branch) => (isNamed(branch) ? [branch.fullName, branch.name] : branch.kind)));
}

/** For each of the value's properties, whether writing it as `type` keeps it. */
function keptProperties(type: AvroType, value: unknown): boolean[] {
  return type.kind === 'record' ? givenKeys(value).map((key) => type.fields.some(({ name }) => name === key)) : [];
}

/** A record whose fields all have defaults fits any object, but is not what an object of other properties means. */
function dropsEverything(type: AvroType, value: unknown): boolean {
  const kept = keptProperties(type, value);
  return kept.length > 0 && !kept.includes(true);
}

function mayHold(type: AvroType, object: Record<string, unknown>): boolean {
  if (type.kind !== 'record') return valueKind(type) === 'object';
  const isComplete = type.fields.every((field) => field.default !== undefined || object[field.name] !== undefined);
  return isComplete && !dropsEverything(type, object);
}

/** Whether a value looks meant for this branch, so that it must not slip into a logical type of the application's. */
function claims(type: AvroType, value: unknown): boolean {
  if (valueKind(type) !== kindOf(value)) return false;
  if (!isClassInstance(value)) return !dropsEverything(type, value);
  return type.kind === 'record' && type.fields.some(({ name }) => value[name] !== undefined);
}

export class UnionChoice {
  readonly #union: UnionType;
  readonly #writers: readonly Write[];
  readonly #isWrapped: boolean;
  /** The branches with a logical type of the application's, whose values may be of any kind. */
  readonly #converted: readonly Reading[];
  readonly #bare: readonly Reading[];
  readonly #wrappers: ReadonlyMap<string | undefined, Reading>;
  readonly #wrapperLikeKeys: ReadonlySet<string>;
  readonly #byPrototype = new Map<object, Reading>();

  constructor(union: UnionType, writers: readonly Write[], { converterFor, prototypeOf }: OwnTypes) {
    const readings = union.branches.map((type, index) => ({ index, type, key: undefined }));
    this.#union = union;
    this.#writers = writers;
    this.#isWrapped = isWrappedUnion(union);
    this.#wrapperLikeKeys = wrapperLikeKeys(union);
    this.#converted = readings.filter(({ type }) => converterFor(type) !== undefined);
    this.#bare = readings.filter(({ type }) => converterFor(type) === undefined);
    this.#wrappers = new Map(readings.map((bare) => [branchName(bare.type), { ...bare, key: branchName(bare.type) }]));
    const prototypes = readings.map(({ type }) => (type.kind === 'record' ? prototypeOf(type) : undefined));
    for (const [index, prototype] of prototypes.entries()) {
      // A class that stands for two of the branches says nothing of which is meant.
      const isUnique = prototype !== undefined && prototypes.indexOf(prototype) === prototypes.lastIndexOf(prototype);
      if (isUnique) this.#byPrototype.set(prototype, readings[index] as Reading);
    }
  }

  write(position: number, value: unknown, depth: number): number {
    const offset = offsetOf(position);
    const { items, emptyItems } = message;
    const attempts = this.#attempts(value);
    for (let step = attempts.next(); ; ) {
      if (step.done) throw step.value;
      const { index, key, isTrial } = step.value;
      let fault: Fault | undefined;
      try {
        const inner = key === undefined ? value : (value as Record<string, unknown>)[key];
        const end = (this.#writers[index] as Write)(writeIndex(positionOf(offset), index), inner, depth);
        if (!isTrial) return end;
      } catch (error) {
        fault = within(error, key);
        if (!isMisfit(fault)) throw fault;
      }
      message.items = items;
      message.emptyItems = emptyItems;
      step = attempts.next(fault);
    }
  }

  *#attempts(value: unknown): Attempts<Fault> {
    const known = this.#ofClass(value) ?? (message.memo?.get(this)?.get(value) as Reading | Fault | undefined);
    if (known !== undefined) return known instanceof Fault ? known : ((yield known) as Fault);
    const keys = givenKeys(value);
    const wrapper = keys.length === 1 ? this.#wrappers.get(keys[0]) : undefined;
    let refusal: Fault | undefined;
    if (this.#converted.length > 0 && this.#mayBeConverted(value, keys)) {
      for (const reading of this.#converted) {
        const fault = yield reading;
        refusal ??= fault;
      }
    }
    const fault = yield* kindOf(value) === 'object' ? this.#placeObject(value, keys, wrapper) : this.#placeBare(value);
    return this.#remember(value, refusal ?? fault);
  }

  #ofClass(value: unknown): Reading | undefined {
    if (this.#byPrototype.size === 0 || typeof value !== 'object' || value === null) return undefined;
    for (let ancestor = Object.getPrototypeOf(value); ancestor !== null; ancestor = Object.getPrototypeOf(ancestor)) {
      const reading = this.#byPrototype.get(ancestor);
      if (reading !== undefined) return reading;
    }
    return undefined;
  }

  #mayBeConverted(value: unknown, keys: string[]): boolean {
    const isWrapperLike = keys.length === 1 && this.#wrapperLikeKeys.has(keys[0] as string) && !isClassInstance(value);
    return (
      value !== undefined && value !== null && !isWrapperLike && !this.#bare.some(({ type }) => claims(type, value))
    );
  }

  /** Remembered, or unions that nest would take exponential time. */
  #remember<Outcome extends Reading | Fault>(value: unknown, outcome: Outcome): Outcome {
    if (typeof value !== 'object') return outcome;
    message.memo ??= new Map();
    message.memo.set(this, (message.memo.get(this) ?? new Map()).set(value, outcome));
    return outcome;
  }

  *#placeBare(value: unknown): Attempts<Fault> {
    const kind = kindOf(value);
    const byLoss = (a: Reading, b: Reading): number => lossOf(a.type, value) - lossOf(b.type, value);
    const own = this.#bare.filter(({ type }) => valueKind(type) === kind).sort(byLoss);
    const faults: Fault[] = [];
    for (const reading of own) faults.push((yield reading) as Fault);
    // Logical types also take values of other kinds.
    const others = this.#bare.filter(({ type }) => valueKind(type) !== kind && logicalOf(type)).sort(byLoss);
    for (const reading of others) faults.push((yield reading) as Fault);
    // One branch's own complaint says more, when it is the only one that the value can have been meant for.
    const hasOneMeaning = faults.length === 1 || (own.length === 1 && !this.#isWrapped);
    return hasOneMeaning ? (faults[0] as Fault) : this.#fitsNone(value, []);
  }

  *#placeObject(value: unknown, keys: string[], wrapper: Reading | undefined): Attempts<Fault> {
    const usual = this.#usualReading(value, keys, wrapper);
    const first = usual && (yield usual);
    // A wrapper around a wrong value must not pass for a map with one entry.
    if (first !== undefined && this.#isWrapped) return first;
    const likely = this.#isWrapped
      ? this.#bare.filter(({ type }) => mayHold(type, value as Record<string, unknown>))
      : [];
    // When the properties rule out all other branches, that saves a trial of each.
    if (likely.length === 1) yield likely[0] as Reading;
    const fitting: Reading[] = [];
    const complaints: Fault[] = [];
    for (const reading of [wrapper, ...this.#bare]) {
      if (reading === undefined || reading === usual) continue;
      if (reading.key === undefined && dropsEverything(reading.type, value)) continue;
      const fault = yield { ...reading, isTrial: true };
      if (fault === undefined) fitting.push(reading);
      else if (valueKind(reading.type) === 'object' || logicalOf(reading.type)) complaints.push(fault);
    }
    const lossless = fitting.filter(({ type }) => !keptProperties(type, value).includes(false));
    const best = lossless.length > 0 ? lossless : fitting;
    if (best.length === 1) return (yield this.#remember(value, best[0] as Reading)) as Fault;
    if (best.length === 0)
      return first ?? (complaints.length === 1 ? (complaints[0] as Fault) : this.#fitsNone(value, keys));
    const names = best.map(({ type }) => JSON.stringify(branchName(type)));
    return invalid(
      `${describeValue(value)} fits the branches ${names.join(' and ')}; name one, as in { ${names[0]}: … }`,
    );
  }

  /** The form in which this union is read comes first, so that what was read is written back the same. */
  #usualReading(value: unknown, keys: string[], wrapper: Reading | undefined): Reading | undefined {
    if (this.#isWrapped) return wrapper;
    const bare = this.#bare.find(({ type }) => valueKind(type) === 'object');
    if (bare === undefined) return wrapper;
    if (!keys.some((key) => this.#wrapperLikeKeys.has(key))) return bare;
    // Even a faulty wrapper must not pass for a record of nothing but defaults.
    if (dropsEverything(bare.type, value)) return wrapper;
    return logicalOf(bare.type)?.name === 'duration' ? (wrapper ?? bare) : bare;
  }

  #fitsNone(value: unknown, keys: string[]): Fault {
    const isWrapperMeant = this.#isWrapped || keys.some((key) => this.#wrapperLikeKeys.has(key));
    const expected = `one of ${typeLabel(this.#union)}${isWrapperMeant ? ', as { "<branch>": value },' : ''}`;
    if (keys.length === 0) return unexpected(expected, value);
    const shown = keys.slice(0, MAX_KEYS_SHOWN).map((key) => quote(key, 200));
    if (keys.length > MAX_KEYS_SHOWN) shown.push('…');
    return invalid(`expected ${expected} but got an object with ${shown.join(', ')}`);
  }
}
