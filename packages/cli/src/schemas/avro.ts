import { AvroSerializer } from '@serdes-kit/avro';
import {
  type AvroType,
  compileReader,
  compileWriter,
  encodingOf,
  linkSchema,
  logicalOf,
  parseAvroSchema,
  reachableTypes,
} from '@serdes-kit/avro/internal';
import { AVRO_ENCODING_HEADER } from '@serdes-kit/schema-resolver/contract';
import { AvroValueReader } from '../values/from-json.ts';
import { parseWithNumerals } from '../values/numerals.ts';
import { spellAvroValue } from '../values/to-json.ts';
import type { SchemaFormat } from './format.ts';

function hasDecimal(root: AvroType): boolean {
  return reachableTypes(root).some((type) => logicalOf(type)?.name.endsWith('decimal'));
}

export const avro: SchemaFormat = {
  link: linkSchema,
  check: (schema) => void parseAvroSchema(schema),
  seemsToBeData: () => false,
  codec(schema, { bytes, unknownFields = 'error', encoding = 'binary' } = {}) {
    const type = parseAvroSchema(schema, { lenient: true });
    const values = new AvroValueReader({ bytes, unknownFields });
    const keepsDigits = hasDecimal(type);
    const read = compileReader(type);
    return {
      takesArrays: (type.kind === 'union' ? type.branches : [type]).some(({ kind }) => kind === 'array'),
      toValue: (record) => values.read(type, parseWithNumerals(record, keepsDigits)),
      validate: compileWriter(type, { unknownFields }),
      toText: (value) => spellAvroValue(type, value, bytes),
      read: (payload, headers) => read(payload, encodingOf(headers[AVRO_ENCODING_HEADER], encoding)),
    };
  },
  serializer: (properties, options, { encoding, unknownFields = 'error' }) =>
    AvroSerializer.fromProperties(properties, { ...options, encoding, unknownFields }),
};
