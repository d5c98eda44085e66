import { decodeUtf8, JsonSchemaValidationError, parseJson, resolveLimits, stringifyJson } from '@serdes-kit/core';
import type { SchemaFormat } from '@serdes-kit/core/format';
import { PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';
import { compareJson } from '../compatibility/index.ts';
import { JsonSchemaDeserializer } from '../deserializer.ts';
import { type JsonSchemaDeserializerOptions, validationOptionsFrom } from '../options.ts';
import { isNotJsonSchema } from '../recognise.ts';
import { toLocalSchema } from '../schema/local-schema.ts';
import { arrange } from '../schema/registry-names.ts';
import { SchemaSet } from '../schema/schema-set.ts';
import { JsonSchemaSerializer } from '../serializer.ts';
import { JsonTypes } from '../typescript/json-types.ts';
import { describesArrays } from '../validation/described-types.ts';
import { checkSchema, compileValidator } from '../validation/validator.ts';
import { schemaWarnings } from '../warnings.ts';
import { apicurio } from './apicurio.ts';
import { looksLikeSchema } from './looks-like-schema.ts';

const { maxDepth } = resolveLimits();

export const format: SchemaFormat = {
  artifactType: 'JSON',
  rulesOut: isNotJsonSchema,
  looksLikeSchema,
  checkText: (text) => void new SchemaSet({ text, references: [] }),
  link: toLocalSchema,
  arrange,
  check: checkSchema,
  warnings: schemaWarnings,
  compare: compareJson,
  types: (declarations, { safeNumbers }) =>
    new JsonTypes(declarations, safeNumbers ? ['number'] : ['number', 'bigint']),
  codec(schema, options = {}) {
    const validates = options.validate ?? validationOptionsFrom(new PropertyReader(options.properties ?? '')).validate;
    const findFaults = validates === false ? undefined : compileValidator(schema);
    function validate(value: unknown): unknown {
      const faults = findFaults?.(value);
      if (faults === undefined) return value;
      throw new JsonSchemaValidationError('The value breaks its schema.', faults);
    }
    return {
      get takesArrays() {
        return describesArrays(schema);
      },
      toValue: (text) => parseJson(text, maxDepth),
      validate,
      toText: (value) => stringifyJson(value, maxDepth),
      read: (payload) => validate(parseJson(decodeUtf8(payload), maxDepth)),
    };
  },
  serializer: (properties, options, { validate }) =>
    JsonSchemaSerializer.fromProperties(properties, { ...options, validate }),
  deserializer: (options) => new JsonSchemaDeserializer(options as JsonSchemaDeserializerOptions),
  apicurio,
};
