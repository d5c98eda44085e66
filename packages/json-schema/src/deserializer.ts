import { checkOptions, SerializationError, type StoredSchema } from '@serdes-kit/core';
import type { Overrides, Properties } from '@serdes-kit/schema-resolver/contract';
import {
  type Framing,
  hasEncodingHeader,
  type Reader,
  type ReaderBinding,
  resolverOptionsFrom,
  SchemaDeserializer,
} from '@serdes-kit/schema-resolver/internal';
import { constructFrom, PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';
import { compileReader } from './codec.ts';
import { type JsonSchemaDeserializerOptions, jsonDeserializerRules, validationOptionsFrom } from './options.ts';
import { foreignType } from './recognise.ts';
import { typeBuilderFor } from './type-builder.ts';

function avroMessage(header: string): SerializationError {
  const problem = `Expected a JSON Schema message, but the header "${header}" says that it is Avro.`;
  return new SerializationError('WRONG_SCHEMA_FORMAT', problem);
}

function readerOf(stored: StoredSchema, framing: Framing, options: JsonSchemaDeserializerOptions): Reader<unknown> {
  const read = compileReader(stored, options);
  const build = typeBuilderFor(stored, options);
  return (payload, start, headers, destination) => {
    // The schema alone does not always tell: `{"type":"string"}` is both.
    if (hasEncodingHeader(framing, headers)) throw avroMessage(framing.encodingHeader as string);
    const value = read(payload, destination, start);
    return build === undefined ? value : build(value);
  };
}

function bindingFor<T>(given: JsonSchemaDeserializerOptions): ReaderBinding<T> {
  checkOptions(given, jsonDeserializerRules);
  const options = { ...given };
  return {
    artifactType: 'JSON',
    foreignType,
    compile: (stored, framing) => readerOf(stored, framing, options) as Reader<T>,
  };
}

/** Reads JSON messages, and checks each against the schema whose id it carries. */
export class JsonSchemaDeserializer<T = unknown> extends SchemaDeserializer<T> {
  constructor(options: JsonSchemaDeserializerOptions) {
    super(options, bindingFor(options));
  }

  /** From the vendor's `solace.*` settings. */
  static fromProperties<T = unknown>(
    properties: Properties,
    overrides?: Overrides<JsonSchemaDeserializerOptions>,
  ): JsonSchemaDeserializer<T> {
    const reader = new PropertyReader(properties);
    const read = { ...resolverOptionsFrom(reader), ...validationOptionsFrom(reader) };
    return constructFrom(
      read,
      overrides,
      (options: JsonSchemaDeserializerOptions) => new JsonSchemaDeserializer<T>(options),
    );
  }
}
