// For the demo; no promise of stability.
export { exitCodeOf, UsageError } from './failure.ts';
export { parseRecord, readRecords } from './records/read-records.ts';
export { type LoadedSchema, loadSchemaFile, schemaOptions } from './schemas/schema-file.ts';
