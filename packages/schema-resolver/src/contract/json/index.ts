export { isStackOverflow, stackExhausted } from './json-limits.ts';
export { parseJson } from './parse.ts';
export { decodeUtf8 } from './utf8.ts';
export { type EncodedJson, encodeJson, stringifyJson } from './write.ts';
