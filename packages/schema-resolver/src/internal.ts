// For sibling packages; no promise of stability.
export { detectArtifactType } from './artifact-type.ts';
export type { Reader, ReaderBinding, Writer, WriterBinding } from './binding.ts';
export {
  deserializerRules,
  type SchemaDeserializerOptions,
  type SchemaInput,
  type SchemaSerializerOptions,
  serializerRules,
} from './options.ts';
export { resolverOptionsFrom } from './properties/resolver-options.ts';
export { serializerOptionsFrom } from './properties/serializer-options.ts';
export { loadSchema } from './registry/load-schema.ts';
export { registerSchema } from './registry/register-schema.ts';
export { SchemaDeserializer } from './schema-deserializer.ts';
export { isSameDocument, isSameJson } from './schema-identity.ts';
export { SchemaSerializer } from './schema-serializer.ts';
export { readSchemaSource, type SchemaSource, schemaText } from './schema-source.ts';
