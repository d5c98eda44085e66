import { isObject } from '@serdes-kit/core';
import { DEFAULT_DIALECT } from '../schema/dialects.ts';

const TYPES = /^(object|array|string|number|integer|boolean|null)$/;
const OTHER_KEYWORDS = /^(\$|x-)|^(id|title|description|default|examples|definitions|deprecated|prefixItems)$/;

/** `{ "depth": 12.5 }` under `properties` is data. */
function holdsSchemas(value: unknown): boolean {
  if (!isObject(value)) return false;
  return Object.values(value).some(isObject) || Object.values(value).every((member) => typeof member === 'boolean');
}

/** Words that records have too, such as `type` and `items`, count only where most of the other keys are keywords. */
export function looksLikeSchema(json: unknown): boolean {
  if (!isObject(json)) return false;
  const holds = (keywords: string, test: (value: unknown) => boolean): boolean =>
    keywords.split(' ').some((keyword) => test(json[keyword]));
  const hasType = [json.type].flat().some((name) => typeof name === 'string' && TYPES.test(name));
  if (String(json.$schema).includes('json-schema.org')) return true;
  if (holds('$id $ref', (value) => typeof value === 'string') || holds('$defs', isObject)) return true;
  if (hasType && holds('properties patternProperties definitions', holdsSchemas)) return true;
  const hasSign =
    hasType ||
    'const' in json ||
    holds('definitions properties patternProperties', holdsSchemas) ||
    holds('items not', isObject) ||
    holds('enum required allOf anyOf oneOf', Array.isArray);
  const keys = Object.keys(json);
  const others = keys.filter((key) => !DEFAULT_DIALECT.keywords.has(key) && !OTHER_KEYWORDS.test(key));
  // Any other `$schema` is most often a record's way to name its own schema.
  return hasSign && others.length <= ('$schema' in json ? 0 : keys.length / 2);
}
