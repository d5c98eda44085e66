export type { CacheOptions } from './cache/cache-settings.ts';
export * from './contract.ts';
export { LOOKUP_CHANNEL, type LookupEvent, REFRESH_ERROR_CHANNEL, type ResolverStats } from './diagnostics.ts';
export type { MessageFraming } from './framing/framing.ts';
export type {
  SchemaDeserializerOptions,
  SchemaInput,
  SchemaSerializerOptions,
} from './options.ts';
export type { BundleResolverOptions, RegistryOptions, SchemaResolverOptions } from './resolver-options.ts';
export { type Routed, RoutingDeserializer, type RoutingDeserializerOptions } from './routing-deserializer.ts';
export type { SchemaDescription } from './schema-description.ts';
export { SchemaResolver } from './schema-resolver.ts';
export type { IfExists } from './stores/store.ts';
export {
  type ArtifactStrategy,
  destinationId,
  recordId,
  type StrategyContext,
  type TopicMapping,
  topicId,
  topicProfile,
} from './strategies.ts';
