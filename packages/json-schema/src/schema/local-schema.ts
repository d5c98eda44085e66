import type { LocalSchema, SchemaDocument, SchemaFiles, SchemaSource } from '@serdes-kit/core';
import { sha256 } from '@serdes-kit/core/platform';
import { readSchemaSource } from '@serdes-kit/schema-resolver/internal';
import { type IndexedDocument, idOf, type Mention } from './indexed-document.ts';
import { fileById, fileByPath } from './schema-files.ts';
import { SchemaSet } from './schema-set.ts';
import { ROOT_URI, relativeUri, resolveUri, withoutFragment } from './uri.ts';

const MAX_ARTIFACT_ID_LENGTH = 512;

/** The registry's VALIDITY rule wants the `$ref` as it resolves against the schema's `$id`, fragment included. */
function referenceName({ text, location: { resource } }: Mention): string {
  const { top } = resource.document;
  const uri = resolveUri(text, resource.uri);
  const fragment = text.slice(withoutFragment(text).length);
  if (URL.canParse(text)) return text;
  if (URL.canParse(idOf(top.schema, top.dialect))) return uri + fragment;
  return resource === top ? text : (relativeUri(uri, top.uri) ?? uri) + fragment;
}

/** An id that the registry takes: printable ASCII with no `%`. A name that had to change gets a hash, to stay distinct. */
function artifactIdOf(name: string): string {
  const legal = name.replace(/[^ -$&-~]/g, '_');
  if (legal === name && name.length <= MAX_ARTIFACT_ID_LENGTH && !/^\.*$/.test(name)) return name;
  const hash = sha256(name).slice(0, 12);
  return `${legal.slice(hash.length + 1 - MAX_ARTIFACT_ID_LENGTH)}-${hash}`;
}

/** Gathers the application's schema from the `references` option and from files. */
class PartCollector {
  readonly #set: SchemaSet;
  /** The root's, by its real path. */
  readonly #file: SchemaSource['file'];
  readonly #paths = new Map<SchemaDocument, string>();
  readonly #names = new Map<SchemaDocument, string>();
  readonly #parts = new Map<IndexedDocument, LocalSchema>();

  constructor({ text, file, references }: SchemaSource) {
    const given = [...references].map(([name, part]) => ({ name, schema: { text: part, references: [] } }));
    const root = { text, references: given };
    for (const { name, schema } of given) this.#names.set(schema, name);
    this.#set = new SchemaSet(root, file && `The schema ${file.path}`);
    const real = file && { path: file.among.realPath(file.path), among: file.among };
    this.#file = real;
    if (real !== undefined) this.#paths.set(root, real.path);
    this.#names.set(root, real?.among.relative(real.path, real.path) ?? this.#rootName());
  }

  #rootName(): string {
    const { uri } = this.#set.root.top;
    return relativeUri(uri, ROOT_URI) ?? uri;
  }

  collect(): LocalSchema {
    const root = this.#partOf(this.#set.root);
    // The map grows as parts are found.
    for (const [document, part] of this.#parts) {
      const references = new Map<string, LocalSchema['references'][number]>();
      for (const mention of document.mentions) {
        const target = this.#targetOf(mention, document);
        const isOwnId =
          target === document && document.identified.has(resolveUri(mention.text, mention.location.resource.uri));
        if (target === undefined || isOwnId) continue;
        const name = referenceName(mention);
        const artifactId = artifactIdOf(this.#names.get(target.source) as string);
        references.set(name, { name, artifactId, schema: this.#partOf(target) });
      }
      Object.assign(part, { references: [...references.values()] });
    }
    return root;
  }

  #partOf(document: IndexedDocument): LocalSchema {
    const part = this.#parts.get(document) ?? { text: document.source.text, references: [] };
    this.#parts.set(document, part);
    return part;
  }

  #targetOf(mention: Mention, owner: IndexedDocument): IndexedDocument | undefined {
    const set = this.#set;
    const { text, location } = mention;
    const path = this.#paths.get(owner.source);
    if (path !== undefined && mention.keyword !== '$schema' && set.findNearby(text, location.resource) === undefined) {
      const { path: rootPath, among } = this.#file as NonNullable<SchemaSource['file']>;
      const file =
        fileByPath(mention, path, among) ??
        (set.findResource(text, location.resource) ? undefined : fileById(mention, path, among));
      if (file !== undefined) set.add(owner, text, this.#documentAt(file, rootPath, among), location.resource.uri);
    }
    return set.targetOf(mention);
  }

  #documentAt(file: string, rootPath: string, files: SchemaFiles): SchemaDocument {
    for (const [document, path] of this.#paths) if (path === file) return document;
    const document = { text: files.read(file), references: [] };
    this.#paths.set(document, file);
    this.#names.set(document, files.relative(rootPath, file));
    return document;
  }
}

/** The application's schema in the parts that are registered. A reference that is nowhere to be found is left out. */
export function toLocalSchema(source: SchemaSource): LocalSchema {
  return new PartCollector(source).collect();
}

/** The schema in a file, with the files that it refers to. */
export function loadLocalSchema(path: string): LocalSchema {
  return toLocalSchema(readSchemaSource({ schemaLocation: path }) as SchemaSource);
}
