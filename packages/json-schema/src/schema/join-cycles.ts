import {
  cycleOf,
  documentsOf,
  isObject,
  type LocalReference,
  type LocalSchema,
  leadsIntoCycle,
  mapParts,
  SerializationError,
} from '@serdes-kit/core';
import { schemaText } from '@serdes-kit/schema-resolver/internal';
import { isRefAlone } from './dialects.ts';
import { type IndexedDocument, idOf, type Location } from './indexed-document.ts';
import { isJoinedForm, PART_PREFIX, PLACE_KEYWORDS, REFERENCE_KEYWORDS } from './joined-form.ts';
import { SchemaSet } from './schema-set.ts';
import { isMadeUp, relativeUri, resolveUri, withoutFragment } from './uri.ts';

type Json = Record<string, unknown>;

const DYNAMIC_KEYWORDS = ['$dynamicRef', '$dynamicAnchor', '$recursiveRef', '$recursiveAnchor'];

/** Whether its meaning would stay if it were a plain subschema of `head`. */
function fitsInto(head: IndexedDocument, { top, objects }: IndexedDocument): boolean {
  const isPlain = ({ resource, schema }: Location): boolean =>
    resource === top && !DYNAMIC_KEYWORDS.some((keyword) => keyword in (schema as Json));
  return top.dialect === head.top.dialect && objects.every(isPlain);
}

/** Writes the texts of one cycle into the definitions of the first. */
class Joiner {
  readonly #set: SchemaSet;
  readonly #all: readonly LocalReference[];
  readonly #head: IndexedDocument;
  readonly #holder: string;
  /** Each of the others, with its name among the definitions. */
  readonly #parts = new Map<IndexedDocument, string>();
  /** Every tool can follow a pointer. A part keeps an `$id` only where its draft or its dynamic scope needs that. */
  readonly #keepsIds: boolean;
  readonly #references = new Map<string, LocalReference>();

  constructor(root: LocalSchema, cycle: readonly LocalSchema[]) {
    this.#set = new SchemaSet(root);
    this.#all = documentsOf(root).flatMap((part) => part.references);
    const documents = cycle.map((part) => this.#set.documentOf(part));
    const head = documents[0] as IndexedDocument;
    this.#head = head;
    this.#holder = isRefAlone(head.top.dialect) ? 'definitions' : '$defs';
    this.#keepsIds = !documents.every((document) => fitsInto(head, document));
    const taken = new Set(Object.keys(Object((head.top.schema as Json)[this.#holder])));
    for (const part of documents.slice(1)) {
      let name = PART_PREFIX + part.top.uri.replace(/.*[/:]/, '').replace(/[^\w.-]/g, '_');
      while (taken.has(name)) name += '_';
      taken.add(name);
      this.#parts.set(part, name);
    }
  }

  join(): Pick<LocalSchema, 'text' | 'references'> {
    const documents = [this.#head, ...this.#parts.keys()];
    // All are worked out first, as a reference may lead through an id that is about to go.
    const edits = documents.flatMap(({ objects }) =>
      objects.flatMap((place) =>
        [...REFERENCE_KEYWORDS, '$schema'].flatMap((keyword) => {
          const json = place.schema as Json;
          const text = json[keyword];
          return typeof text === 'string' ? [{ json, keyword, text: this.#redirect(keyword, text, place) }] : [];
        }),
      ),
    );
    for (const { json, keyword, text } of edits) json[keyword] = text;
    for (const document of documents) this.#relocate(document);
    const top = this.#head.top.schema as Json;
    const parts = [...this.#parts].map(([part, name]) => [name, part.top.schema]);
    if (parts.length > 0) top[this.#holder] = { ...(top[this.#holder] as Json), ...Object.fromEntries(parts) };
    return { text: schemaText(top), references: [...this.#references.values()] };
  }

  /** The reference as the joined text has it. One that leaves that text is noted among its references. */
  #redirect(keyword: string, text: string, place: Location): string {
    const from = place.resource.document;
    const target = this.#set.tryResolve(text, place);
    if (target === undefined) return text;
    const to = target.resource.document;
    const fragment = text.slice(withoutFragment(text).length);
    if (to !== this.#head && !this.#parts.has(to)) return this.#leave(text, fragment, place, to);
    if (keyword === '$schema' || (text === fragment && (this.#keepsIds || from === this.#head))) return text;
    if (this.#keepsIds) return `${this.#set.findResource(text, place.resource)?.uri}${fragment}`;
    const start = to === this.#head ? '' : `/${this.#holder}/${this.#parts.get(to)}`;
    return `#${encodeURI(start + target.pointer).replaceAll('#', '%23')}`;
  }

  #leave(text: string, fragment: string, { resource }: Location, to: IndexedDocument): string {
    const reference = this.#all.find(({ schema }) => schema === to.source);
    // The drafts' meta-schemas are built in.
    if (reference === undefined) return text;
    const { top } = this.#head;
    const uri = resolveUri(text, resource.uri);
    const absolute = URL.canParse(text) ? text : uri + fragment;
    const isUnmoved = this.#keepsIds || resource === top || URL.canParse(text);
    const written = isUnmoved ? text : (relativeUri(uri, top.uri) ?? uri) + fragment;
    const name = this.#keepsIds || URL.canParse(idOf(top.schema, top.dialect)) ? absolute : written;
    this.#references.set(name, { name, artifactId: reference.artifactId, schema: reference.schema });
    return written;
  }

  #relocate(document: IndexedDocument): void {
    const { top, objects } = document;
    const json = top.schema as Json;
    if (this.#keepsIds) {
      if (document === this.#head && !isMadeUp(top.uri) && URL.canParse(idOf(json, top.dialect))) return;
      json.$id = top.uri;
      if (top.dialect.draft === 4) json.id = top.uri;
    } else if (document !== this.#head) {
      for (const { schema } of objects) {
        if (!isObject(schema)) continue;
        for (const keyword of PLACE_KEYWORDS) if (typeof schema[keyword] === 'string') delete schema[keyword];
      }
    }
  }
}

/** The same schema, in which each text of a cycle holds the others of that cycle among its definitions. */
export function joinCycles(root: LocalSchema): LocalSchema {
  if (!leadsIntoCycle(root)) return root;
  const joined = mapParts(root, (part) => {
    const cycle = cycleOf(part);
    return cycle.length === 0 ? part : { ...part, ...new Joiner(root, cycle).join() };
  });
  if (isJoinedForm(root, joined)) return joined;
  const problem =
    'The files of this schema refer to each other in a cycle, which would harm the registry, and cannot be joined';
  throw new SerializationError(
    'INVALID_SCHEMA',
    `${problem} as they are. Give them one "$schema", or make them one file.`,
  );
}
