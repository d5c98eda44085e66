// For sibling packages; no promise of stability.
export { compatibilityObjection } from './apicurio-rules.ts';
export { compareSchemas } from './check.ts';
export { isPulled, Manifest } from './folder/manifest.ts';
export { checkDistinct, readSchemaFiles, type SchemaFile } from './folder/read-folder.ts';
export {
  type LoadedSchema,
  loadText,
  type NamedSchema,
  refuseIfFaulty,
  schemaOptions,
  warningsOf,
} from './load-schema.ts';
export { comparedIn } from './modes.ts';
export { fetchBundle } from './registry/bundle.ts';
export { apicurioCatalog, type Catalog, confluentCatalog } from './registry/catalog.ts';
export { registryCodecs } from './registry/codecs.ts';
export { fetchWithReferences, outermostSchemas } from './registry/fetch.ts';
export { foretellRefusals, type Refusal } from './registry/foretell.ts';
export { enabledVersions, ruleOf } from './registry/history.ts';
export { chooseFiles, chooseVersions, save, wouldLoseEdits } from './registry/pull.ts';
export { Registrar } from './registry/push.ts';
export { findVersion, loadRegistered, loadVersion, nameOf } from './registry/registered.ts';
export { chooseWriter } from './registry/writing.ts';
export { declareTypes } from './types.ts';
