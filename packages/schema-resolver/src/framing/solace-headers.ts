import { describeValue, type Headers, parseSchemaId, SerializationError } from '@serdes-kit/core';

/** The schema's id as a 64-bit integer. */
export const SCHEMA_ID_HEADER = 'solace.schema.schema-id';
/** The same id in decimal, for transports without typed headers. */
export const SCHEMA_ID_STRING_HEADER = 'solace.schema.schema-id-string';
/** `BINARY` or `JSON`, on every Avro message. */
export const AVRO_ENCODING_HEADER = 'solace.schema.avro.encoding';

/** The schema id in a message's headers. Either form will do; a valid long wins. */
export function readSchemaId(headers: Headers): bigint {
  const long = headers?.[SCHEMA_ID_HEADER];
  const text = headers?.[SCHEMA_ID_STRING_HEADER];
  const id = parseSchemaId(long) ?? parseSchemaId(text);
  if (id !== undefined) return id;
  if ((long ?? text ?? undefined) === undefined) {
    throw new SerializationError(
      'MISSING_SCHEMA_ID',
      `The message has no schema id: expected the header "${SCHEMA_ID_HEADER}" or "${SCHEMA_ID_STRING_HEADER}".`,
    );
  }
  const name = long === undefined || long === null ? SCHEMA_ID_STRING_HEADER : SCHEMA_ID_HEADER;
  throw new SerializationError(
    'INVALID_SCHEMA_ID',
    `The header "${name}" must hold a whole number from 0 to 2^63-1, but holds ${describeValue(long ?? text)}.`,
  );
}
