import { checkOptions } from '@serdes-kit/core';
import type { Overrides, Properties } from '@serdes-kit/schema-resolver/contract';
import {
  readSchemaSource,
  SchemaSerializer,
  serializerOptionsFrom,
  type WriterBinding,
} from '@serdes-kit/schema-resolver/internal';
import { constructFrom, PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';
import { ApplicationSchema } from './application-schema.ts';
import { compileWriter } from './codec.ts';
import { explaining } from './explain.ts';
import type { InferInput } from './infer.ts';
import { resolveAvroLimits } from './limits.ts';
import { type AvroSerializerOptions, avroSerializerRules, encodingFrom } from './options.ts';
import { foreignType } from './recognise.ts';
import { joinCycles } from './schema/join-cycles.ts';
import { parseAvroSchema } from './schema/parse.ts';
import { isSameDefinition, isSamePart } from './schema/same-definition.ts';

/** The type argument if there is one, else what the schema says. */
type Written<T, Schema> = unknown extends Schema ? T : unknown extends T ? InferInput<Schema> : T;

function bind(options: AvroSerializerOptions): WriterBinding<unknown> {
  checkOptions(options, avroSerializerRules);
  const { encoding = 'binary', dereferenced = true, unknownFields } = options;
  const settings = {
    encoding,
    unknownFields,
    types: { ...options.types },
    logicalTypes: { ...options.logicalTypes },
    limits: resolveAvroLimits(options.limits),
  };
  const source = readSchemaSource(options);
  const schema = source && new ApplicationSchema(source);
  const checkSchema = (): void => void schema?.resolve();
  if (options.autoRegister) checkSchema();
  schema?.giveWarnings('The Avro schema', options);
  const name = schema?.name;
  return {
    artifactType: 'AVRO',
    foreignType,
    schema: schema?.toRegistryForm(dereferenced),
    record: name && { namespace: name.namespace, name: name.name },
    typeName: name?.fullName,
    encoding: encoding.toUpperCase(),
    checkSchema,
    registering: { arrange: joinCycles, isSameRoot: isSameDefinition, isSamePart },
    isSameSchema: (stored) => schema?.isSameAs(stored) ?? false,
    compile(stored, { prefix }, { hasBareBytes }) {
      const type = parseAvroSchema(stored, { lenient: true });
      return explaining(
        type,
        compileWriter(type, { ...settings, prefix, hasBareBytes }),
        Object.keys(settings.logicalTypes),
      );
    },
  };
}

/** Writes values as Avro, checking each against its schema, with the schema's registry id in the headers. */
export class AvroSerializer<T = unknown, const Schema = unknown> extends SchemaSerializer<Written<T, Schema>> {
  constructor(options: AvroSerializerOptions<Schema>) {
    super(options, bind(options));
  }

  /** From the vendor's `solace.*` settings. `overrides` are options, and win. */
  static fromProperties<T = unknown, const Schema = unknown>(
    properties: Properties,
    overrides?: Partial<Pick<AvroSerializerOptions<Schema>, 'schema'>> &
      Overrides<Omit<AvroSerializerOptions, 'schema'>>,
  ): AvroSerializer<T, Schema> {
    const reader = new PropertyReader(properties);
    const read = {
      ...serializerOptionsFrom(reader),
      encoding: encodingFrom(reader),
      dereferenced: reader.boolean('solace.avro.dereferenced-schema'),
    };
    return constructFrom(
      read,
      overrides,
      (options: AvroSerializerOptions) => new AvroSerializer<T, Schema>(options as AvroSerializerOptions<Schema>),
    );
  }
}
