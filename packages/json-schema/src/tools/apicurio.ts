import {
  isObject,
  parseSchemaText,
  quote,
  referredTo,
  type SchemaDocument,
  SerializationError,
  sortedJson,
} from '@serdes-kit/core';
import type { ApicurioRules } from '@serdes-kit/core/format';
import { loadFacet, registryDifferences, registryDraft, rootOf } from '../compatibility/index.ts';
import { missingNames } from '../schema/registry-names.ts';

function referencesIn(json: unknown): string[] {
  if (typeof json !== 'object' || json === null) return [];
  const own = isObject(json) && typeof json.$ref === 'string' ? [json.$ref] : [];
  return [...own, ...Object.values(json).flatMap(referencesIn)];
}

/** A `$ref` as the registry wants its reference to be named: resolved against the schema's id, if it has one. */
function referenceName(reference: string, id: unknown): string {
  if (typeof id !== 'string' || URL.canParse(reference)) return reference;
  if (URL.canParse(reference, id)) return new URL(reference, id).href;
  return reference.startsWith('#') ? id.replace(/#.*/, '') + reference : id.replace(/[^/]*$/, '') + reference;
}

function checkFully(document: SchemaDocument): void {
  const root = rootOf(document);
  const draft = registryDraft(root.keywords.$schema) ?? 7;
  const id = root.keywords[draft === 4 ? 'id' : '$id'];
  const used = new Set(referencesIn(root.json).map((reference) => referenceName(reference, id)));
  const names = [document, ...referredTo(document)].flatMap(({ references }) => references.map(({ name }) => name));
  const unused = names.filter((name) => !used.has(name));
  if (unused.length > 0) throw new Error(`No $ref of this schema uses the references ${unused.join(', ')}.`);
  // A $ref that has no reference stands for a schema that accepts anything.
  loadFacet(root, draft, (reference) => reference.startsWith('#') || names.includes(referenceName(reference, id)));
}

/** Our own resolver finds more than the rule does. */
function checkLookups(document: SchemaDocument): void {
  const root = rootOf(document);
  const { top } = root.location.resource.document;
  const draft = registryDraft(root.keywords.$schema) ?? 4;
  const missing = missingNames(top.document);
  // With no "$schema", the references are named from `$id`, and then sought as in draft 4, which has none.
  const hasLostBase = root.keywords.$schema === undefined && typeof root.keywords.$id === 'string' && !root.keywords.id;
  loadFacet(root, draft, (reference, { location: { resource }, target }) => {
    // It knows a text by its own id, but not with a pointer after that.
    const isOwn = target.location.resource.document === resource.document;
    if ((isOwn && !/.#\//.test(reference)) || registryDraft(reference)) return true;
    if (isOwn && resource.document === top.document) {
      throw new SerializationError(
        'MISSING_REFERENCE',
        `It cannot find ${quote(reference, 200)}. Start it with the "#".`,
      );
    }
    const isLost = hasLostBase && resource === top && !URL.canParse(reference);
    const name = isLost ? reference : missing(reference, resource);
    if (name === undefined) return true;
    const why = isLost ? 'The schema needs a "$schema" beside its "$id"' : 'No reference has that name';
    throw new SerializationError('MISSING_REFERENCE', `It cannot find ${quote(name, 200)}. ${why}.`);
  });
}

export const apicurio: ApicurioRules = {
  claims(text) {
    const json = parseSchemaText(text);
    return isObject(json) && (String(json.$schema).includes('json-schema.org') || 'properties' in json);
  },
  canonical: (text) => sortedJson(parseSchemaText(text)),
  checkSyntax: ({ text }) => void parseSchemaText(text),
  checkFully,
  incompatibilities(reader, writer) {
    const differences = registryDifferences(reader, writer);
    for (const document of [writer, reader]) checkLookups(document);
    return differences;
  },
  // The server tries to fetch what it cannot find.
  unreadable: (error) => ({ status: 500, name: Object(error).code === 'MISSING_REFERENCE' ? 'UncheckedIO' : 'Schema' }),
};
