// For sibling packages; no promise of stability. Nothing here may load undici: `generic` reaches this file.
export { brandError } from './brand.ts';
export { onAbort, untilAborted } from './http/abort.ts';
export {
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
  optionRule,
} from './option-rules.ts';
export { IN_BACKGROUND, registryOptionsRule } from './options.ts';
export { readBody } from './read-body.ts';
