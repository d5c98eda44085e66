import type { SchemaDeserializerOptions, SchemaInput, SchemaSerializerOptions } from '@serdes-kit/schema-resolver';
import {
  hasShape,
  isBoolean,
  isFunction,
  isIntegerFrom,
  isOneOf,
  isRecordOf,
  limitRules,
  type OptionRules,
  type PropertyReader,
} from '@serdes-kit/schema-resolver/contract/internal';
import { deserializerRules, serializerRules } from '@serdes-kit/schema-resolver/internal';
import type { AvroEncoding } from './codec.ts';
import type { AvroLimits } from './limits.ts';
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
}

export interface AvroDeserializerOptions<Schema = unknown, Longs = 'auto' | 'bigint'>
  extends SchemaDeserializerOptions {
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
}

const avroLimitRules: OptionRules<AvroLimits> = {
  ...limitRules,
  maxItems: isIntegerFrom(0),
  maxEmptyItems: isIntegerFrom(0),
};
const sharedRules = { limits: hasShape(avroLimitRules), encoding: isOneOf('binary', 'json') };

export const avroSerializerRules: OptionRules<AvroSerializerOptions> = {
  ...serializerRules,
  ...sharedRules,
  dereferenced: isBoolean,
  unknownFields: isOneOf('ignore', 'error'),
};

export const avroDeserializerRules: OptionRules<AvroDeserializerOptions> = {
  ...deserializerRules,
  ...sharedRules,
  readerSchema: serializerRules.schema,
  references: serializerRules.references,
  longs: isOneOf('auto', 'bigint'),
  types: isRecordOf(isFunction),
};

export function encodingFrom(properties: PropertyReader): AvroEncoding | undefined {
  const encodings = { BINARY: 'binary', JSON: 'json' } as const;
  return (
    properties.choice('solace.avro.encoding', encodings) ?? properties.choice('solace.avro.encoding-type', encodings)
  );
}
