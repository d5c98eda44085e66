export { codeAt } from './code-at.ts';
export { isStackOverflow } from './json-limits.ts';
export { parseJson } from './parse.ts';
export { type Shape, writerFor } from './shapes.ts';
export { decodeUtf8 } from './utf8.ts';
export { setMember } from './values.ts';
export { type EncodedJson, encodeJson, jsonBytes, stringifyJson } from './write.ts';
