export { SerializationError } from '@serdes-kit/core';
export {
  type ApicurioFramingOptions,
  apicurioFraming,
  confluentFraming,
  type MessageFraming,
  recordName,
  topicName,
  topicRecordName,
} from '@serdes-kit/schema-resolver/internal';
export { KafkaDeserializer, type KafkaDeserializerOptions } from './deserializer.ts';
export type { KafkaBytes, KafkaEntry, KafkaHeaders, KafkaInput, KafkaMessage, KafkaReceived } from './message.ts';
export { KafkaSerializer, type KafkaSerializerOptions } from './serializer.ts';
