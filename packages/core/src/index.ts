// For sibling packages; no promise of stability. What users need of it, other packages export.
export { onAbort, untilAborted } from './async/abort.ts';
export { LazyCallOptions, throwIfAborted } from './async/lazy-call.ts';
export { Line, Slots } from './async/slots.ts';
export {
  abortable,
  type Deadline,
  ignore,
  latch,
  type Pending,
  sleep,
  waitAtMost,
  withDeadline,
} from './async/waiting.ts';
export { brandError } from './brand.ts';
export { toBuildFunction } from './builders.ts';
export { daysInMonth } from './calendar.ts';
export {
  BACKWARD,
  distinct,
  type Finding,
  type Findings,
  FORWARD,
  finding,
  type Sides,
  within,
} from './compatibility/finding.ts';
export { Goals } from './compatibility/goals.ts';
export { COMPATIBILITY_MODES, type CompatibilityMode } from './compatibility/modes.ts';
export { describeValue, jsonPointer, quote, shorten, showPath } from './describe.ts';
export { type ErrorFacts, factsOf, withFacts } from './error-facts.ts';
export {
  closedError,
  copyError,
  JsonSchemaValidationError,
  messageOf,
  SerializationError,
  type SerializationErrorCode,
  type SerializationErrorDetails,
  type ValidationFault,
  withContext,
} from './errors.ts';
export { Pairs, reachable } from './graph.ts';
export { didYouMean, misspeltName, nearestName } from './hints.ts';
export { codeAt } from './json/code-at.ts';
export { jsonDecoder, parseJson } from './json/parse.ts';
export { MAX_SCHEMA_DEPTH, parseSchemaText, tryParseSchemaText } from './json/schema-text.ts';
export { sortedJson } from './json/sorted.ts';
export { decodeUtf8 } from './json/utf8.ts';
export { setMember } from './json/values.ts';
export { jsonEncoder, stringifyJson } from './json/write.ts';
export { isBytes, isDate, isMap, isPromise, tagOf } from './kinds.ts';
export { type Limits, limitRules, payloadTooLarge, type ResolvedLimits, resolveLimits } from './limits.ts';
export { plainHeaders, plainMessage, wrongArgument } from './message.ts';
export { checkOptions, invalidOption, optionError, wrongOption } from './options/check.ts';
export {
  hasMethod,
  isObject,
  isTextList,
  MAX_TIMER_MS,
  mustBeBoolean,
  mustBeDeserializer,
  mustBeFunction,
  mustBeIntegerFrom,
  mustBeListOf,
  mustBeMillisecondsFrom,
  mustBeOneOf,
  mustBeRecordOf,
  mustBeSerializer,
  mustBeString,
  mustBeText,
  mustHaveShape,
  type OptionProblem,
  type OptionRule,
  type OptionRules,
  optionProblem,
  optionRule,
} from './options/rules.ts';
export { payloadBytes } from './payload.ts';
export { readBody } from './read-body.ts';
export {
  type ArtifactType,
  type ContractRule,
  cycleOf,
  documentsOf,
  type LocalReference,
  type LocalSchema,
  leadsIntoCycle,
  mapParts,
  partsFirst,
  referredTo,
  type SchemaDocument,
  type SchemaFiles,
  type SchemaSource,
  type StoredSchema,
} from './schema-document.ts';
export {
  describeId,
  GLOBAL_IDS,
  GUIDS,
  guidText,
  inSpace,
  parseGuid,
  parseSchemaId,
  plainId,
  spaceOf,
} from './schema-id.ts';
export type {
  ArtifactReference,
  CallOptions,
  Deserializer,
  Headers,
  Received,
  ReceivedLike,
  SchemaId,
  Serialized,
  Serializer,
} from './serdes.ts';
export { comesOfOverflow, isStackNearlyFull, isStackOverflow } from './stack.ts';
export {
  decodePropertiesFile,
  decodeTextFile,
  detectEncoding,
  type FileEncoding,
  readFileBytes,
  readTextFile,
} from './text-file.ts';
export { isUuid, isUuidAt } from './uuid.ts';
