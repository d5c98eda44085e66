import {
  type JsonSchemaValidationError,
  type Limits,
  limitRules,
  mustBeBoolean,
  mustBeFunction,
  mustBeIntegerFrom,
  mustBeRecordOf,
  mustBeText,
  mustHaveShape,
  type OptionRules,
  optionRule,
  tagOf,
  type ValidationFault,
} from '@serdes-kit/core';
import type { SchemaDeserializerOptions, SchemaInput, SchemaSerializerOptions } from '@serdes-kit/schema-resolver';
import { deserializerRules, serializerRules } from '@serdes-kit/schema-resolver/internal';
import type { PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';
import type { FormatOptions } from './validation/formats.ts';
import type { PatternOptions } from './validation/patterns.ts';

export interface JsonSchemaLimits extends Limits {
  /**
   * How many faults one error lists.
   * @default 100, so that a long array of bad items does not make a longer error.
   */
  maxErrors?: number | undefined;
}

/** What `onValidationError` is told. */
export interface ValidationContext {
  readonly errors: readonly ValidationFault[];
  /** What is thrown when there is no handler. Return it to log and still refuse. */
  readonly error: JsonSchemaValidationError;
  readonly payload: Uint8Array;
  /** The schema that the value broke, parsed. */
  readonly schema: unknown;
  /** The value as it was given to the serializer, or as the deserializer read it. */
  readonly value: unknown;
  readonly schemaId: bigint;
  readonly destination: string | undefined;
  readonly direction: 'serialize' | 'deserialize';
}

/** Return nothing to let the value through. Return an error, or throw one, to refuse it. Cannot be async. */
// biome-ignore lint/suspicious/noConfusingVoidType: a handler that only logs, such as `() => console.warn()`, returns void.
export type ValidationHandler = (context: ValidationContext) => Error | undefined | void;

/** The options that both directions have. */
export interface ValidationOptions extends FormatOptions, PatternOptions {
  /**
   * Whether each value is checked against its schema.
   * @default true
   */
  validate?: boolean | undefined;
  /** Decides what happens to a value that breaks its schema. */
  onValidationError?: ValidationHandler | undefined;
  /**
   * The schema keyword whose value picks one of the deserializer's `types`. A serializer has no use for it.
   * @default 'javaType', as in the vendor's Java library.
   */
  typeProperty?: string | undefined;
  limits?: JsonSchemaLimits | undefined;
}

/** A class, which is constructed with the value and then given its properties, or a function of the value. */
export type TypeBuilder = (new (value: never) => object) | ((value: never) => unknown);

export interface JsonSchemaSerializerOptions<Schema = unknown>
  extends Omit<SchemaSerializerOptions, 'limits' | 'schema'>,
    ValidationOptions {
  /**
   * The application's schema: an object, its JSON text, or a validator with the Standard JSON Schema interface, such as
   * Zod's. A validator, or an object written `as const`, gives the type of the values.
   * Without it, or a version, the artifact's latest version is used.
   */
  schema?: (Schema & SchemaInput) | undefined;
}

export interface JsonSchemaDeserializerOptions extends Omit<SchemaDeserializerOptions, 'limits'>, ValidationOptions {
  /** What to build, by the `typeProperty` of the schema, or of the alternative that a value matches. Without it every value is plain. */
  types?: Readonly<Record<string, TypeBuilder>> | undefined;
}

const validationRules: OptionRules<ValidationOptions> = {
  validate: mustBeBoolean,
  onValidationError: optionRule(
    'a function that is not async',
    (value) => typeof value === 'function' && tagOf(value) !== 'AsyncFunction',
  ),
  typeProperty: mustBeText,
  formats: mustBeRecordOf(
    optionRule(
      'a RegExp or a function that is not async',
      (value) => tagOf(value) === 'RegExp' || (typeof value === 'function' && tagOf(value) !== 'AsyncFunction'),
    ),
  ),
  assertFormats: mustBeBoolean,
  patternEngine: mustBeFunction,
  limits: mustHaveShape({ ...limitRules, maxErrors: mustBeIntegerFrom(1) }),
};

export const jsonSerializerRules: OptionRules<JsonSchemaSerializerOptions> = { ...serializerRules, ...validationRules };

export const jsonDeserializerRules: OptionRules<JsonSchemaDeserializerOptions> = {
  ...deserializerRules,
  ...validationRules,
  types: mustBeRecordOf(mustBeFunction),
};

export function validationOptionsFrom(properties: PropertyReader): ValidationOptions {
  return {
    validate: properties.boolean('solace.jsonschema.validate-schema'),
    typeProperty: properties.text('solace.jsonschema.type-property'),
  };
}
