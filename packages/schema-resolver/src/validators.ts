// A validator of another library is an object too. Written as JSON it would be a schema that lets everything pass.
import { isObject, jsonPointer, type OptionProblem, optionProblem } from '@serdes-kit/core';

/** Of Zod, Yup, Joi, Valibot, Superstruct, io-ts, Runtypes and their like, also in releases without `~standard`. */
const VALIDATING_METHODS = ['parse', 'safeParse', 'validate', 'check', 'decode', '_parse', '_run', '~run', 'isValid'];
/** A builder, such as fluent-json-schema's, is all methods. */
const LEAST_METHODS_OF_A_BUILDER = 3;

function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isValidator(value: unknown): boolean {
  if (!isObject(value) && typeof value !== 'function') return false;
  const members = value as Record<string, unknown>;
  // Zod hides the interface on the plain JSON Schema that it gives, which is then no validator.
  const isHidden = isPlain(members) && !Object.prototype.propertyIsEnumerable.call(members, '~standard');
  if (!isHidden && typeof Object(members['~standard']).vendor === 'string') return true;
  if (typeof members.toJSON === 'function') return false;
  return (
    VALIDATING_METHODS.some((name) => typeof members[name] === 'function') ||
    Object.values(members).filter((member) => typeof member === 'function').length >= LEAST_METHODS_OF_A_BUILDER
  );
}

/** The keys that lead to the first validator in a schema. */
function findValidator(schema: unknown): string[] | undefined {
  const paths = new Map<unknown, string[]>([[schema, []]]);
  for (const [value, path] of paths) {
    if (isValidator(value)) return path;
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || 'toJSON' in value) continue;
    for (const [key, member] of Object.entries(value)) {
      if (Object(member) === member && !paths.has(member)) paths.set(member, [...path, key]);
    }
  }
  return undefined;
}

const HOW_TO_CONVERT =
  'JsonSchemaSerializer takes a whole validator that has the Standard JSON Schema interface, as those of Zod 4 have. ' +
  "Otherwise convert it first, with z.toJSONSchema(), Valibot's toJsonSchema(), a builder's valueOf() or the like.";

export function validatorProblem(schema: unknown, name: string): OptionProblem | undefined {
  const path = findValidator(schema);
  if (path === undefined) return undefined;
  const what = path.length === 0 ? 'is' : `holds, at ${jsonPointer(path)},`;
  return optionProblem(name, `${what} another library's validator or builder, and not a schema. ${HOW_TO_CONVERT}`);
}
