import {
  type ArtifactReference,
  isObject,
  type Limits,
  limitRules,
  mustBeBoolean,
  mustBeFunction,
  mustBeListOf,
  mustBeOneOf,
  mustBeText,
  mustHaveShape,
  type OptionRule,
  type OptionRules,
  optionProblem,
  optionRule,
} from '@serdes-kit/core';
import { artifactRules } from './artifact.ts';
import type { CacheOptions } from './cache/cache-settings.ts';
import { FRAMING, type MessageFraming } from './framing/framing.ts';
import { RESOLVER_CORE } from './resolver-core.ts';
import { type RegistryOptions, resolverRules } from './resolver-options.ts';
import type { SchemaResolver } from './schema-resolver.ts';
import type { IfExists } from './stores/store.ts';
import type { ArtifactStrategy } from './strategies.ts';
import { validatorProblem } from './validators.ts';
import type { WarningOptions } from './warnings.ts';

export interface SchemaDeserializerOptions {
  /** Required, unless `bundle` or `resolver` is given. */
  registry?: RegistryOptions | undefined;
  /**
   * The JSON that `serdes-kit bundle` wrote, or its text. Alone, it stands in for the registry. Beside `registry`, the
   * caches start with it.
   */
  bundle?: object | string | undefined;
  cache?: CacheOptions | undefined;
  /** A resolver to share, instead of `registry`, `bundle` and `cache`. Its owner closes it. */
  resolver?: SchemaResolver | undefined;
  limits?: Limits | undefined;
  /**
   * Where the id travels: `confluentFraming()` or `apicurioFraming()`, from `serdes-kit/kafka`. By default it is in Solace's
   * headers, or in Confluent's prefix when `registry.api` is `'confluent'`.
   */
  framing?: MessageFraming | undefined;
  /** The names of the data contract rules that may be skipped. Any other that a client must run is `UNSUPPORTED_RULE`. */
  ignoreRules?: readonly string[] | undefined;
}

/** A schema, or its JSON text. */
export type SchemaInput = object | string | boolean;

export interface SchemaSerializerOptions extends SchemaDeserializerOptions, WarningOptions {
  /** By default `topicId()`, or `topicName()` under Kafka's framings. */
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

export const deserializerRules: OptionRules<SchemaDeserializerOptions> = {
  ...resolverRules,
  resolver: optionRule('a SchemaResolver', (value) => isObject(value) && RESOLVER_CORE in value),
  limits: mustHaveShape(limitRules),
  framing: optionRule(
    'what confluentFraming() or apicurioFraming() returns',
    (value) => isObject(value) && FRAMING in value,
  ),
  ignoreRules: mustBeListOf(mustBeText),
};

const mustBeSchemaData: OptionRule = optionRule(
  'a schema object or its JSON text',
  (value) =>
    typeof value === 'boolean' ||
    (typeof value === 'string' && value !== '') ||
    Array.isArray(value) ||
    (Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof URL)),
);

const mustBeSchema: OptionRule = (value, name) => {
  // No JSON text ends like this.
  if (typeof value === 'string' && /\.(avsc|json)$/i.test(value)) {
    return optionProblem(name, 'takes the schema itself, and not a path. Use "schemaLocation" for a file.');
  }
  return validatorProblem(value, name) ?? mustBeSchemaData(value, name);
};

const mustBeAutoRegisterObject: OptionRule = mustHaveShape({
  ifExists: mustBeOneOf('FIND_OR_CREATE_VERSION', 'CREATE_VERSION', 'FAIL'),
});

export const serializerRules: OptionRules<SchemaSerializerOptions> = {
  ...deserializerRules,
  strategy: optionRule(
    'topicId(), destinationId(), topicProfile([...]), recordId() or a function',
    (value) => typeof value === 'function',
  ),
  artifact: mustHaveShape(artifactRules),
  schema: mustBeSchema,
  schemaLocation: optionRule('a path or a file URL', (value) => value instanceof URL || !mustBeText(value, '')),
  references: mustBeListOf(mustHaveShape({ name: mustBeText, schema: mustBeSchema }, ['name', 'schema'])),
  findLatest: mustBeBoolean,
  onWarning: mustBeFunction,
  autoRegister: (value, name) => (isObject(value) ? mustBeAutoRegisterObject : mustBeBoolean)(value, name),
  schemaIdHeader: mustBeOneOf('long', 'string', 'both'),
};
