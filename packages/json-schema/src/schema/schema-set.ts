import { documentsOf, quote, type SchemaDocument, SerializationError } from '@serdes-kit/core';
import { DEFAULT_DIALECT } from './dialects.ts';
import {
  IndexedDocument,
  type Location,
  type Mention,
  parseJsonSchema,
  type Resource,
  topOf,
} from './indexed-document.ts';
import { metaSchemaText } from './meta-schemas.ts';
import { absoluteForm, fragmentOf, ROOT_URI, resolveUri, withoutFragment } from './uri.ts';

/** A document under the name by which another refers to it. */
interface Entry {
  readonly owner: IndexedDocument;
  /** Without its fragment. */
  readonly name: string;
  readonly uri: string;
  readonly target: IndexedDocument;
}

function allReferences(root: SchemaDocument): SchemaDocument['references'] {
  return documentsOf(root).flatMap((document) => document.references);
}

function byUri(entries: readonly Entry[], uri: string): Resource | undefined {
  return (
    entries.find((entry) => entry.uri === uri)?.target.top ??
    entries.find(({ target }) => target.identified.has(uri))?.target.identified.get(uri)
  );
}

/** The vendor's libraries ask only that a `$ref` ends in the reference's name. The longest such name wins. */
function byEnding(entries: readonly Entry[], uri: string): Resource | undefined {
  return entries
    .filter(({ name }) => uri.endsWith(`/${name}`) || uri.endsWith(`:${name}`))
    .sort((first, second) => second.name.length - first.name.length)[0]?.target.top;
}

/** A schema with every document that it refers to. Resolves a `$ref` among them, and never from the network. */
export class SchemaSet {
  readonly root: IndexedDocument;
  readonly #documents = new Map<SchemaDocument, IndexedDocument>();
  readonly #entries: Entry[] = [];
  readonly #metaSchemas = new Map<string, IndexedDocument>();
  readonly #source: SchemaDocument;

  constructor(source: SchemaDocument, label = 'The schema') {
    this.#source = source;
    this.root = this.#index(source, label, ROOT_URI, undefined);
    this.#documents.set(source, this.root);
    // Nearest first, so that of two versions of one schema each document finds its own.
    for (const owner of this.#documents.values()) {
      for (const { name, schema } of owner.source.references) this.add(owner, name, schema);
    }
  }

  /** `source` must be the root, or a schema that it refers to. */
  documentOf(source: SchemaDocument): IndexedDocument {
    return this.#documents.get(source) as IndexedDocument;
  }

  /** Makes `source` what `owner` means by `name`. */
  add(owner: IndexedDocument, name: string, source: SchemaDocument, base: string = owner.top.uri): IndexedDocument {
    const uri = resolveUri(name, base);
    const label = `The schema ${quote(withoutFragment(name), 200)}`;
    const target = this.#documents.get(source) ?? this.#index(source, label, uri, owner);
    this.#documents.set(source, target);
    this.#entries.push({ owner, name: withoutFragment(name), uri, target });
    return target;
  }

  #index(source: SchemaDocument, label: string, uri: string, owner: IndexedDocument | undefined): IndexedDocument {
    const dialect = owner?.top.dialect ?? DEFAULT_DIALECT;
    return new IndexedDocument(source, { label, uri, dialect, findMetaSchema: (name) => this.#findMetaSchema(name) });
  }

  #findMetaSchema(uri: string): unknown {
    const found = allReferences(this.#source).find(({ name }) => withoutFragment(name) === withoutFragment(uri));
    return found && parseJsonSchema(found.schema.text, `The meta-schema ${quote(uri, 200)}`);
  }

  /** The resource that a reference names among the document itself and its own references. */
  findNearby(reference: string, from: Resource): Resource | undefined {
    const name = withoutFragment(reference);
    const uri = resolveUri(name, from.uri);
    if (name === '') return from;
    const { document } = from;
    const own = this.#entries.filter(({ owner }) => owner === document);
    // By name before by `$id`: two references may hold two versions of one `$id`.
    return (
      document.identified.get(uri) ??
      own.find((entry) => entry.uri === uri)?.target.top ??
      own.find((entry) => entry.name === name)?.target.top ??
      byUri(own, uri)
    );
  }

  /** As `findNearby`, then among all documents: people also list every part on the root, under its name from there. */
  findResource(reference: string, from: Resource): Resource | undefined {
    const name = withoutFragment(reference);
    const uri = resolveUri(name, from.uri);
    const entries = this.#entries;
    return (
      this.findNearby(reference, from) ??
      this.root.identified.get(uri) ??
      byUri(entries, uri) ??
      entries.find((entry) => resolveUri(entry.name, this.root.top.uri) === uri)?.target.top ??
      entries.find((entry) => entry.name === name)?.target.top ??
      this.#builtIn(uri) ??
      byEnding(
        entries.filter(({ owner }) => owner === from.document),
        uri,
      )
    );
  }

  #builtIn(uri: string): Resource | undefined {
    let document = this.#metaSchemas.get(uri);
    if (document === undefined) {
      const text = metaSchemaText(uri);
      if (text === undefined) return undefined;
      document = this.#index({ text, references: [] }, 'The meta-schema', uri, undefined);
      this.#metaSchemas.set(uri, document);
    }
    return document.top;
  }

  /** The document that a mention leads to, unless that is missing or built in. */
  targetOf({ text, location }: Mention): IndexedDocument | undefined {
    const target = this.findResource(text, location.resource)?.document;
    return target !== undefined && this.#documents.has(target.source) ? target : undefined;
  }

  /** The place that a reference at `from` leads to. Throws `MISSING_REFERENCE`. */
  resolve(reference: string, from: Location): Location {
    const resource = this.findResource(reference, from.resource);
    const target = resource && locate(resource, fragmentOf(reference));
    if (target?.schema !== undefined) return target;
    const guess = this.#guess(reference, from.resource);
    if (guess !== undefined) return guess;
    const { document } = from.resource;
    const why =
      resource === undefined
        ? 'which is not among its references. A $ref is never fetched from the network'
        : `but ${resource.document === document ? 'it' : 'that schema'} has no such part`;
    const problem = `${document.label} refers at #${from.pointer} to ${quote(reference, 200)}, ${why}.`;
    throw new SerializationError(resource?.document === document ? 'INVALID_SCHEMA' : 'MISSING_REFERENCE', problem);
  }

  /** As `resolve`, but `undefined` for a reference that leads nowhere. */
  tryResolve(reference: string, from: Location): Location | undefined {
    try {
      return this.resolve(reference, from);
    } catch (error) {
      if (error instanceof SerializationError) return undefined;
      throw error;
    }
  }

  /** What a reference that leads nowhere by the specification must mean, in the ways that generators get it wrong. */
  #guess(reference: string, { document, uri }: Resource): Location | undefined {
    const identified = document.looselyIdentified.get(absoluteForm(reference, uri));
    if (identified !== undefined || !reference.startsWith('#')) return identified;
    // A pointer that is meant from the top, though a subschema around it has an `$id`, or that lacks its first slash.
    return locate(document.top, fragmentOf(reference).replace(/^(?=[^/]+\/)/, '/'));
  }
}

function locate(resource: Resource, fragment: string): Location | undefined {
  if (fragment === '') return topOf(resource);
  if (!fragment.startsWith('/')) return resource.anchors.get(fragment);
  let location = topOf(resource);
  for (const segment of fragment.slice(1).split('/')) {
    location = resource.document.child(location, segment.replaceAll('~1', '/').replaceAll('~0', '~'));
  }
  if (location.schema !== undefined) return location;
  // `#/` is a common slip for `#`, and generators write ids such as `#/properties/name`.
  return fragment === '/' ? topOf(resource) : resource.anchors.get(fragment);
}
