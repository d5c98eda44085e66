export { JsonSchemaValidationError, SerializationError, type ValidationFault } from '@serdes-kit/core';
export { destinationId, recordId, topicId, topicProfile } from '@serdes-kit/schema-resolver';
export { JsonSchemaDeserializer } from './deserializer.ts';
export type { Infer, InferInput } from './infer.ts';
export type {
  JsonSchemaDeserializerOptions,
  JsonSchemaLimits,
  JsonSchemaSerializerOptions,
  TypeBuilder,
  ValidationContext,
  ValidationHandler,
} from './options.ts';
export { JsonSchemaSerializer } from './serializer.ts';
export type { Format } from './validation/formats.ts';
export type { Pattern } from './validation/patterns.ts';
