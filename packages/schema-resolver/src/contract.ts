export {
  type ArtifactReference,
  type CallOptions,
  type Deserializer,
  type Headers,
  JsonSchemaValidationError,
  type Limits,
  type Received,
  type ReceivedLike,
  type SchemaId,
  SerializationError,
  type SerializationErrorCode,
  type SerializationErrorDetails,
  type Serialized,
  type Serializer,
  type ValidationFault,
} from '@serdes-kit/core';
export {
  AVRO_ENCODING_HEADER,
  readSchemaId,
  SCHEMA_ID_HEADER,
  SCHEMA_ID_STRING_HEADER,
} from './framing/solace-headers.ts';
export type { Overrides, Properties } from './properties/reader.ts';
