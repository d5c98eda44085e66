export {
  JsonSchemaValidationError,
  SerializationError,
  type SerializationErrorCode,
  type SerializationErrorDetails,
  type ValidationFault,
} from './errors.ts';
export { AVRO_ENCODING_HEADER, readSchemaId, SCHEMA_ID_HEADER, SCHEMA_ID_STRING_HEADER } from './headers.ts';
export type { Limits } from './limits.ts';
export type { Overrides, Properties } from './properties.ts';
export type {
  ArtifactReference,
  CallOptions,
  Deserializer,
  Headers,
  Received,
  SchemaId,
  Serialized,
  Serializer,
} from './serdes.ts';
