// For sibling packages; no promise of stability.
export { type Draft, draftNamed } from './schema/dialects.ts';
export { type Location, topOf } from './schema/indexed-document.ts';
export { loadLocalSchema, toLocalSchema } from './schema/local-schema.ts';
export { isSameSchema } from './schema/same-schema.ts';
export { SchemaSet } from './schema/schema-set.ts';
export { checkSchema, compileValidator, type Validator, type ValidatorOptions } from './validation/validator.ts';
