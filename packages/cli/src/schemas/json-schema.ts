import {
  decodeUtf8,
  isObject,
  JsonSchemaValidationError,
  parseJson,
  resolveLimits,
  type SchemaDocument,
  stringifyJson,
} from '@serdes-kit/core';
import { JsonSchemaSerializer } from '@serdes-kit/json-schema';
import {
  checkSchema,
  compileValidator,
  type Location,
  SchemaSet,
  toLocalSchema,
  topOf,
} from '@serdes-kit/json-schema/internal';
import { parseRecord } from '../records/read-records.ts';
import type { SchemaFormat } from './format.ts';

const { maxDepth } = resolveLimits();

/** By what the schema says, not what it allows: one with only `properties` lets any array through, unchecked. */
function describesArrays(document: SchemaDocument): boolean {
  const set = new SchemaSet(document);
  const seen = new Set<unknown>();
  const visit = (place: Location): boolean => {
    const { schema, resource } = place;
    if (!isObject(schema) || seen.has(schema)) return false;
    seen.add(schema);
    if (schema.type !== undefined) return [schema.type].flat().includes('array');
    if ('items' in schema || 'prefixItems' in schema) return true;
    if (typeof schema.$ref === 'string' && visit(set.resolve(schema.$ref, place))) return true;
    return ['allOf', 'anyOf', 'oneOf'].some((keyword) => {
      const list = resource.document.child(place, keyword);
      return Array.isArray(list.schema) && list.schema.some((_, index) => visit(resource.document.child(list, index)));
    });
  };
  return visit(topOf(set.root.top));
}

function seemsToBeData(document: SchemaDocument): boolean {
  const { schema, resource } = topOf(new SchemaSet(document).root.top);
  const keys = isObject(schema) ? Object.keys(schema) : [];
  const isKeyword = (key: string): boolean =>
    key.startsWith('$') || key === 'definitions' || resource.dialect.keywords.has(key);
  return keys.length > 0 && !keys.some(isKeyword);
}

export const jsonSchema: SchemaFormat = {
  link: toLocalSchema,
  check: checkSchema,
  seemsToBeData,
  codec(schema, options = {}) {
    const findFaults = options.validate === false ? undefined : compileValidator(schema);
    function validate(value: unknown): unknown {
      const faults = findFaults?.(value);
      if (faults === undefined) return value;
      throw new JsonSchemaValidationError('The value breaks its schema.', faults);
    }
    return {
      get takesArrays() {
        return describesArrays(schema);
      },
      toValue: parseRecord,
      validate,
      toText: (value) => stringifyJson(value, maxDepth),
      read: (payload) => validate(parseJson(decodeUtf8(payload), maxDepth)),
    };
  },
  serializer: (properties, options, { validate }) =>
    JsonSchemaSerializer.fromProperties(properties, { ...options, validate }),
};
