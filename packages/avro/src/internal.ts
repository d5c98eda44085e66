// For sibling packages; no promise of stability.

export { type AvroEncoding, compileReader, compileWriter, type ReaderOptions, type WriterOptions } from './codec.ts';
export { encodingOf } from './deserializer.ts';
export { isValidDefault } from './schema/defaults.ts';
export { encodesAlike } from './schema/equality.ts';
export { linkSchema, loadLocalSchema } from './schema/local-schema.ts';
export {
  type ArrayType,
  type AvroType,
  branchName,
  childrenOf,
  type EnumType,
  type Field,
  type FixedType,
  isNamed,
  type LogicalType,
  logicalOf,
  type MapType,
  type NamedType,
  namedTypes,
  type PrimitiveKind,
  type PrimitiveType,
  type RecordType,
  reachableTypes,
  typeLabel,
  type UnionType,
} from './schema/model.ts';
export { type NameScan, scanNames } from './schema/names.ts';
export { type ParseOptions, parseAvroSchema } from './schema/parse.ts';
export { renderInParts, renderWhole } from './schema/render.ts';
export { parseSchemaJson } from './schema/schema-json.ts';
export { isWrappedUnion, type ValueKind, valueKind } from './schema/value-kinds.ts';
