import {
  type CallOptions,
  checkOptions,
  type LocalSchema,
  SerializationError,
  type Serialized,
  tryParseSchemaText,
} from '@serdes-kit/core';
import type { Overrides, Properties } from '@serdes-kit/schema-resolver/contract';
import {
  giveWarnings,
  readSchemaSource,
  SchemaSerializer,
  serializerOptionsFrom,
  type WriterBinding,
} from '@serdes-kit/schema-resolver/internal';
import { constructFrom, PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';
import { compileWriter } from './codec.ts';
import type { InferInput } from './infer.ts';
import { type JsonSchemaSerializerOptions, jsonSerializerRules, validationOptionsFrom } from './options.ts';
import { foreignType, isNotJsonSchema } from './recognise.ts';
import { toLocalSchema } from './schema/local-schema.ts';
import { arrange } from './schema/registry-names.ts';
import { isSameSchema } from './schema/same-schema.ts';
import { withValidatorsConverted } from './standard-schema.ts';
import { checkSchema } from './validation/validator.ts';
import { schemaWarnings } from './warnings.ts';

/**
 * The type argument if there is one, else what the schema says. Both go through `infer`, or the class would be invariant
 * in them, and a serializer with a schema could not be kept in a variable of the type `JsonSchemaSerializer<User>`.
 */
type Written<T, Schema> = [Schema] extends [infer Given] ? (unknown extends Given ? T : Chosen<T, Given>) : never;
type Chosen<T, Schema> = [T] extends [infer Given] ? (unknown extends Given ? InferInput<Schema> : Given) : never;

function applicationSchema(options: JsonSchemaSerializerOptions): LocalSchema | undefined {
  const source = readSchemaSource(options);
  if (source === undefined) return undefined;
  const schema = toLocalSchema(source);
  if (options.validate === false) return schema;
  try {
    checkSchema(schema, options);
  } catch (error) {
    // The registry may hold the parts that the application lacks.
    if (error instanceof SerializationError && error.code === 'MISSING_REFERENCE') return schema;
    if (!isNotJsonSchema(tryParseSchemaText(source.text)) || !source.text.includes('"name"')) throw error;
    const problem = 'The schema is an Avro schema, not a JSON Schema. Use AvroSerializer.';
    throw new SerializationError('WRONG_SCHEMA_FORMAT', problem, { cause: error });
  }
  return schema;
}

function titleOf(schema: LocalSchema | undefined): string | undefined {
  const { title } = Object(schema && tryParseSchemaText(schema.text));
  return typeof title === 'string' && title !== '' ? title : undefined;
}

function bindingFor(given: JsonSchemaSerializerOptions): WriterBinding<unknown> {
  const options = withValidatorsConverted(given);
  checkOptions(options, jsonSerializerRules);
  const schema = applicationSchema(options);
  if (schema !== undefined) giveWarnings('The JSON Schema', () => schemaWarnings(schema), options);
  return {
    artifactType: 'JSON',
    foreignType,
    schema,
    typeName: titleOf(schema),
    checkSchema: () => schema && checkSchema(schema, options),
    registering: { arrange, isSameRoot: isSameSchema },
    isSameSchema: (stored) => schema !== undefined && isSameSchema(schema, stored),
    compile: (stored, { prefix }) => compileWriter(stored, options, prefix),
  };
}

/** Lets through only a value of the type `unknown`, and only when the serializer has no type argument. */
type Unchecked<T, Value> = Value & (unknown extends T ? (unknown extends Value ? unknown : never) : never);

/** A value of the type `unknown`, such as a request's body, is left to the validator. */
export interface JsonSchemaSerializer<T = unknown, Schema = unknown> {
  // Both of a pair have a type parameter, or a function that is assigned to the method would get no parameter types.
  serialize<Value>(destination: string, value: Unchecked<T, Value>, call?: CallOptions): Promise<Serialized>;
  serialize<_Value>(destination: string, value: Written<T, Schema>, call?: CallOptions): Promise<Serialized>;
  serializeSync<Value>(destination: string, value: Unchecked<T, Value>): Serialized;
  serializeSync<_Value>(destination: string, value: Written<T, Schema>): Serialized;
}

/** Writes values as JSON, checks them against the schema in the registry, and adds that schema's id. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the interface only adds overloads to inherited methods.
export class JsonSchemaSerializer<T = unknown, Schema = unknown> extends SchemaSerializer<Written<T, Schema>> {
  constructor(options: JsonSchemaSerializerOptions<Schema>) {
    super(options, bindingFor(options));
  }

  /** From the vendor's `solace.*` settings. */
  static fromProperties<T = unknown, Schema = unknown>(
    properties: Properties,
    overrides?: Pick<JsonSchemaSerializerOptions<Schema>, 'schema'> &
      Overrides<Omit<JsonSchemaSerializerOptions, 'schema'>>,
  ): JsonSchemaSerializer<T, Schema> {
    const reader = new PropertyReader(properties);
    const read = { ...serializerOptionsFrom(reader), ...validationOptionsFrom(reader) };
    return constructFrom(
      read,
      overrides,
      (options: JsonSchemaSerializerOptions) =>
        new JsonSchemaSerializer<T, Schema>(options as JsonSchemaSerializerOptions<Schema>),
    );
  }
}
