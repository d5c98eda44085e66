// For sibling packages; no promise of stability.
export {
  type CompatibilityBreak,
  type CompatibilityReport,
  type CompatibilityWarning,
  checkCompatibility,
} from './check-compatibility.ts';
export { readSchemaFiles, type SchemaFile } from './files/schema-files.ts';
export { COMPATIBILITY_MODES, type CompatibilityMode } from './formats/modes.ts';
