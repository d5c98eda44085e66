import {
  describeValue,
  documentsOf,
  isObject,
  isTextList,
  nearestName,
  quote,
  type SchemaDocument,
  SerializationError,
} from '@serdes-kit/core';
import { isValidDefault, readDefault } from './defaults.ts';
import { encodesAlike } from './equality.ts';
import { readLogicalType } from './logical-types.ts';
import {
  type AvroType,
  branchName,
  type Field,
  isPrimitiveKind,
  type JsonObject,
  type NamedType,
  PRIMITIVE_KINDS,
  type RecordType,
  typeLabel,
} from './model.ts';
import { candidateNames, isDefinition, isValidName, type Name, qualify, scanNames } from './names.ts';
import { parseSchemaJson } from './schema-json.ts';

export interface ParseOptions {
  /**
   * Lets through what older tools stored and what has no bearing on the bytes: a default of the wrong type, an odd
   * name or namespace. For schemas that are already in a registry.
   */
  readonly lenient?: boolean;
  /** Types for the names that the schema uses and does not define. */
  readonly supplied?: readonly NamedType[];
}

function invalid(where: string, problem: string): SerializationError {
  return new SerializationError('INVALID_SCHEMA', `Invalid Avro schema at ${where}: ${problem}.`);
}

function firstRepeat(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) return name;
    seen.add(name);
  }
  return undefined;
}

function unionOf(branches: AvroType[], where: string): AvroType {
  if (branches.some(({ kind }) => kind === 'union')) throw invalid(where, 'unions cannot be directly nested');
  const repeat = firstRepeat(branches.map(branchName));
  if (repeat !== undefined) throw invalid(where, `the union has a duplicate branch, ${quote(repeat, 200)}`);
  return { kind: 'union', branches };
}

function docOf(json: JsonObject): string | undefined {
  return typeof json.doc === 'string' ? json.doc : undefined;
}

/** Declares every named type first and fills in the records after, so that names may be used in any order. */
class SchemaParser {
  readonly #lenient: boolean;
  readonly #supplied: ReadonlyMap<string, NamedType>;
  readonly #byName = new Map<string, NamedType>();
  readonly #byJson = new Map<JsonObject, NamedType>();

  constructor({ lenient = false, supplied = [] }: ParseOptions) {
    this.#lenient = lenient;
    this.#supplied = new Map(supplied.map((type) => [type.fullName, type]));
  }

  parse(parts: readonly unknown[]): AvroType {
    for (const { name, json } of parts.flatMap((part) => scanNames(part).definitions)) {
      const type = this.#declare(name, json);
      this.#byJson.set(json, type);
      if (!this.#byName.has(name.fullName)) this.#byName.set(name.fullName, type);
    }
    const root = this.#type(parts[0], undefined, 'the top level');
    for (const type of this.#byJson.values()) if (type.kind === 'record') this.#fill(type);
    for (const type of this.#byJson.values()) {
      if (!encodesAlike(type, this.#byName.get(type.fullName) as NamedType)) {
        throw invalid(type.fullName, 'this name has two definitions, and they differ');
      }
      if (type.kind === 'record' && !this.#lenient) this.#checkDefaults(type);
    }
    return root;
  }

  #checkName(name: unknown, what: string, where: string): asserts name is string {
    if (this.#lenient ? typeof name === 'string' && name !== '' : isValidName(name)) return;
    throw invalid(where, `${what} must be letters, digits and _, with no digit first, but is ${describeValue(name)}`);
  }

  #aliases(json: JsonObject, where: string): string[] {
    const aliases = json.aliases ?? [];
    if (!isTextList(aliases)) throw invalid(where, '"aliases" must be an array of strings');
    return aliases;
  }

  #declare(name: Name, json: JsonObject): NamedType {
    const where = quote(name.fullName, 200);
    this.#checkName(name.name, 'a name', where);
    for (const part of name.namespace?.split('.') ?? []) this.#checkName(part, 'each part of a namespace', where);
    if (isPrimitiveKind(name.fullName)) throw invalid(where, 'a primitive type cannot be redefined');
    const aliases = this.#aliases(json, where).map((alias) => qualify(alias, name.namespace).fullName);
    const named = { ...name, aliases, doc: docOf(json), source: json };
    if (json.type === 'fixed') {
      const { size } = json;
      if (typeof size !== 'number' || size !== (size | 0) || size < 0) {
        throw invalid(where, `"size" must be a whole number from 0 to 2147483647, but is ${describeValue(size)}`);
      }
      return { ...named, kind: 'fixed', size, logical: readLogicalType(json, size) };
    }
    if (json.type !== 'enum') return { ...named, kind: 'record', fields: [] };
    const { symbols } = json;
    if (!isTextList(symbols)) throw invalid(where, '"symbols" must be an array of strings');
    for (const symbol of symbols) this.#checkName(symbol, 'a symbol', where);
    const repeat = firstRepeat(symbols);
    if (repeat !== undefined) throw invalid(where, `the enum has a duplicate symbol, ${quote(repeat, 200)}`);
    const fallback = typeof json.default === 'string' ? json.default : undefined;
    if (fallback !== undefined && !symbols.includes(fallback)) {
      throw invalid(where, `the default, ${quote(fallback, 200)}, is not one of the symbols`);
    }
    return { ...named, kind: 'enum', symbols, default: fallback };
  }

  #fill(record: RecordType): void {
    const { fields } = record.source;
    if (!Array.isArray(fields)) throw invalid(record.fullName, '"fields" must be an array');
    const names = new Set<string>();
    for (const json of fields) {
      if (!isObject(json)) throw invalid(record.fullName, `a field must be an object, but is ${describeValue(json)}`);
      const { name, order = 'ascending' } = json;
      this.#checkName(name, "a field's name", record.fullName);
      const where = `field ${quote(name)} of ${record.fullName}`;
      if (names.has(name)) throw invalid(where, 'two fields have this name');
      names.add(name);
      if (!this.#lenient && !(typeof order === 'string' && /^(ascending|descending|ignore)$/i.test(order))) {
        throw invalid(where, `"order" must be ascending, descending or ignore, but is ${describeValue(order)}`);
      }
      const type = this.#type(json.type, record.namespace, where);
      const fallback = readDefault(type, json.default);
      const aliases = this.#aliases(json, where);
      (record.fields as Field[]).push({ name, type, aliases, doc: docOf(json), default: fallback, source: json });
    }
  }

  #checkDefaults(record: RecordType): void {
    for (const field of record.fields) {
      if (field.default === undefined || isValidDefault(field.type, field.default)) continue;
      const problem = `its default, ${describeValue(field.default)}, does not fit ${typeLabel(field.type)}`;
      throw invalid(`field ${quote(field.name)} of ${record.fullName}`, problem);
    }
  }

  #type(json: unknown, namespace: string | undefined, where: string): AvroType {
    if (Array.isArray(json)) {
      const branches = json.map((branch) => this.#type(branch, namespace, where));
      return unionOf(branches, where);
    }
    const source = typeof json === 'string' ? { type: json } : json;
    if (!isObject(source)) {
      throw invalid(where, `a type must be a name, an object or an array, but is ${describeValue(json)}`);
    }
    const { type } = source;
    if (isPrimitiveKind(type)) return { kind: type, logical: readLogicalType(source, type), source };
    if (typeof type !== 'string') {
      if (this.#lenient && type !== undefined) return this.#type(type, namespace, where);
      throw invalid(where, `"type" must be the name of a type, but is ${describeValue(type)}`);
    }
    if (typeof json === 'string') return this.#lookUp(json, namespace, where);
    if (type === 'array')
      return { kind: type, items: this.#type(source.items, namespace, `"items" in ${where}`), source };
    if (type === 'map')
      return { kind: type, values: this.#type(source.values, namespace, `"values" in ${where}`), source };
    if (!isDefinition(source)) return this.#lookUp(type, namespace, where);
    const declared = this.#byJson.get(source);
    if (declared === undefined) throw invalid(where, `the ${type} needs a "name"`);
    return this.#byName.get(declared.fullName) as NamedType;
  }

  #lookUp(written: string, namespace: string | undefined, where: string): NamedType {
    const candidates = candidateNames(written, namespace);
    const type = candidates.map((name) => this.#byName.get(name) ?? this.#supplied.get(name)).find(Boolean);
    if (type !== undefined) return type;
    if (isDefinition({ type: written }) || written === 'array' || written === 'map') {
      throw invalid(where, `"${written}" is not a type by itself; write "type": { "type": "${written}", … }`);
    }
    if (written === 'object')
      throw invalid(where, 'Avro has "record" and "map" but no "object"; is this a JSON Schema?');
    const nearest = nearestName(written, [...PRIMITIVE_KINDS, ...this.#byName.keys()]);
    throw new SerializationError(
      'MISSING_REFERENCE',
      `The Avro schema uses the type ${quote(candidates[0] as string, 200)} at ${where}, but neither it nor its ` +
        `references define that.${nearest === undefined ? '' : ` The nearest known type is "${nearest}".`}`,
    );
  }
}

/** The texts of a document and of all that it refers to, its own first. */
export function documentTexts(document: SchemaDocument): string[] {
  return [...new Set(documentsOf(document).map(({ text }) => text))];
}

/** The type that a schema describes. Throws `INVALID_SCHEMA`, or `MISSING_REFERENCE` for a name that nothing defines. */
export function parseAvroSchema(document: SchemaDocument, options: ParseOptions = {}): AvroType {
  return new SchemaParser(options).parse(documentTexts(document).map((text) => parseSchemaJson(text)));
}
