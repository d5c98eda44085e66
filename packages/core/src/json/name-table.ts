import { peek, scanner } from './scanner.ts';
import { firstFlagged, specialBytes } from './special-bytes.ts';
import { Token } from './token.ts';

const QUOTE = 0x22;

function mix(hash: number, word: number): number {
  return Math.imul((hash >>> 15) ^ hash ^ word, 0x9e3779b1);
}

/** Finds a string of the payload among known names by its bytes, so that it is never decoded. */
export class NameTable {
  readonly names: readonly string[];
  /** Each name with its closing quote, four bytes to a word, one name after another. */
  readonly #words: Int32Array;
  readonly #starts: number[] = [];
  /** An open hash table of indexes plus one. */
  readonly #slots: Int32Array;
  readonly #shift: number;

  constructor(names: readonly string[]) {
    this.names = names;
    this.#shift = Math.clz32(names.length) - 2;
    this.#slots = new Int32Array(2 ** (32 - this.#shift));
    const words: number[] = [];
    for (const [index, name] of names.entries()) {
      const json = JSON.stringify(name);
      const { bytes, size } = new Token(json.slice(1));
      const view = new DataView(bytes.buffer);
      const own = Array.from({ length: (size + 3) >> 2 }, (_, at) => view.getInt32(4 * at, true));
      this.#starts.push(words.length);
      for (const word of own) words.push(word);
      // A name with an escape is never found here.
      if (json.includes('\\')) continue;
      let slot = own.reduce(mix, 0) >>> this.#shift;
      while (this.#slots[slot] !== 0) slot = (slot + 1) & (this.#slots.length - 1);
      this.#slots[slot] = index + 1;
    }
    this.#words = Int32Array.from(words);
  }

  /** Passes over the next string and gives its index. With -1 it stays: the string is another, or has an escape. */
  find(): number {
    if (peek() !== QUOTE) return -1;
    const { view } = scanner;
    const start = scanner.position + 1;
    let at = start;
    let hash = 0;
    let word = view.getInt32(at, true);
    let flags = specialBytes(word);
    for (; flags === 0; flags = specialBytes(word)) {
      hash = mix(hash, word);
      at += 4;
      word = view.getInt32(at, true);
    }
    // The last word ends with the quote.
    const last = word & (flags ^ (flags - 1));
    const slots = this.#slots;
    const words = this.#words;
    for (let slot = mix(hash, last) >>> this.#shift; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const index = (slots[slot] as number) - 1;
      let known = this.#starts[index] as number;
      let compared = start;
      for (; compared < at && words[known] === view.getInt32(compared, true); compared += 4) known++;
      if (compared < at || words[known] !== last) continue;
      scanner.position = at + firstFlagged(flags) + 1;
      return index;
    }
    return -1;
  }
}
