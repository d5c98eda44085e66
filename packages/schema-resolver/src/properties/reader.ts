import { invalidOption, isObject, nearestName, quote } from '@serdes-kit/core';
import { parsePropertiesText } from './text.ts';

/** The vendor's `solace.*` settings: an object, or the text of a `.properties` file. */
export type Properties = string | Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;

/** Every setting that some serializer or deserializer reads. One file often serves several, so each skips the others'. */
const PROPERTY_KEYS = [
  'solace.registry.url',
  'solace.registry.auth.username',
  'solace.registry.auth.password',
  'solace.registry.request.attempts',
  'solace.registry.request.attempt-backoff-ms',
  'solace.registry.cache.artifact-ttl-ms',
  'solace.registry.cache.cache-latest',
  'solace.registry.find-latest',
  'solace.registry.find-latest-artifact',
  'solace.registry.artifact.explicit-group-id',
  'solace.registry.artifact.explicit-artifact-id',
  'solace.registry.artifact.explicit-version',
  'solace.registry.artifact-resolver-strategy',
  'solace.registry.strategy-topic-profile',
  'solace.registry.auto-register-artifact',
  'solace.registry.auto-register-artifact-if-exists',
  'solace.registry.schema-location',
  'solace.registry.schema-header-identifiers',
  'solace.avro.encoding',
  'solace.avro.encoding-type',
  'solace.avro.record-type',
  'solace.avro.dereferenced-schema',
  'solace.jsonschema.validate-schema',
  'solace.jsonschema.type-property',
  'solace.serializer.string.encoding',
  'solace.deserializer.string.encoding',
] as const;

export type PropertyKey = (typeof PROPERTY_KEYS)[number];

/** The namespaces of the serdes. Other keys, such as `solace.messaging.*`, belong to the application. */
const SERDES_KEY = /^solace\.(registry|avro|jsonschema|serializer|deserializer)\./;

/** Makes Java's `SCHEMA_ID_STRING` and .NET's `SchemaIdString` one word. */
function foldSpelling(word: string): string {
  return word.replace(/[_\-\s]/g, '').toLowerCase();
}

/** The vendor has these settings too, under keys that its manuals do not give. */
const ONLY_AS_OPTIONS = [
  [/tls|ssl|trust-?store|key-?store/i, 'registry.tls'],
  [/on-?error/i, 'cache.useCachedOnError'],
] as const;

function checkKey(key: string): void {
  if ((PROPERTY_KEYS as readonly string[]).includes(key)) return;
  const nearest = nearestName(key, PROPERTY_KEYS) as string;
  const afterNamespace = (name: string): string => name.split('.').slice(2).join('.');
  const misspeltNamespace = afterNamespace(key) === afterNamespace(nearest) && /^sol/i.test(key);
  if (SERDES_KEY.test(key) || misspeltNamespace || foldSpelling(key) === foldSpelling(nearest)) {
    const option = ONLY_AS_OPTIONS.find(([pattern]) => pattern.test(key))?.[1];
    const advice = option ? `Give "${option}" in the overrides instead.` : `Did you mean "${nearest}"?`;
    throw invalidOption(`Unknown property ${quote(key, 100)}. ${advice}`);
  }
}

function choose<T>(key: PropertyKey, word: string, choices: Readonly<Record<string, T>>): T {
  const names = Object.keys(choices);
  const name = names.find((candidate) => foldSpelling(candidate) === foldSpelling(word));
  if (name !== undefined) return choices[name] as T;
  throw invalidOption(
    `Property "${key}" must be one of ${names.join(', ')}, but is ${quote(word)}. Did you mean ${nearestName(word, names)}?`,
  );
}

/** Typed access to the vendor's settings. Each getter gives `undefined` for one that is absent or blank. */
export class PropertyReader {
  readonly #entries: ReadonlyMap<string, unknown>;

  constructor(properties: Properties) {
    if (typeof properties === 'string') this.#entries = parsePropertiesText(properties);
    else if (properties instanceof Map) this.#entries = properties;
    else if (isObject(properties) && !ArrayBuffer.isView(properties))
      this.#entries = new Map(Object.entries(properties));
    else throw invalidOption('The properties must be an object, or the text of a .properties file.');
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

/** What `fromProperties` takes as overrides: any options, and parts of `registry`. */
export type Overrides<Options> = {
  [Name in keyof Options]?: Name extends 'registry' ? Partial<NonNullable<Options[Name]>> : Options[Name];
};

const MERGED_GROUPS: readonly string[] = ['registry', 'cache', 'artifact', 'limits'];

/** Lays `overrides` over options read from properties. Groups merge key by key; what an override replaces is dropped. */
export function applyOverrides<Options extends object>(
  read: Overrides<Options>,
  overrides: Overrides<Options> = {},
): Options {
  if (!isObject(overrides)) throw invalidOption('The overrides must be an object.');
  const options: Record<string, unknown> = { ...read };
  const given = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
  if ('resolver' in given) Object.assign(options, { registry: undefined, cache: undefined });
  if ('schema' in given && 'schemaLocation' in options) options.schemaLocation = undefined;
  for (const [name, value] of Object.entries(given)) {
    const base = options[name];
    options[name] = MERGED_GROUPS.includes(name) && isObject(base) && isObject(value) ? { ...base, ...value } : value;
  }
  if (isObject(options.registry) && options.registry.url === undefined) {
    throw invalidOption('Property "solace.registry.url" is missing.');
  }
  return options as Options;
}
