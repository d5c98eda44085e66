import { parseSchemaJson } from '@serdes-kit/avro/internal';
import { isObject } from '@serdes-kit/core';

const TYPES =
  /^(object|array|string|number|integer|boolean|null|record|error|enum|fixed|map|int|long|float|double|bytes)$/;

function hasSign(json: unknown): boolean {
  if (Array.isArray(json)) return json.some((branch) => isObject(branch) && 'name' in branch && hasSign(branch));
  if (!isObject(json)) return false;
  const holds = (keywords: string, test: (value: unknown) => boolean): boolean =>
    keywords.split(' ').some((keyword) => test(json[keyword]));
  return (
    holds('type', (type) => [type].flat().some((name) => typeof name === 'string' && TYPES.test(name))) ||
    holds('$id $ref const', (value) => value !== undefined) ||
    holds('$schema', (uri) => String(uri).includes('json-schema.org')) ||
    holds('$defs definitions properties patternProperties items not', isObject) ||
    holds('enum required allOf anyOf oneOf fields symbols', Array.isArray)
  );
}

/** `undefined` when the text is not JSON. */
function textHasSign(text: string): boolean | undefined {
  try {
    return hasSign(parseSchemaJson(text));
  } catch {
    return undefined;
  }
}

/** Tells a schema, even a faulty one, from the sample records and settings that people keep beside it. */
export function looksLikeSchema(text: string): boolean {
  // JSON Lines go by their first line. Other broken JSON may well be a schema, and reading it as one says what is wrong.
  return textHasSign(text) ?? textHasSign(text.trimStart().split('\n', 1)[0] as string) ?? true;
}
