import { decodePropertiesFile, didYouMean, invalidOption, isBytes, isObject, isPromise, quote } from '@serdes-kit/core';
import { checkKey, foldSpelling, type PropertyKey } from './keys.ts';
import { parsePropertiesText } from './text.ts';

export { constructFrom, type Overrides, PROPERTY_OF_OPTION } from './construct.ts';

/** The vendor's `solace.*` settings: an object, or the text or the bytes of a `.properties` file. */
export type Properties = string | Uint8Array | Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;

function choose<T>(key: PropertyKey, word: string, choices: Readonly<Record<string, T>>): T {
  const names = Object.keys(choices);
  const name = names.find((candidate) => foldSpelling(candidate) === foldSpelling(word));
  if (name !== undefined) return choices[name] as T;
  throw invalidOption(
    `Property "${key}" must be one of ${names.join(', ')}, but is ${quote(word)}.${didYouMean(word, names, String)}`,
  );
}

/** Typed access to the vendor's settings. Each getter gives `undefined` for one that is absent or blank. */
export class PropertyReader {
  readonly #entries: ReadonlyMap<string, unknown>;

  constructor(properties: Properties) {
    if (typeof properties === 'string') this.#entries = parsePropertiesText(properties);
    else if (isBytes(properties))
      this.#entries = parsePropertiesText(decodePropertiesFile(properties, 'The properties file'));
    else if (properties instanceof Map) this.#entries = properties;
    else if (isObject(properties) && !ArrayBuffer.isView(properties) && !isPromise(properties))
      this.#entries = new Map(Object.entries(properties));
    else throw invalidOption('The properties must be an object, or the text or the bytes of a .properties file.');
    for (const key of this.#entries.keys()) checkKey(key);
  }

  /** The value as given: blanks around a password are part of it. */
  raw(key: PropertyKey): unknown {
    const value = this.#entries.get(key);
    return value === null || (typeof value === 'string' && value.trim() === '') ? undefined : value;
  }

  text(key: PropertyKey): string | undefined {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    if (typeof value === 'object' || typeof value === 'function')
      throw invalidOption(`Property "${key}" must be text.`);
    return String(value).trim();
  }

  boolean(key: PropertyKey): boolean | undefined {
    return this.choice(key, { true: true, false: false });
  }

  integer(key: PropertyKey): number | undefined {
    const text = this.text(key);
    if (text === undefined) return undefined;
    if (!/^\d{1,15}$/.test(text))
      throw invalidOption(`Property "${key}" must be a whole number, but is ${quote(text)}.`);
    return Number(text);
  }

  /** What `choices` holds under the value, in Java's or .NET's spelling. */
  choice<const T>(key: PropertyKey, choices: Readonly<Record<string, T>>): T | undefined {
    const text = this.text(key);
    return text === undefined ? undefined : choose(key, text, choices);
  }

  /** The same for a list, given as an array or between commas. */
  choices<const T>(key: PropertyKey, choices: Readonly<Record<string, T>>): T[] {
    const value = this.raw(key);
    const words = Array.isArray(value) ? value.map(String) : (this.text(key)?.split(/[,|]/) ?? []);
    return words.map((word) => choose(key, word, choices));
  }
}
