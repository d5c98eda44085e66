/** A seeded source of choices (mulberry32), so that one number reproduces a whole case. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  fraction() {
    this.#state = (this.#state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.#state ^ (this.#state >>> 15), 1 | this.#state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  below(bound) {
    return Math.floor(this.fraction() * bound);
  }

  chance(probability) {
    return this.fraction() < probability;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  list(length, make) {
    return Array.from({ length }, (_, index) => make(index));
  }

  shuffle(items) {
    return items
      .map((item) => [this.fraction(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  }

  bytes(length) {
    return Uint8Array.from(this.list(length, () => this.below(256)));
  }

  /** A signed integer of any size up to `bits`, often right at a power of two. */
  integer(bits) {
    const size = this.below(bits);
    const any = BigInt.asIntN(size + 1, new DataView(this.bytes(8).buffer).getBigInt64(0));
    const edge = this.pick([1n, -1n]) * 2n ** BigInt(size) + BigInt(this.below(3) - 1);
    return BigInt.asIntN(bits, this.chance(0.3) ? edge : any);
  }
}
