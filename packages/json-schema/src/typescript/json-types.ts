import { isObject, type SchemaDocument } from '@serdes-kit/core';
import type { Declarations } from '@serdes-kit/core/typescript';
import { type Alternatives, intersection, UNKNOWN } from '@serdes-kit/core/typescript';
import { isSameDocument } from '@serdes-kit/schema-resolver/internal';
import { type Location, topOf } from '../schema/indexed-document.ts';
import { SchemaSet } from '../schema/schema-set.ts';
import { arrayOf, childrenAt, type Keywords, keywordsAt, literalOf, objectOf, typeNamesOf } from './json-shapes.ts';

interface Declared {
  readonly source: SchemaDocument;
  readonly pointer: string;
  readonly name: string;
}

function lastName(path: string): string {
  return (path.split(/[/#:]/).findLast((part) => part !== '') ?? '').replace(/(\.schema)?\.json$/i, '');
}

function staysSafe({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Keywords): boolean {
  const isSafe = (bound: unknown): boolean => typeof bound === 'number' && Math.abs(bound) <= Number.MAX_SAFE_INTEGER;
  return [minimum, exclusiveMinimum].some(isSafe) && [maximum, exclusiveMaximum].some(isSafe);
}

/** Declares the types of the values that `JsonSchemaDeserializer` returns. What a type cannot say is left out. */
export class JsonTypes {
  readonly #declarations: Declarations;
  readonly #anyNumber: Alternatives;
  readonly #declared: Declared[] = [];
  /** For each name, those that it stands for with no object or array between. TypeScript refuses a cycle of these. */
  readonly #aliases = new Map<string, Set<string>>();

  constructor(declarations: Declarations, anyNumber: Alternatives) {
    this.#declarations = declarations;
    this.#anyNumber = anyNumber;
  }

  /** Gives the name of the schema's type: its title, or `label`. */
  declare(schema: SchemaDocument, label: string): string {
    const set = new SchemaSet(schema);
    return this.#nameOf(set, topOf(set.root.top), label);
  }

  #nameOf(set: SchemaSet, place: Location, label: string): string {
    const { pointer, schema, resource } = place;
    const { source } = resource.document;
    const known = this.#declared.find(
      (other) => other.pointer === pointer && other.source.text === source.text && isSameDocument(other.source, source),
    );
    if (known !== undefined) return known.name;
    const { title, description } = isObject(schema) ? schema : ({} as Keywords);
    const names = pointer === '' ? [title, lastName(label)] : [lastName(pointer)];
    const name = this.#declarations.add({
      names: names.filter((candidate) => typeof candidate === 'string'),
      doc: description,
      body: () => {
        if (pointer === '') this.#declareDefinitions(set, place);
        return this.#type(set, place, name);
      },
    });
    this.#declared.push({ source, pointer, name });
    return name;
  }

  /** A file of definitions is there for them, whether or not it uses them itself. */
  #declareDefinitions(set: SchemaSet, top: Location): void {
    for (const keyword of ['definitions', '$defs']) {
      for (const [key, definition] of childrenAt(top, keyword)) this.#nameOf(set, definition, key);
    }
  }

  #reference(set: SchemaSet, place: Location, reference: string, owner: string | undefined): Alternatives {
    let target: Location;
    try {
      target = set.resolve(reference, place);
    } catch (error) {
      // A definition that nothing uses may have a dead reference, and the schema still works.
      if (/^\/(definitions|\$defs)\//.test(place.pointer)) return UNKNOWN;
      throw error;
    }
    const name = this.#nameOf(set, target, reference);
    if (owner === undefined) return [name];
    const reached = new Set([name]);
    for (const alias of reached) for (const next of this.#aliases.get(alias) ?? []) reached.add(next);
    if (reached.has(owner)) return UNKNOWN;
    this.#aliases.set(owner, (this.#aliases.get(owner) ?? new Set<string>()).add(name));
    return [name];
  }

  /** `owner` is the declaration whose whole type this is part of. `outer` is the `type` of the schema around a branch. */
  #type(set: SchemaSet, place: Location, owner?: string, outer?: readonly string[]): Alternatives {
    if (!isObject(place.schema)) return place.schema === false ? [] : UNKNOWN;
    const keywords = keywordsAt(place);
    if ('const' in keywords) return [literalOf(keywords.const)];
    if (Array.isArray(keywords.enum)) return keywords.enum.map(literalOf);
    const typeNames = typeNamesOf(keywords, outer);
    const branches = (keyword: string): Alternatives[] =>
      keyword in keywords
        ? childrenAt(place, keyword).map(([, branch]) => this.#type(set, branch, owner, typeNames ?? outer))
        : [];
    return intersection([
      typeof keywords.$ref === 'string' ? this.#reference(set, place, keywords.$ref, owner) : UNKNOWN,
      typeNames?.flatMap((name) => this.#ofType(set, place, name)) ?? UNKNOWN,
      ...branches('allOf'),
      ...['anyOf', 'oneOf'].filter((keyword) => keyword in keywords).map((keyword) => branches(keyword).flat()),
    ]);
  }

  #ofType(set: SchemaSet, place: Location, name: string): Alternatives {
    const typeAt = (inner: Location): Alternatives => this.#type(set, inner);
    if (name === 'object') return [objectOf(place, typeAt)];
    if (name === 'array') return [arrayOf(place, typeAt)];
    if (name === 'number' || name === 'integer') return staysSafe(keywordsAt(place)) ? ['number'] : this.#anyNumber;
    return ['string', 'boolean', 'null'].includes(name) ? [name] : UNKNOWN;
  }
}
