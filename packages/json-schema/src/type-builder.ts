import { SerializationError } from '@serdes-kit/schema-resolver/contract';
import { isObject, messageOf, nearestName, quote, setMember } from '@serdes-kit/schema-resolver/contract/internal';
import type { SchemaDocument } from '@serdes-kit/schema-resolver/internal';
import type { JsonSchemaDeserializerOptions, TypeBuilder } from './options.ts';
import { parseSchemaText } from './schema/indexed-document.ts';

type Build = (value: unknown) => unknown;

/** A class compiled to a function, for an old target, still shows itself by its methods. */
function isClass(builder: TypeBuilder): boolean {
  if (/^class\b/.test(Function.prototype.toString.call(builder))) return true;
  return isObject(builder.prototype) && Object.getOwnPropertyNames(builder.prototype).length > 1;
}

function instantiate(Class: new (value?: object) => object, value: unknown): unknown {
  if (!isObject(value)) return value;
  // A constructor with a parameter for each field would take the whole value for the first of them.
  const instance = (Class.length > 1 ? new Class() : new Class(value)) as Record<string, unknown>;
  for (const key of Object.keys(value)) {
    // A property that the class only has a getter for is left to its constructor.
    if (key === '__proto__') setMember(instance, key, value[key]);
    else Reflect.set(instance, key, value[key]);
  }
  return instance;
}

/** What turns a plain value into the user's type, if the schema names one. */
export function typeBuilderFor(document: SchemaDocument, options: JsonSchemaDeserializerOptions): Build | undefined {
  const { types, typeProperty = 'javaType' } = options;
  if (types === undefined) return undefined;
  const schema = parseSchemaText(document.text, 'The schema');
  const name = isObject(schema) ? schema[typeProperty] : undefined;
  if (typeof name !== 'string') return undefined;
  const builder = Object.hasOwn(types, name) ? types[name] : undefined;
  if (builder === undefined) {
    const nearest = nearestName(name, Object.keys(types));
    const hint = nearest === undefined ? '' : ` The nearest there is ${quote(nearest, 200)}.`;
    const problem = `The schema's "${typeProperty}" is ${quote(name, 200)}, which option "types" does not have.${hint}`;
    throw new SerializationError('UNKNOWN_TYPE', problem);
  }
  const build = isClass(builder)
    ? (value: unknown) => instantiate(builder as new (value?: object) => object, value)
    : (builder as Build);
  return (value) => {
    try {
      return build(value);
    } catch (cause) {
      throw new SerializationError('INVALID_VALUE', `Cannot build ${quote(name, 200)}: ${messageOf(cause)}`, { cause });
    }
  };
}
