// Validators of other libraries, such as Zod 4, that can write themselves as a JSON Schema.
import { invalidOption, isObject, messageOf } from '@serdes-kit/core';
import { isValidator } from '@serdes-kit/schema-resolver/internal';

/** The part of the Standard JSON Schema interface (standardschema.dev) that we use. */
export interface StandardJsonSchema<Input = unknown> {
  readonly '~standard': {
    readonly types?: { readonly input: Input } | undefined;
    readonly jsonSchema: { readonly input: (options: { readonly target: 'draft-07' }) => object };
  };
}

function converted(schema: unknown, option: string): unknown {
  const converter = isValidator(schema) ? (schema as Partial<StandardJsonSchema>)['~standard']?.jsonSchema : undefined;
  if (typeof converter?.input !== 'function') return schema;
  try {
    // The input, since a value is written as it is given. Draft 7 is the one that the vendor's libraries read.
    return converter.input({ target: 'draft-07' });
  } catch (cause) {
    throw invalidOption(
      `Option "${option}" cannot be converted to a JSON Schema of draft 7 (${messageOf(cause)}). Convert it yourself, and give the result.`,
      cause,
    );
  }
}

/** A copy of the options, with each such validator as its JSON Schema. They are not checked yet, and may be anything. */
export function withValidatorsConverted<Options>(options: Options): Options {
  if (!isObject(options)) return options;
  const { schema, references } = options;
  const convertPart = (part: unknown, index: number): unknown =>
    isObject(part) ? { ...part, schema: converted(part.schema, `references[${index}].schema`) } : part;
  return {
    ...options,
    schema: converted(schema, 'schema'),
    references: Array.isArray(references) ? references.map(convertPart) : references,
  };
}
