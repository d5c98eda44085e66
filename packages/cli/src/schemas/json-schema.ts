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
  describesArrays,
  SchemaSet,
  toLocalSchema,
  topOf,
} from '@serdes-kit/json-schema/internal';
import { parseRecord } from '../records/read-records.ts';
import type { SchemaFormat } from './format.ts';

const { maxDepth } = resolveLimits();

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
