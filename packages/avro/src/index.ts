export {
  destinationId,
  recordId,
  SerializationError,
  topicId,
  topicProfile,
} from '@serdes-kit/schema-resolver';
export type { AvroEncoding } from './codec.ts';
export { AvroDeserializer } from './deserializer.ts';
export type { Infer, InferInput } from './infer.ts';
export type { AvroLimits } from './limits.ts';
export type { Duration } from './logical/time.ts';
export type { AvroDeserializerOptions, AvroSerializerOptions } from './options.ts';
export type { RecordBuilder, RecordTypes } from './record-types.ts';
export { AvroSerializer } from './serializer.ts';
