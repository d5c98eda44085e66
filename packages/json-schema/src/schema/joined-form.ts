// How a text looks once the others of its cycle have been written into it, and how to know the schema again there.
import { isObject, Pairs, type SchemaDocument, sortedJson } from '@serdes-kit/core';
import { type IndexedDocument, type Location, topOf } from './indexed-document.ts';
import { SchemaSet } from './schema-set.ts';
import { isMadeUp } from './uri.ts';

/** Starts the name of each part among the definitions of the text that holds it. */
export const PART_PREFIX = 'part-';
export const REFERENCE_KEYWORDS: readonly string[] = ['$ref', '$dynamicRef'];
/** These say where a schema is, and so may change when it moves. */
export const PLACE_KEYWORDS: readonly string[] = ['$id', 'id', '$schema', '$anchor'];

const IN_PART = new RegExp(`^/(definitions|\\$defs)/(${PART_PREFIX}[^/]+)`);

function childOf(place: Location, key: string): Location {
  return place.resource.document.child(place, key);
}

/** The top of the file that a place came from. */
function originalTop({ pointer, resource }: Location): Location {
  const keys = IN_PART.exec(pointer)?.slice(1) ?? [];
  return keys.reduce(childOf, topOf(resource.document.top));
}

class Comparison {
  readonly #ours: SchemaSet;
  readonly #theirs: SchemaSet;
  readonly #pending: [Location, Location][] = [];
  readonly #met = new Pairs<unknown>();
  readonly #schemas = new Map<IndexedDocument, Set<unknown>>();

  constructor(local: SchemaDocument, stored: SchemaDocument) {
    this.#ours = new SchemaSet(local);
    this.#theirs = new SchemaSet(stored);
  }

  run(): boolean {
    this.#pending.push([topOf(this.#ours.root.top), topOf(this.#theirs.root.top)]);
    for (const [our, their] of this.#pending) if (!this.#isSameHere(our, their)) return false;
    return true;
  }

  #isSchema({ schema, resource: { document } }: Location): boolean {
    if (!this.#schemas.has(document)) this.#schemas.set(document, new Set(document.objects.map((at) => at.schema)));
    return this.#schemas.get(document)?.has(schema) === true;
  }

  #isSameHere(our: Location, their: Location): boolean {
    const [mine, other] = [our.schema, their.schema] as Record<string, unknown>[];
    if (!(mine instanceof Object && other instanceof Object) || Array.isArray(mine) !== Array.isArray(other)) {
      return sortedJson(mine) === sortedJson(other);
    }
    if (!this.#met.add(mine, other)) return true;
    if (our.resource.dialect.draft !== their.resource.dialect.draft) return false;
    const isSchema = this.#isSchema(our);
    return Object.keys({ ...mine, ...other }).every((key) => {
      const [left, right] = [childOf(our, key), childOf(their, key)];
      const [was, is] = [left.schema, right.schema];
      if (isSchema && REFERENCE_KEYWORDS.includes(key) && typeof was === 'string' && typeof is === 'string') {
        return this.#follow(this.#ours.tryResolve(was, our), this.#theirs.tryResolve(is, their));
      }
      const hasMoved = IN_PART.test(their.pointer) || (typeof is === 'string' && isMadeUp(is));
      if (isSchema && hasMoved && PLACE_KEYWORDS.includes(key) && typeof (was ?? is) === 'string') return true;
      if (was === undefined && isObject(is)) {
        const holdsParts = (name: string): boolean => IN_PART.test(childOf(right, name).pointer);
        if (!IN_PART.test(their.pointer) && (IN_PART.test(right.pointer) || Object.keys(is).some(holdsParts))) {
          return IN_PART.test(right.pointer) || Object.keys(is).every(holdsParts);
        }
      }
      this.#pending.push([left, right]);
      return true;
    });
  }

  /** A part that the application lacks is taken from the registry, so any will do. */
  #follow(our: Location | undefined, their: Location | undefined): boolean {
    if (our === undefined || their === undefined) return our === undefined;
    this.#pending.push([our, their], [originalTop(our), originalTop(their)]);
    return true;
  }
}

/** Whether `stored` is `local` with some of its parts written into others: the same JSON, wherever each `$ref` leads. */
export function isJoinedForm(local: SchemaDocument, stored: SchemaDocument): boolean {
  return new Comparison(local, stored).run();
}
