// The contract's helpers, for sibling packages; no promise of stability. Loads neither undici nor a cache.
export {
  brandError,
  hasShape,
  isBoolean,
  isFunction,
  isIntegerFrom,
  isListOf,
  isMillisecondsFrom,
  isObject,
  isOneOf,
  isRecordOf,
  isText,
  nearestName,
  type OptionRule,
  type OptionRules,
  onAbort,
  optionRule,
  readBody,
  untilAborted,
} from '@serdes-kit/registry-client/internal';
export { toBuildFunction } from './builders.ts';
export { describeValue, jsonPointer, quote } from './describe.ts';
export { closedError, copyError, messageOf, withContext } from './errors.ts';
export { parseSchemaId } from './headers.ts';
export * from './json/index.ts';
export { limitRules, payloadTooLarge, type ResolvedLimits, resolveLimits } from './limits.ts';
export { checkOptions, invalidOption } from './options.ts';
export { payloadBytes } from './payload.ts';
export { applyOverrides, PropertyReader } from './properties.ts';
export { decodeTextFile, detectEncoding, type FileEncoding, readTextFile } from './text-file.ts';
