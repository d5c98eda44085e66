// What the formats' codecs are built from: output, text, JSON's tokens and generated code.
export * from './bytes/output.ts';
export * from './bytes/short-text.ts';
export * from './bytes/text.ts';
export { keyToken, writeKey } from './json/key-cache.ts';
export { NameTable } from './json/name-table.ts';
export * from './json/scanner.ts';
export { firstFlagged, specialBytes } from './json/special-bytes.ts';
export { Token, writeToken } from './json/token.ts';
export { isSafe, keepIndexesSparse, mayBeNearIndex, setEntry } from './json/values.ts';
export { asLongDecimals, isOrdinary, JsonWriter } from './json/write.ts';
export * from './json/write-scalars.ts';
export * from './program.ts';
