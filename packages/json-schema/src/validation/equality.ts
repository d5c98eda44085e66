import { codeAt } from '@serdes-kit/core';
import { exactly, isBig, isNumeric } from './numbers.ts';

type Members = Record<string, unknown>;

/** Up to this many items, comparing each pair is quicker than hashing. */
const FEW_ITEMS = 24;
/** The hash of a container that took more steps than this is remembered until the value is done. */
const STEPS_WORTH_REMEMBERING = 64;
/** Unknown to a sender, who then cannot choose items that collide. */
const SEED: number = (Math.random() * 2 ** 32) | 0;

function isContainer(value: unknown): value is Members {
  return typeof value === 'object' && value !== null;
}

/** Only a container or a number beyond 2^53 can be equal to another value without being identical. */
function hasOneForm(value: unknown): boolean {
  return !isContainer(value) && !isBig(value);
}

/** JSON's equality: key order does not count, nor whether a number is a double or a bigint. */
function isEqual(first: unknown, second: unknown): boolean {
  if (first === second) return true;
  if (isBig(first) && isBig(second)) return exactly(first) === exactly(second);
  if (!isContainer(first) || !isContainer(second)) return false;
  if (Array.isArray(first) || Array.isArray(second)) {
    if (!Array.isArray(first) || !Array.isArray(second) || first.length !== second.length) return false;
    for (let index = 0; index < first.length; index++) if (!isEqual(first[index], second[index])) return false;
    return true;
  }
  const keys = Object.keys(first);
  if (keys.length !== Object.keys(second).length) return false;
  for (const key of keys) if (!Object.hasOwn(second, key) || !isEqual(first[key], second[key])) return false;
  return true;
}

function mix(hash: number, word: number): number {
  const first = Math.imul(hash ^ word ^ ((hash ^ word) >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return ((second ^ (second >>> 16)) + SEED) | 0;
}

const double = new Float64Array(1);
const doubleWords = new Int32Array(double.buffer);

/** Finds repeated items in linear time, also when the arrays lie within each other. */
class RepeatFinder {
  readonly #hashes = new Map<object, number>();
  #steps = 0;

  /** The index of the first item that repeats an earlier one, or -1. After each value, call `forget`. */
  firstRepeat(items: readonly unknown[]): number {
    if (items.length < 2) return -1;
    if (items.length <= FEW_ITEMS && items.every(hasOneForm)) return firstRepeatByPairs(items);
    // An open hash table of indexes plus one. A Set hashes a long string by its length, and a bigint by its low bits.
    const mask = 2 ** (33 - Math.clz32(items.length)) - 1;
    const table = new Int32Array(mask + 1);
    const hashes: number[] = [];
    for (let index = 0; index < items.length; index++) {
      const hash = this.#hash(items[index]);
      let slot = hash & mask;
      for (; table[slot] !== 0; slot = (slot + 1) & mask) {
        const earlier = (table[slot] as number) - 1;
        if (hashes[earlier] === hash && isEqual(items[earlier], items[index])) return index;
      }
      table[slot] = hashes.push(hash);
    }
    return -1;
  }

  forget(): void {
    if (this.#hashes.size > 0) this.#hashes.clear();
  }

  #hash(value: unknown): number {
    this.#steps++;
    if (typeof value === 'string') return this.#hashText(value, 1);
    if (isContainer(value)) return this.#hashContainer(value);
    if (!isNumeric(value)) return value === null ? 2 : Number(value);
    const number = exactly(value);
    if (typeof number === 'bigint') return this.#hashText(number.toString(16), 2);
    // Adding zero turns -0 into 0.
    double[0] = number + 0;
    return mix(mix(SEED, doubleWords[0] as number), doubleWords[1] as number);
  }

  #hashText(text: string, kind: number): number {
    this.#steps += text.length >> 3;
    let hash = mix(SEED, kind);
    for (let index = 0; index < text.length; index++) hash = mix(hash, codeAt(text, index));
    return hash;
  }

  #hashContainer(container: Members): number {
    let hash = this.#hashes.size === 0 ? undefined : this.#hashes.get(container);
    if (hash !== undefined) return hash;
    const before = this.#steps;
    hash = mix(SEED, Array.isArray(container) ? 3 : 4);
    if (Array.isArray(container)) for (const item of container) hash = mix(hash, this.#hash(item));
    // A sum, so that the order of the keys does not count.
    else for (const key of Object.keys(container)) hash = (hash + this.#hashMember(key, container[key])) | 0;
    if (this.#steps - before > STEPS_WORTH_REMEMBERING) {
      this.#hashes.set(container, hash);
      this.#steps = before;
    }
    return hash;
  }

  #hashMember(key: string, value: unknown): number {
    return mix(mix(this.#hashText(key, 5), 0), this.#hash(value));
  }
}

/** One serves all schemas, since a value's hash does not depend on them. */
export const repeats: Pick<RepeatFinder, 'firstRepeat' | 'forget'> = new RepeatFinder();

function firstRepeatByPairs(items: readonly unknown[]): number {
  for (let index = 1; index < items.length; index++) {
    for (let earlier = 0; earlier < index; earlier++) if (items[earlier] === items[index]) return index;
  }
  return -1;
}

/** Tests whether a value equals one of `choices`. */
export function choiceTest(choices: readonly unknown[]): (value: unknown) => boolean {
  const simple = new Set(choices.filter(hasOneForm));
  const others = choices.filter((choice) => !hasOneForm(choice));
  if (others.length === 0) return (value) => simple.has(value);
  return (value) => simple.has(value) || others.some((choice) => isEqual(choice, value));
}
