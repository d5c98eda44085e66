/** A seeded source of choices (mulberry32), so that one number reproduces a whole case. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  fraction(): number {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), 1 | this.#state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  list<T>(length: number, make: (index: number) => T): T[] {
    return Array.from({ length }, (_, index) => make(index));
  }

  shuffle<T>(items: readonly T[]): T[] {
    return items
      .map((item) => [this.fraction(), item] as const)
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  }

  bytes(length: number): Uint8Array {
    return Uint8Array.from(this.list(length, () => this.below(256)));
  }

  /** A signed integer of any size up to `bits`, often right at a power of two. */
  integer(bits: number): bigint {
    const size = this.below(bits);
    const any = BigInt.asIntN(size + 1, new DataView(this.bytes(8).buffer).getBigInt64(0));
    const edge = this.pick([1n, -1n]) * 2n ** BigInt(size) + BigInt(this.below(3) - 1);
    return BigInt.asIntN(bits, this.chance(0.3) ? edge : any);
  }
}
