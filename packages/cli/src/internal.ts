// For the demo; no promise of stability.
export { faultsOf, type RecordFault } from './records/process-records.ts';
export { parseRecord, type ReadOptions, readRecords } from './records/read-records.ts';
export type { RecordText } from './records/splitter.ts';
export { type CodecOptions, formatOf, type RecordCodec, type SchemaFormat } from './schemas/format.ts';
export { detectFormat, type LoadedSchema, loadSchemaFile } from './schemas/schema-file.ts';
export { AvroValueReader, type ValueOptions } from './values/from-json.ts';
export { spellAvroValue } from './values/to-json.ts';
