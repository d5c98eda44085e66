import { SerializationError } from '@serdes-kit/avro';
import { compileReader, compileWriter, parseAvroSchema } from '@serdes-kit/avro/internal';
import { stringifyJson } from '@serdes-kit/core';

export const hex = (bytes) => Buffer.from(bytes).toString('hex');
export const bytes = (text) => new Uint8Array(Buffer.from(text, 'hex'));
export const text = (payload) => Buffer.from(payload).toString();

export const record = (name, fields, more = {}) => ({
  type: 'record',
  name,
  ...more,
  fields: Object.entries(fields).map(([field, type]) => ({ name: field, ...(type.field ?? { type }) })),
});
/** For `record`: a field with a default or other attributes. */
export const field = (type, attributes) => ({ field: { type, ...attributes } });
export const array = (items) => ({ type: 'array', items });
export const map = (values) => ({ type: 'map', values });
export const fixed = (name, size, more = {}) => ({ type: 'fixed', name, size, ...more });
export const enumOf = (name, symbols, more = {}) => ({ type: 'enum', name, symbols, ...more });
export const logical = (type, logicalType) => ({ type, logicalType });
export const decimal = (precision, scale) => ({ type: 'bytes', logicalType: 'decimal', precision, scale });

export const parse = (schema, options = {}) =>
  parseAvroSchema({ text: stringifyJson(schema, 2000), references: [] }, options);
export const write = (schema, value, options = {}) => compileWriter(parse(schema), options)(value);
export const read = (schema, payload, { reader, encoding, ...options } = {}) =>
  compileReader(parse(schema), { ...options, readerType: reader && parse(reader) })(payload, encoding);

/** The SerializationError that `action` throws. */
export function failure(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof SerializationError) return error;
    throw error;
  }
  throw new Error('Expected a SerializationError, but nothing was thrown.');
}
