import { type Headers, isObject, type SchemaDocument } from '@serdes-kit/core';
import type { CodecOptions, RecordCodec, SchemaFormat } from '@serdes-kit/core/format';
import { AVRO_ENCODING_HEADER } from '@serdes-kit/schema-resolver/contract';
import { PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';
import { type AvroEncoding, compileReader, compileWriter } from '../codec.ts';
import { compareAvro } from '../compatibility/index.ts';
import { AvroDeserializer, encodingOf } from '../deserializer.ts';
import { explaining } from '../explain.ts';
import { type AvroDeserializerOptions, encodingFrom } from '../options.ts';
import { isNotAvro } from '../recognise.ts';
import { joinCycles } from '../schema/join-cycles.ts';
import { linkSchema } from '../schema/local-schema.ts';
import { isNamed, isPrimitiveKind, logicalOf, reachableTypes } from '../schema/model.ts';
import { parseAvroSchema } from '../schema/parse.ts';
import { parseSchemaJson } from '../schema/schema-json.ts';
import { schemaWarnings } from '../schema/warnings.ts';
import { AvroSerializer } from '../serializer.ts';
import { AvroTypes } from '../typescript/avro-types.ts';
import { apicurio } from './apicurio.ts';
import { AvroValueReader } from './records/from-json.ts';
import { parseWithNumerals } from './records/numerals.ts';
import { spellAvroValue } from './records/to-json.ts';

const MEMBER_OF_KIND: Readonly<Record<string, string>> = {
  error: 'fields',
  enum: 'symbols',
  fixed: 'size',
  map: 'values',
};
const PRIMITIVE_MEMBER = /^(type|logicalType|name|namespace|doc|default|precision|scale)$|\./;

/** Records often have a field `type`, so the word alone is no sign. */
function looksLikeSchema(json: unknown): boolean {
  if (Array.isArray(json))
    return json.some((branch) => isObject(branch) && 'name' in branch && looksLikeSchema(branch));
  if (!isObject(json)) return false;
  const { type, fields, items } = json;
  if (type === 'record') return 'name' in json || 'fields' in json;
  if (type === 'array') return typeof items === 'string' || looksLikeSchema([items].flat()) || looksLikeSchema(items);
  if (isPrimitiveKind(type))
    return 'logicalType' in json || Object.keys(json).every((key) => PRIMITIVE_MEMBER.test(key));
  if (typeof type === 'string' && Object.hasOwn(MEMBER_OF_KIND, type)) return `${MEMBER_OF_KIND[type]}` in json;
  // A record whose "type" is missing or misspelt.
  return 'name' in json && Array.isArray(fields) && fields.some((field) => isObject(field) && 'type' in field);
}

function codec(schema: SchemaDocument, options: CodecOptions = {}): RecordCodec {
  const { bytes, unknownFields = 'error', properties = '' } = options;
  const usual = options.encoding ?? encodingFrom(new PropertyReader(properties)) ?? 'binary';
  const encoding = (headers: Headers): AvroEncoding => encodingOf(headers[AVRO_ENCODING_HEADER], usual);
  const type = parseAvroSchema(schema, { lenient: true });
  const values = new AvroValueReader({ bytes, unknownFields });
  const hasDecimal = reachableTypes(type).some((part) => logicalOf(part)?.name.endsWith('decimal'));
  const read = compileReader(type, { hasBareBytes: options.hasBareBytes });
  return {
    takesArrays: (type.kind === 'union' ? type.branches : [type]).some(({ kind }) => kind === 'array'),
    toValue: explaining(type, (text) => values.read(type, parseWithNumerals(text, hasDecimal))),
    validate: explaining(type, compileWriter(type, { unknownFields })),
    toText: (value) => spellAvroValue(type, value, bytes),
    read: (payload, headers) => read(payload, encoding(headers)),
    likelierEncoding: (payload, headers) =>
      encoding(headers) === 'binary' && /^\s*\{\s*"/.test(new TextDecoder().decode(payload)) ? 'json' : undefined,
  };
}

export const format: SchemaFormat = {
  artifactType: 'AVRO',
  rulesOut: isNotAvro,
  looksLikeSchema,
  ownsHeaders: (headers) => Boolean(headers[AVRO_ENCODING_HEADER]),
  checkText: (text) => void (isPrimitiveKind(text) || parseSchemaJson(text)),
  link: linkSchema,
  arrange: joinCycles,
  check: (schema) => void parseAvroSchema(schema),
  warnings: schemaWarnings,
  compare: compareAvro,
  types: (declarations, { longs, safeNumbers }) =>
    new AvroTypes(declarations, longs === 'bigint' ? ['bigint'] : safeNumbers ? ['number'] : ['number', 'bigint']),
  recordOf(schema) {
    const type = parseAvroSchema(schema, { lenient: true });
    return isNamed(type) ? { namespace: type.namespace, name: type.name } : undefined;
  },
  codec,
  serializer: (properties, options, { encoding, unknownFields = 'error' }) =>
    AvroSerializer.fromProperties(properties, { ...options, encoding, unknownFields }),
  deserializer: (options) => new AvroDeserializer(options as AvroDeserializerOptions),
  apicurio,
};
