/** A property name as it is written, `"name":`, four bytes to a word. */
export interface EncodedKey {
  readonly key: string;
  readonly words: readonly number[];
  readonly byteLength: number;
  /** The name that came next last time. Messages repeat their shape, so this mostly saves the look-up. */
  next: EncodedKey | undefined;
}

const MAX_KEYS = 2048;
export const MAX_KEY_LENGTH = 64;
/** A full cache starts again after this many misses, so that the keys of a map cannot crowd out field names for good. */
const MISSES_BEFORE_RESTART = 200_000;

export function encodeKey(key: string): EncodedKey {
  const bytes = Buffer.from(`${JSON.stringify(key)}:\0\0\0`);
  const byteLength = bytes.length - 3;
  const words: number[] = [];
  for (let offset = 0; offset < byteLength; offset += 4) words.push(bytes.readInt32LE(offset));
  return { key, words, byteLength, next: undefined };
}

/** The bytes of the property names that were written lately. */
export class KeyCache {
  readonly #keys = new Map<string, EncodedKey>();
  #last: EncodedKey = encodeKey('');
  #misses = 0;

  get(key: string): EncodedKey | undefined {
    const { next } = this.#last;
    const encoded = next !== undefined && next.key === key ? next : this.#find(key);
    if (encoded !== undefined) this.#last = encoded;
    return encoded;
  }

  #find(key: string): EncodedKey | undefined {
    const encoded = this.#keys.get(key) ?? this.#add(key);
    this.#last.next = encoded;
    return encoded;
  }

  #add(key: string): EncodedKey | undefined {
    if (key.length > MAX_KEY_LENGTH) return undefined;
    if (this.#keys.size === MAX_KEYS) {
      if (++this.#misses < MISSES_BEFORE_RESTART) return undefined;
      this.#misses = 0;
      this.#keys.clear();
      this.#last = encodeKey('');
    }
    const encoded = encodeKey(key);
    this.#keys.set(key, encoded);
    return encoded;
  }
}
