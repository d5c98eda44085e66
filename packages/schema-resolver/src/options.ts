import type { RegistryClientOptions } from '@serdes-kit/registry-client';
import { registryOptionsRule } from '@serdes-kit/registry-client/internal';
import { artifactRules } from './artifact.ts';
import type { ArtifactReference, Limits } from './contract/index.ts';
import {
  hasShape,
  isBoolean,
  isIntegerFrom,
  isListOf,
  isMillisecondsFrom,
  isObject,
  isOneOf,
  isText,
  limitRules,
  type OptionRule,
  type OptionRules,
  optionRule,
} from './contract/internal.ts';
import { RESOLVER_CORE } from './resolver-core.ts';
import type { SchemaResolver } from './schema-resolver.ts';
import type { ArtifactStrategy } from './strategies.ts';

/** Where the registry is and how to reach it. */
export type RegistryOptions = RegistryClientOptions;

export interface CacheOptions {
  /**
   * How long an artifact look-up is used before it is refreshed in the background. With 0 each async call asks the registry.
   * Content by id ignores this, as an id keeps its meaning.
   * @default 30_000, as in the vendor's libraries.
   */
  ttlMs?: number | undefined;
  /**
   * With false each async call that writes with the latest version asks the registry which that is.
   * @default true
   */
  cacheLatest?: boolean | undefined;
  /**
   * Go on with the old schema while the registry cannot be reached to refresh it.
   * @default false, as in the vendor's libraries.
   */
  useCachedOnError?: boolean | undefined;
  /**
   * The size of each cache: schemas, artifacts, destinations and unknown ids. The least recently used entry goes first.
   * @default 10_000
   */
  maxEntries?: number | undefined;
  /**
   * How long an id that the registry does not know is refused without asking again. It is also the longest pause
   * between the look-ups of an artifact that keep failing.
   * @default 2000: long enough to absorb a flood, and short as the id may be given out later.
   */
  unknownIdTtlMs?: number | undefined;
}

export interface SchemaResolverOptions {
  registry: RegistryOptions;
  cache?: CacheOptions | undefined;
}

export interface SchemaDeserializerOptions {
  /** Required, unless `resolver` is given. */
  registry?: RegistryOptions | undefined;
  cache?: CacheOptions | undefined;
  /** A resolver to share, instead of `registry` and `cache`. Its owner closes it. */
  resolver?: SchemaResolver | undefined;
  limits?: Limits | undefined;
}

/** A schema, or its JSON text. */
export type SchemaInput = object | string | boolean;

/** What auto-registration does when the artifact exists. */
export type IfExists = 'FIND_OR_CREATE_VERSION' | 'CREATE_VERSION' | 'FAIL';

export interface SchemaSerializerOptions extends SchemaDeserializerOptions {
  /** @default topicId() */
  strategy?: ArtifactStrategy | undefined;
  /** Each part given here overrides that part of the strategy's choice. */
  artifact?: Partial<ArtifactReference> | undefined;
  /** The application's schema. Without it, or a version, the artifact's latest version is used. */
  schema?: SchemaInput | undefined;
  /** The file that holds the application's schema: a path or a file URL. */
  schemaLocation?: string | URL | undefined;
  /** The schemas that the application's schema refers to, by Avro full name or by `$ref`. */
  references?: readonly { readonly name: string; readonly schema: SchemaInput }[] | undefined;
  /**
   * Write with the artifact's latest version.
   * @default false
   */
  findLatest?: boolean | undefined;
  /**
   * Register the application's schema, once per artifact. `true` means `{ ifExists: 'FIND_OR_CREATE_VERSION' }`.
   * @default false
   */
  autoRegister?: boolean | { ifExists?: IfExists | undefined } | undefined;
  /**
   * Which id header is written.
   * @default 'long'
   */
  schemaIdHeader?: 'long' | 'string' | 'both' | undefined;
}

const cacheRules: OptionRules<CacheOptions> = {
  ttlMs: isMillisecondsFrom(0),
  cacheLatest: isBoolean,
  useCachedOnError: isBoolean,
  maxEntries: isIntegerFrom(1),
  unknownIdTtlMs: isMillisecondsFrom(0),
};

export const resolverRules: OptionRules<SchemaResolverOptions> = {
  registry: registryOptionsRule,
  cache: hasShape(cacheRules),
};

export const deserializerRules: OptionRules<SchemaDeserializerOptions> = {
  ...resolverRules,
  resolver: optionRule('a SchemaResolver', (value) => isObject(value) && RESOLVER_CORE in value),
  limits: hasShape(limitRules),
};

const isSchema: OptionRule = optionRule(
  'a schema object or its JSON text',
  (value) =>
    typeof value === 'boolean' ||
    (typeof value === 'string' && value !== '') ||
    Array.isArray(value) ||
    (Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof URL)),
);

const isAutoRegisterObject: OptionRule = hasShape({
  ifExists: isOneOf('FIND_OR_CREATE_VERSION', 'CREATE_VERSION', 'FAIL'),
});

export const serializerRules: OptionRules<SchemaSerializerOptions> = {
  ...deserializerRules,
  strategy: optionRule(
    'topicId(), destinationId(), topicProfile([...]), recordId() or a function',
    (value) => typeof value === 'function',
  ),
  artifact: hasShape(artifactRules),
  schema: isSchema,
  schemaLocation: optionRule('a path or a file URL', (value) => value instanceof URL || !isText(value, '')),
  references: isListOf(hasShape({ name: isText, schema: isSchema }, ['name', 'schema'])),
  findLatest: isBoolean,
  autoRegister: (value, name) => (isObject(value) ? isAutoRegisterObject : isBoolean)(value, name),
  schemaIdHeader: isOneOf('long', 'string', 'both'),
};
