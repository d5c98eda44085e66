// Picks a union's branch for the values that generated code cannot place by their kind alone.
// A value may be a branch's own, or a wrapper `{ branch: value }`. The form in which the union is read is tried first,
// then the only branch that an object's properties allow, and last every reading in turn, each written and taken back.
// Of those that fit, one that drops no property wins. Two that fit equally well are an error, never a guess.

import { describeValue, isBytes, isDate, quote } from '@serdes-kit/core';
import { offsetOf, positionOf, type Write } from '@serdes-kit/core/codec';
import { message } from '../binary/message.ts';
import { writeIndex } from '../binary/output.ts';
import { Fault, invalid, isMisfit, unexpected, within } from '../fault.ts';
import { type AvroType, branchName, isNamed, logicalOf, typeLabel, type UnionType } from '../schema/model.ts';
import { isWrappedUnion, type ValueKind, valueKind } from '../schema/value-kinds.ts';
import { holdsProperties } from './objects.ts';

const MAX_KEYS_SHOWN = 4;

/** One way to take a value: as the branch itself, or with `key` as a wrapper around it. */
interface Reading {
  readonly index: number;
  readonly type: AvroType;
  readonly key: string | undefined;
}

function kindOf(value: unknown): ValueKind | undefined {
  if (value === null) return 'null';
  const type = typeof value;
  if (type === 'boolean' || type === 'string' || type === 'number') return type;
  if (type !== 'object') return type === 'bigint' ? 'number' : undefined;
  if (Array.isArray(value)) return 'array';
  if (isBytes(value)) return 'bytes';
  return isDate(value) ? 'date' : 'object';
}

/** The names of the properties that hold something. */
function givenKeys(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  if (value.constructor !== Object && !holdsProperties(value)) return [];
  return Object.keys(value).filter((key) => (value as Record<string, unknown>)[key] !== undefined);
}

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

export class UnionChoice {
  /** One for each branch, given by generated code. */
  writers: readonly Write[] = [];
  readonly #union: UnionType;
  readonly #isWrapped: boolean;
  readonly #bare: readonly Reading[];
  readonly #wrappers: ReadonlyMap<string | undefined, Reading>;
  readonly #wrapperLikeKeys: ReadonlySet<string>;

  constructor(union: UnionType) {
    this.#union = union;
    this.#isWrapped = isWrappedUnion(union);
    this.#wrapperLikeKeys = wrapperLikeKeys(union);
    this.#bare = union.branches.map((type, index) => ({ index, type, key: undefined }));
    this.#wrappers = new Map(
      this.#bare.map((bare) => [branchName(bare.type), { ...bare, key: branchName(bare.type) }]),
    );
  }

  write(position: number, value: unknown, depth: number): number {
    const known = message.memo?.get(this)?.get(value) as Reading | Fault | undefined;
    if (known instanceof Fault) throw known;
    if (known !== undefined) return this.#writeAs(known, position, value, depth);
    const offset = offsetOf(position);
    const keys = givenKeys(value);
    const wrapper = keys.length === 1 ? this.#wrappers.get(keys[0]) : undefined;
    const usual = this.#usualReading(value, keys, wrapper);
    const first = usual && this.#attempt(usual, offset, value, depth, true);
    if (typeof first === 'number') return first;
    // A wrapper around a wrong value must not pass for a map with one entry.
    if (first !== undefined && this.#isWrapped) throw first;
    const likely = this.#isWrapped ? this.#onlyCandidate(value) : undefined;
    const end = likely && this.#attempt(likely, offset, value, depth, true);
    if (typeof end === 'number') return end;
    const others = [wrapper, ...this.#bare].filter((reading) => reading !== undefined && reading !== usual);
    const outcome = this.#search(others as Reading[], first, offset, value, depth);
    // Remembered, or unions that nest would take exponential time.
    if (typeof value === 'object') {
      message.memo ??= new Map();
      message.memo.set(this, (message.memo.get(this) ?? new Map()).set(value, outcome));
    }
    if (outcome instanceof Fault) throw outcome;
    return this.#writeAs(outcome, positionOf(offset), value, depth);
  }

  /** The form in which this union is read comes first, so that what was read is written back the same. */
  #usualReading(value: unknown, keys: string[], wrapper: Reading | undefined): Reading | undefined {
    if (this.#isWrapped) return wrapper;
    const kind = kindOf(value);
    const bare = this.#bare.find(({ type }) => valueKind(type) === kind);
    if (bare === undefined) return wrapper;
    if (!keys.some((key) => this.#wrapperLikeKeys.has(key))) return bare;
    // Even a faulty wrapper must not pass for a record of nothing but defaults.
    if (dropsEverything(bare.type, value)) return wrapper;
    return logicalOf(bare.type)?.name === 'duration' ? (wrapper ?? bare) : bare;
  }

  /** The branch for a bare object, when its properties rule out all others. That saves a trial of each. */
  #onlyCandidate(value: unknown): Reading | undefined {
    if (kindOf(value) !== 'object') return undefined;
    const candidates = this.#bare.filter(({ type }) => mayHold(type, value as Record<string, unknown>));
    return candidates.length === 1 ? candidates[0] : undefined;
  }

  #writeAs({ index, key }: Reading, position: number, value: unknown, depth: number): number {
    const inner = key === undefined ? value : (value as Record<string, unknown>)[key];
    try {
      return (this.writers[index] as Write)(writeIndex(position, index), inner, depth);
    } catch (error) {
      throw within(error, key);
    }
  }

  /** The position after the value, or why it does not fit. Unless it fits and is kept, it leaves no trace. */
  #attempt(reading: Reading, offset: number, value: unknown, depth: number, keep: boolean): number | Fault {
    const { items, emptyItems } = message;
    let outcome: number | Fault;
    try {
      outcome = this.#writeAs(reading, positionOf(offset), value, depth);
      if (keep) return outcome;
    } catch (error) {
      if (!isMisfit(error)) throw error;
      outcome = error;
    }
    message.items = items;
    message.emptyItems = emptyItems;
    return outcome;
  }

  #search(
    readings: Reading[],
    first: Fault | undefined,
    offset: number,
    value: unknown,
    depth: number,
  ): Reading | Fault {
    const trials = readings
      .filter(({ type, key }) => key !== undefined || !dropsEverything(type, value))
      .map((reading) => ({ reading, outcome: this.#attempt(reading, offset, value, depth, false) }));
    const fitting = trials.filter(({ outcome }) => typeof outcome === 'number').map(({ reading }) => reading);
    const lossless = fitting.filter(({ type }) => !keptProperties(type, value).includes(false));
    const best = lossless.length > 0 ? lossless : fitting;
    if (best.length === 1) return best[0] as Reading;
    if (best.length > 1) {
      const names = best.map(({ type }) => JSON.stringify(branchName(type)));
      return invalid(
        `${describeValue(value)} fits the branches ${names.join(' and ')}; name one, as in { ${names[0]}: … }`,
      );
    }
    // One branch's own complaint says more, when it is the only one that the value can have been meant for.
    const meant = trials.filter(({ reading: { type } }) => valueKind(type) === kindOf(value) || logicalOf(type));
    if (first !== undefined || meant.length === 1) return first ?? (meant[0]?.outcome as Fault);
    const keys = givenKeys(value);
    const form =
      this.#isWrapped || keys.some((key) => this.#wrapperLikeKeys.has(key)) ? ', as { "<branch>": value },' : '';
    const expected = `one of ${typeLabel(this.#union)}${form}`;
    if (keys.length === 0) return unexpected(expected, value);
    const shown = keys.slice(0, MAX_KEYS_SHOWN).map((key) => quote(key, 200));
    if (keys.length > MAX_KEYS_SHOWN) shown.push('…');
    return invalid(`expected ${expected} but got an object with ${shown.join(', ')}`);
  }
}
