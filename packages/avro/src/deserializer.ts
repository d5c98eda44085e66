import { checkOptions, describeValue, invalidOption, SerializationError } from '@serdes-kit/core';
import { AVRO_ENCODING_HEADER, type Overrides, type Properties } from '@serdes-kit/schema-resolver/contract';
import {
  headerText,
  type ReaderBinding,
  readSchemaSource,
  resolverOptionsFrom,
  SchemaDeserializer,
} from '@serdes-kit/schema-resolver/internal';
import { constructFrom, PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';
import { ApplicationSchema } from './application-schema.ts';
import { type AvroEncoding, compileReader } from './codec.ts';
import type { Infer, LongsMode } from './infer.ts';
import { resolveAvroLimits } from './limits.ts';
import { type AvroDeserializerOptions, avroDeserializerRules, encodingFrom } from './options.ts';
import { foreignType } from './recognise.ts';
import { parseAvroSchema } from './schema/parse.ts';

/** The type argument if there is one, else what the reader's schema says. */
type Read<T, Schema, Longs extends LongsMode> = unknown extends Schema
  ? T
  : unknown extends T
    ? Infer<Schema, Longs>
    : T;

/** The encoding that a header names, in any case. */
export function encodingOf(
  header: unknown,
  whenAbsent: AvroEncoding,
  headerName: string = AVRO_ENCODING_HEADER,
): AvroEncoding {
  if (header === 'BINARY') return 'binary';
  if (header === undefined || header === null) return whenAbsent;
  const text = headerText(header);
  const name = typeof text === 'string' ? text.toLowerCase() : undefined;
  if (name === 'binary' || name === 'json') return name;
  const problem = `The header "${headerName}" must be BINARY or JSON, but holds ${describeValue(text)}.`;
  throw new SerializationError('INVALID_HEADER', problem);
}

function bind<T>(options: AvroDeserializerOptions): ReaderBinding<T> {
  checkOptions(options, avroDeserializerRules);
  const { encoding = 'binary', readerSchema, references, longs } = options;
  if (references?.length && readerSchema === undefined)
    throw invalidOption('Option "references" needs "readerSchema".');
  const settings = {
    longs,
    types: { ...options.types },
    logicalTypes: { ...options.logicalTypes },
    limits: resolveAvroLimits(options.limits),
  };
  const source = readSchemaSource({ schema: readerSchema, references });
  const schema = source && new ApplicationSchema(source);
  schema?.giveWarnings('The reader schema', options);
  return {
    artifactType: 'AVRO',
    foreignType,
    compile(stored, { encodingHeader, hasBareBytes }) {
      const writerType = parseAvroSchema(stored, { lenient: true });
      const read = compileReader(writerType, { ...settings, hasBareBytes, readerType: schema?.resolve(writerType) });
      if (encodingHeader === undefined) return (payload, start) => read(payload, encoding, start) as T;
      return (payload, start, headers) =>
        read(payload, encodingOf(headers?.[encodingHeader], encoding, encodingHeader), start) as T;
    },
  };
}

/** Reads Avro messages with the schema that their headers name. */
export class AvroDeserializer<
  T = unknown,
  const Schema = unknown,
  const Longs extends LongsMode = LongsMode,
> extends SchemaDeserializer<Read<T, Schema, Longs>> {
  constructor(options: AvroDeserializerOptions<Schema, Longs>) {
    super(options, bind(options));
  }

  /** From the vendor's `solace.*` settings. `overrides` are options, and win. */
  static fromProperties<T = unknown, const Schema = unknown, const Longs extends LongsMode = LongsMode>(
    properties: Properties,
    overrides?: Pick<AvroDeserializerOptions<Schema, Longs>, 'readerSchema' | 'longs'> &
      Overrides<Omit<AvroDeserializerOptions, 'readerSchema' | 'longs'>>,
  ): AvroDeserializer<T, Schema, Longs> {
    const reader = new PropertyReader(properties);
    // Only checked: a generated TypeScript type is a plain object, and classes come from `types`.
    reader.choice('solace.avro.record-type', { GENERIC_RECORD: false, SPECIFIC_RECORD: true });
    const read = { ...resolverOptionsFrom(reader), encoding: encodingFrom(reader) };
    return constructFrom(
      read,
      overrides,
      (options: AvroDeserializerOptions) =>
        new AvroDeserializer<T, Schema, Longs>(options as AvroDeserializerOptions<Schema, Longs>),
    );
  }
}
