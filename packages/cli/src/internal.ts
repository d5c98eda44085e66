// For the demo; no promise of stability.

export { schemaOptions } from '@serdes-kit/schema-tools/internal';
export { FORMATS } from '@serdes-kit/schema-tools/internal/formats';
export { exitCodeOf, UsageError } from './failure.ts';
export { parseRecord, readRecords } from './records/read-records.ts';
export { loadSchemaFile } from './schemas.ts';
