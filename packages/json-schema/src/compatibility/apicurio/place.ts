import { isObject, type SchemaDocument } from '@serdes-kit/core';
import { type Location, topOf } from '../../schema/indexed-document.ts';
import { SchemaSet } from '../../schema/schema-set.ts';

interface Graph {
  readonly set: SchemaSet;
  /** By document, then by pointer. */
  readonly places: Map<object, Map<string, Place>>;
}

let lastId = 0;

/** A schema or subschema with an identity: however it is reached, one location is one object. */
export class Place {
  readonly id: number = ++lastId;
  readonly location: Location;
  readonly #graph: Graph;

  private constructor(location: Location, graph: Graph) {
    this.location = location;
    this.#graph = graph;
  }

  static #of(location: Location, graph: Graph): Place {
    const { document } = location.resource;
    const places = graph.places.get(document) ?? new Map<string, Place>();
    const place = places.get(location.pointer) ?? new Place(location, graph);
    graph.places.set(document, places.set(location.pointer, place));
    return place;
  }

  static root(document: SchemaDocument): Place {
    const set = new SchemaSet(document);
    return Place.#of(topOf(set.root.top), { set, places: new Map() });
  }

  get json(): unknown {
    return this.location.schema;
  }

  get keywords(): Readonly<Record<string, unknown>> {
    return isObject(this.json) ? this.json : {};
  }

  at(key: string): Place {
    return Place.#of(this.location.resource.document.child(this.location, key), this.#graph);
  }

  /** What a keyword lists, by name or by position. */
  members(keyword: string): [string, Place][] {
    const value = this.keywords[keyword];
    return typeof value === 'object' ? Object.keys(value ?? {}).map((key) => [key, this.at(keyword).at(key)]) : [];
  }

  /** Where the `$ref` here leads. Nothing is ever fetched: it throws if the graph lacks the target. */
  get target(): Place {
    return Place.#of(this.#graph.set.resolve(this.keywords.$ref as string, this.location), this.#graph);
  }
}
