// For sibling packages; no promise of stability.
export { type Artifact, describeArtifact, toArtifact } from './artifact.ts';
export type { Reader, ReaderBinding, Writer, WriterBinding } from './binding.ts';
export { checkContractRules } from './contract-rules.ts';
export { type ApicurioFramingOptions, apicurioFraming } from './framing/apicurio.ts';
export { chooseFraming } from './framing/choose-framing.ts';
export { confluentFraming } from './framing/confluent.ts';
export type { Frame, Framing, Located, MessageFraming } from './framing/framing.ts';
export { hasEncodingHeader, headerText } from './framing/framing.ts';
export { CONTENT_ID_HEADER, GLOBAL_ID_HEADER, GUID_HEADER } from './framing/header-names.ts';
export { SERDES_HEADERS } from './framing/solace-headers.ts';
export { chooseArtifact, writesOwnSchema } from './lookup/choose-artifact.ts';
export { unlessBroken } from './lookup/find-by-content.ts';
export { findVersion, isUsable } from './lookup/find-version.ts';
export { loadSchema } from './lookup/load-schema.ts';
export { registerSchema } from './lookup/register-schema.ts';
export { diskFiles, isWorthSearching, toPath } from './node/files.ts';
export {
  deserializerRules,
  type SchemaDeserializerOptions,
  type SchemaInput,
  type SchemaSerializerOptions,
  serializerRules,
} from './options.ts';
export { resolverOptionsFrom } from './properties/resolver-options.ts';
export { serializerOptionsFrom } from './properties/serializer-options.ts';
export { ResolverCore } from './resolver-core.ts';
export { SchemaDeserializer } from './schema-deserializer.ts';
export { isSameDocument, isSameJson } from './schema-identity.ts';
export { FOR_KEYS, SchemaSerializer } from './schema-serializer.ts';
export { readSchemaSource, type SchemaSource, schemaText } from './schema-source.ts';
export { type BundleContents, type BundledArtifact, writeBundle } from './stores/bundle/file.ts';
export type { SchemaStore, StoredReference, StoredVersion } from './stores/store.ts';
export { recordName, topicName, topicRecordName } from './strategies.ts';
export { isValidator } from './validators.ts';
export { giveWarnings, type WarningOptions } from './warnings.ts';
