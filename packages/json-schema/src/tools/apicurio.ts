import { isObject, parseSchemaText, referredTo, type SchemaDocument, sortedJson } from '@serdes-kit/core';
import type { ApicurioRules } from '@serdes-kit/core/format';
import { loadFacet, registryDifferences, registryDraft, rootOf } from '../compatibility/index.ts';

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

export const apicurio: ApicurioRules = {
  claims(text) {
    const json = parseSchemaText(text);
    return isObject(json) && (String(json.$schema).includes('json-schema.org') || 'properties' in json);
  },
  canonical: (text) => sortedJson(parseSchemaText(text)),
  checkSyntax: ({ text }) => void parseSchemaText(text),
  checkFully,
  incompatibilities: (reader, writer) => registryDifferences(reader, writer),
  unreadable: { status: 500, name: 'Schema' },
};
