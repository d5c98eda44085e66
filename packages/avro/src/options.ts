import {
  limitRules,
  mustBeBoolean,
  mustBeFunction,
  mustBeIntegerFrom,
  mustBeOneOf,
  mustBeRecordOf,
  mustHaveShape,
  type OptionRules,
} from '@serdes-kit/core';
import type { SchemaDeserializerOptions, SchemaInput, SchemaSerializerOptions } from '@serdes-kit/schema-resolver';
import { deserializerRules, serializerRules } from '@serdes-kit/schema-resolver/internal';
import type { PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';
import type { AvroEncoding } from './codec.ts';
import type { AvroLimits } from './limits.ts';
import type { LogicalTypes } from './logical/custom.ts';
import type { RecordTypes } from './record-types.ts';

export interface AvroSerializerOptions<Schema = unknown> extends Omit<SchemaSerializerOptions, 'schema'> {
  /**
   * The application's schema: an object or its JSON text. Written `as const`, it gives the type of the values.
   * Without it, or a version, the artifact's latest version is used.
   */
  schema?: (Schema & SchemaInput) | undefined;
  limits?: AvroLimits | undefined;
  /** @default 'binary' */
  encoding?: AvroEncoding | undefined;
  /**
   * With false each named type is registered as an artifact of its own, joined by references.
   * @default true
   */
  dereferenced?: boolean | undefined;
  /**
   * What happens to a property that the record has no field for. `'error'` catches a misspelt optional field.
   * @default 'ignore'
   */
  unknownFields?: 'ignore' | 'error' | undefined;
  /**
   * The classes of records, by the record's name, as on a deserializer. In a union, an instance of one takes that branch.
   * @default {}
   */
  types?: RecordTypes | undefined;
  /**
   * How the application's own values become those of a logical type, by its name.
   * @default {}
   */
  logicalTypes?: LogicalTypes | undefined;
}

export interface AvroDeserializerOptions<Schema = unknown, Longs = 'auto' | 'bigint'>
  extends SchemaDeserializerOptions,
    Pick<SchemaSerializerOptions, 'onWarning'> {
  /**
   * Read every compatible writer's messages as this schema. Written `as const`, it gives the type of the values.
   * @default The writer's schema.
   */
  readerSchema?: (Schema & SchemaInput) | undefined;
  /** The schemas that `readerSchema` refers to. A name that is still undefined means the writer's type. */
  references?: SchemaSerializerOptions['references'];
  limits?: AvroLimits | undefined;
  /**
   * For a message without the encoding header.
   * @default 'binary'
   */
  encoding?: AvroEncoding | undefined;
  /**
   * `'auto'` reads a long as a number when it is a safe integer, else as a bigint. `'bigint'` reads all as bigint.
   * @default 'auto'
   */
  longs?: Longs | undefined;
  /**
   * A class or a factory for each record that is not to be a plain object, by the record's name.
   * @default {}
   */
  types?: RecordTypes | undefined;
  /**
   * How the values of a logical type become the application's own, by its name.
   * @default {}
   */
  logicalTypes?: LogicalTypes | undefined;
}

const avroLimitRules: OptionRules<AvroLimits> = {
  ...limitRules,
  maxItems: mustBeIntegerFrom(0),
  maxEmptyItems: mustBeIntegerFrom(0),
};
const sharedRules = {
  limits: mustHaveShape(avroLimitRules),
  encoding: mustBeOneOf('binary', 'json'),
  types: mustBeRecordOf(mustBeFunction),
  logicalTypes: mustBeRecordOf(mustHaveShape({ fromAvro: mustBeFunction, toAvro: mustBeFunction })),
};

export const avroSerializerRules: OptionRules<AvroSerializerOptions> = {
  ...serializerRules,
  ...sharedRules,
  dereferenced: mustBeBoolean,
  unknownFields: mustBeOneOf('ignore', 'error'),
};

export const avroDeserializerRules: OptionRules<AvroDeserializerOptions> = {
  ...deserializerRules,
  ...sharedRules,
  readerSchema: serializerRules.schema,
  onWarning: serializerRules.onWarning,
  references: serializerRules.references,
  longs: mustBeOneOf('auto', 'bigint'),
};

export function encodingFrom(properties: PropertyReader): AvroEncoding | undefined {
  const encodings = { BINARY: 'binary', JSON: 'json' } as const;
  return (
    properties.choice('solace.avro.encoding', encodings) ?? properties.choice('solace.avro.encoding-type', encodings)
  );
}
