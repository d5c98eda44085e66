import {
  isObject,
  messageOf,
  nearestName,
  quote,
  type SchemaDocument,
  SerializationError,
  toBuildFunction,
} from '@serdes-kit/core';
import type { JsonSchemaDeserializerOptions } from './options.ts';
import { parseJsonSchema } from './schema/indexed-document.ts';

type Build = (value: unknown) => unknown;

/** What turns a plain value into the user's type, if the schema names one. */
export function typeBuilderFor(document: SchemaDocument, options: JsonSchemaDeserializerOptions): Build | undefined {
  const { types, typeProperty = 'javaType' } = options;
  if (types === undefined) return undefined;
  const schema = parseJsonSchema(document.text, 'The schema');
  const name = isObject(schema) ? schema[typeProperty] : undefined;
  if (typeof name !== 'string') return undefined;
  const builder = Object.hasOwn(types, name) ? types[name] : undefined;
  if (builder === undefined) {
    const nearest = nearestName(name, Object.keys(types));
    const hint = nearest === undefined ? '' : ` The nearest there is ${quote(nearest, 200)}.`;
    const problem = `The schema's "${typeProperty}" is ${quote(name, 200)}, which option "types" does not have.${hint}`;
    throw new SerializationError('UNKNOWN_TYPE', problem);
  }
  const build = toBuildFunction(builder);
  return (value) => {
    try {
      return build(value);
    } catch (cause) {
      throw new SerializationError('INVALID_VALUE', `Cannot build ${quote(name, 200)}: ${messageOf(cause)}`, { cause });
    }
  };
}
