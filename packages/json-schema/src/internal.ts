// For sibling packages; no promise of stability.
export { loadLocalSchema } from './schema/local-schema.ts';
export { compileValidator } from './validation/validator.ts';
