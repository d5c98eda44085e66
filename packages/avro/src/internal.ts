// For sibling packages; no promise of stability.

export { compileReader, compileWriter } from './codec.ts';
export { encodesAlike } from './schema/equality.ts';
export { loadLocalSchema } from './schema/local-schema.ts';
export { type AvroType, branchName, type Field, isNamed, namedTypes } from './schema/model.ts';
export { parseAvroSchema } from './schema/parse.ts';
export { renderInParts, renderWhole } from './schema/render.ts';
export { isWrappedUnion, valueKind } from './schema/value-kinds.ts';
