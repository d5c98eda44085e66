export { SerializationError } from '@serdes-kit/core';
export { BytesDeserializer, BytesSerializer } from './bytes.ts';
export type { StringEncoding } from './encodings.ts';
export { JsonDeserializer, JsonSerializer } from './json.ts';
export type { GenericOptions } from './schemaless.ts';
export { StringDeserializer, type StringOptions, StringSerializer } from './string.ts';
