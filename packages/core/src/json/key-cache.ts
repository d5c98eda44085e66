import { writeByte } from '../bytes/output.ts';
import { Token, writeToken } from './token.ts';
import { writeJsonString } from './write-scalars.ts';

/** A property name, and how it is written: `"name":`. */
interface EncodedKey {
  readonly key: string;
  readonly token: Token;
  /** The name that came next last time. Messages repeat their shape, so this mostly saves the look-up. */
  next: EncodedKey | undefined;
}

const MAX_KEYS = 2048;
const MAX_KEY_LENGTH = 64;
/** A full cache starts again after this many misses, so that the keys of a map cannot crowd out field names for good. */
const MISSES_BEFORE_RESTART = 200_000;

export function keyToken(key: string): Token {
  return new Token(`${JSON.stringify(key)}:`);
}

function encodeKey(key: string): EncodedKey {
  return { key, token: keyToken(key), next: undefined };
}

/** The bytes of the property names that were written lately. */
class KeyCache {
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

const keys = /* @__PURE__ */ new KeyCache();

/** Writes a brace or a comma, then a property name and its colon. */
export function writeKey(position: number, separator: number, key: string): number {
  const encoded = keys.get(key);
  if (encoded !== undefined) return writeToken(position, separator, encoded.token);
  return writeByte(writeJsonString(writeByte(position, separator), key), 0x3a);
}
