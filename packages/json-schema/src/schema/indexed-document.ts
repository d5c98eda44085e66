import {
  describeValue,
  isObject,
  jsonPointer,
  parseSchemaText,
  type SchemaDocument,
  SerializationError,
} from '@serdes-kit/core';
import { type Dialect, dialectNamed, draftNamed, isRefAlone } from './dialects.ts';
import { absoluteForm, fragmentOf, resolveUri, withoutFragment } from './uri.ts';

/** The dynamic anchor that stands for `$recursiveAnchor`. No real anchor can have this name. */
export const RECURSIVE_ANCHOR = '';

/** A place in a document. */
export interface Location {
  readonly schema: unknown;
  /** A JSON Pointer from the top of the document. */
  readonly pointer: string;
  readonly resource: Resource;
}

/** A document's top level, or a subschema with its own `$id`: what a URI without a fragment names. */
export interface Resource {
  readonly uri: string;
  readonly dialect: Dialect;
  readonly document: IndexedDocument;
  readonly schema: unknown;
  readonly pointer: string;
  readonly anchors: Map<string, Location>;
  readonly dynamicAnchors: Map<string, Location>;
}

/** A `$ref` or `$dynamicRef`, or the `$schema` of a dialect of the user's own, that may lead to another document. */
export interface Mention {
  readonly keyword: string;
  readonly text: string;
  readonly location: Location;
}

const SCHEMA_MAPS = new Set('properties patternProperties definitions $defs dependencies dependentSchemas'.split(' '));
const SCHEMA_HOLDERS = new Set(
  'allOf anyOf oneOf not if then else items prefixItems additionalItems contains unevaluatedItems additionalProperties propertyNames unevaluatedProperties contentSchema'.split(
    ' ',
  ),
);
const DATA_KEYWORDS = new Set(['const', 'enum', 'default', 'examples', 'example']);

/** `label` starts the sentence of an error. */
export function parseJsonSchema(text: string, label: string): unknown {
  const schema = parseSchemaText(text, { label });
  if (typeof schema === 'boolean' || isObject(schema)) return schema;
  throw new SerializationError(
    'INVALID_SCHEMA',
    `${label} must be an object or a boolean, but is ${describeValue(schema)}.`,
  );
}

export function topOf(resource: Resource): Location {
  return { schema: resource.schema, pointer: resource.pointer, resource };
}

interface DocumentContext {
  /** How errors name the document, as the start of a sentence. */
  readonly label: string;
  /** Where it was found, which is its base unless it has an `$id`. */
  readonly uri: string;
  /** For when it has no `$schema`. */
  readonly dialect: Dialect;
  readonly findMetaSchema: (uri: string) => unknown;
}

/** One schema text, with the ids, anchors and references in it. */
export class IndexedDocument {
  readonly source: SchemaDocument;
  readonly label: string;
  readonly top: Resource;
  /** The resources that have an `$id`, by URI. */
  readonly identified: Map<string, Resource> = new Map();
  /** The places with an id that their draft does not count, such as draft 4's `id` with no `$schema`, by its URI. */
  readonly looselyIdentified: Map<string, Location> = new Map();
  readonly mentions: Mention[] = [];
  /** Every object that is, or may be, a schema. */
  readonly objects: Location[] = [];
  readonly #embedded = new Map<unknown, Resource>();
  readonly #findMetaSchema: (uri: string) => unknown;

  constructor(source: SchemaDocument, context: DocumentContext) {
    this.source = source;
    this.label = context.label;
    this.#findMetaSchema = context.findMetaSchema;
    this.top = this.#addResource(parseJsonSchema(source.text, context.label), '', context);
    this.#visit(topOf(this.top), true);
  }

  /** The location that a key or an index leads to. */
  child(parent: Location, key: string | number): Location {
    const holder = parent.schema;
    const isThere = typeof holder === 'object' && holder !== null && Object.hasOwn(holder, key);
    const schema = isThere ? (holder as Record<string, unknown>)[key] : undefined;
    return {
      schema,
      pointer: parent.pointer + jsonPointer([key]),
      resource: this.#embedded.get(schema) ?? parent.resource,
    };
  }

  #addResource(schema: unknown, pointer: string, outer: { uri: string; dialect: Dialect }): Resource {
    const $schema = isObject(schema) ? schema.$schema : undefined;
    const dialect = typeof $schema === 'string' ? dialectNamed($schema, this.#findMetaSchema) : outer.dialect;
    const id = withoutFragment(idOf(schema, dialect));
    const uri = resolveUri(id, outer.uri);
    const resource = { uri, dialect, document: this, schema, pointer, anchors: new Map(), dynamicAnchors: new Map() };
    if (id !== '' && !this.identified.has(uri)) this.identified.set(uri, resource);
    return resource;
  }

  /** `isSchema` is false under an unknown keyword: an `$id` there names nothing, but a pointer can still lead to a `$ref`. */
  #visit(place: Location, isSchema: boolean): void {
    const { schema } = place;
    if (Array.isArray(schema)) {
      for (const index of schema.keys()) this.#visit(this.child(place, index), isSchema);
      return;
    }
    if (!isObject(schema)) return;
    const location = isSchema ? this.#identify(schema, place) : place;
    this.objects.push(location);
    // Under an unknown keyword, `id` is as likely to be a vendor's data.
    if (!('$ref' in schema)) this.#noteLooseId(schema.$id ?? (isSchema ? schema.id : undefined), location);
    for (const [keyword, value] of Object.entries(schema)) {
      if (typeof value === 'string') {
        const isOwnMetaSchema = keyword === '$schema' && isSchema && draftNamed(value) === undefined;
        const isReference = keyword === '$ref' || keyword === '$dynamicRef' || isOwnMetaSchema;
        if (isReference && withoutFragment(value) !== '') this.mentions.push({ keyword, text: value, location });
      } else if (SCHEMA_MAPS.has(keyword) && isObject(value)) {
        const map = this.child(location, keyword);
        for (const name of Object.keys(value)) this.#visit(this.child(map, name), isSchema);
      } else if (!DATA_KEYWORDS.has(keyword)) {
        this.#visit(this.child(location, keyword), isSchema && SCHEMA_HOLDERS.has(keyword));
      }
    }
  }

  #noteLooseId(id: unknown, place: Location): void {
    const uri = typeof id === 'string' ? absoluteForm(id, place.resource.uri) : undefined;
    if (uri !== undefined && !this.looselyIdentified.has(uri)) this.looselyIdentified.set(uri, place);
  }

  #identify(schema: Record<string, unknown>, place: Location): Location {
    let { resource } = place;
    const isTop = place.pointer === '';
    const id = !isTop && isRefAlone(resource.dialect) && '$ref' in schema ? '' : idOf(schema, resource.dialect);
    // Generators often repeat the document's own URI before a fragment, which starts no new resource.
    if (!isTop && resolveUri(id, resource.uri) !== resource.uri) {
      resource = this.#addResource(schema, place.pointer, resource);
      this.#embedded.set(schema, resource);
    }
    const location = { ...place, resource };
    for (const name of [fragmentOf(id), schema.$anchor, schema.$dynamicAnchor]) {
      if (typeof name === 'string' && !resource.anchors.has(name)) resource.anchors.set(name, location);
    }
    if (typeof schema.$dynamicAnchor === 'string') resource.dynamicAnchors.set(schema.$dynamicAnchor, location);
    if (schema.$recursiveAnchor === true && resource.schema === schema) {
      resource.dynamicAnchors.set(RECURSIVE_ANCHOR, location);
    }
    return location;
  }
}

export function idOf(schema: unknown, dialect: Dialect): string {
  if (!isObject(schema)) return '';
  const id = dialect.draft === 4 ? (schema.id ?? schema.$id) : schema.$id;
  return typeof id === 'string' ? id : '';
}
