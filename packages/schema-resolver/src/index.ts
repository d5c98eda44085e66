export {
  type ArtifactReference,
  AVRO_ENCODING_HEADER,
  type CallOptions,
  type Deserializer,
  type Headers,
  JsonSchemaValidationError,
  type Limits,
  type Overrides,
  type Properties,
  type Received,
  readSchemaId,
  SCHEMA_ID_HEADER,
  SCHEMA_ID_STRING_HEADER,
  type SchemaId,
  SerializationError,
  type SerializationErrorCode,
  type SerializationErrorDetails,
  type Serialized,
  type Serializer,
  type ValidationFault,
} from './contract/index.ts';
export { LOOKUP_CHANNEL, type LookupEvent, REFRESH_ERROR_CHANNEL, type ResolverStats } from './diagnostics.ts';
export type {
  CacheOptions,
  IfExists,
  RegistryOptions,
  SchemaDeserializerOptions,
  SchemaInput,
  SchemaResolverOptions,
  SchemaSerializerOptions,
} from './options.ts';
export { SchemaResolver } from './schema-resolver.ts';
export {
  type ArtifactStrategy,
  destinationId,
  recordId,
  type StrategyContext,
  type TopicMapping,
  topicId,
  topicProfile,
} from './strategies.ts';
