// Apicurio's compatibility rule puts all references, nested ones too, into one table by name. It then resolves a part's
// `$ref` against that part's own name, and looks the result up there.
import { documentsOf, type LocalReference, type LocalSchema, partsFirst, type SchemaDocument } from '@serdes-kit/core';
import { type IndexedDocument, idOf, type Resource } from './indexed-document.ts';
import { joinCycles } from './join-cycles.ts';
import { SchemaSet } from './schema-set.ts';
import { fragmentOf, isMadeUp, relativeUri, resolveUri, withoutFragment } from './uri.ts';

/** A name that is taken hides the references of a later schema of that name. */
function tableOf(root: SchemaDocument): string[] {
  const names = new Set<string>();
  const opened = new Set<SchemaDocument>();
  function enter(document: SchemaDocument): void {
    if (opened.has(document)) return;
    opened.add(document);
    for (const { name, schema } of document.references) {
      if (!names.has(name)) enter(schema);
      names.add(name);
    }
  }
  enter(root);
  return [...names];
}

/** Gives the name that the rule would miss for a `$ref` of this schema or of a part, if it would miss one. */
export function missingNames({ source, top }: IndexedDocument): (text: string, from: Resource) => string | undefined {
  const table = tableOf(source);
  const id = idOf(top.schema, top.dialect);
  return (text, from) => {
    const uri = resolveUri(text, from.uri);
    // With no base, nothing is normalised: `./a.json` is not `a.json`.
    const isVerbatim = id === '' && from === top;
    const name = isVerbatim ? withoutFragment(text) : (isMadeUp(uri) && relativeUri(uri, top.uri)) || uri;
    const isIt = (entry: string): boolean =>
      resolveUri(entry, top.uri) === uri &&
      (id !== '' || isVerbatim || !/(^|\/)\.\/|[^./]\/\.\.\//.test(entry)) &&
      (!entry.includes('#') || fragmentOf(entry) === fragmentOf(text));
    return table.some(isIt) ? undefined : name;
  };
}

function indirectReferences(schema: LocalSchema): LocalReference[] {
  if (schema.references.every((to) => to.schema.references.length === 0)) return [];
  const set = new SchemaSet(schema);
  const missing = missingNames(set.root);
  const added = new Map<string, LocalReference>();
  for (const part of documentsOf(schema).slice(1)) {
    for (const mention of set.documentOf(part).mentions) {
      const target = set.targetOf(mention)?.source;
      const reference = part.references.find((to) => to.schema === target);
      const name = mention.keyword === '$ref' ? missing(mention.text, mention.location.resource) : undefined;
      if (reference !== undefined && name !== undefined) added.set(name, { ...reference, name, isIndirect: true });
    }
  }
  return [...added.values()];
}

/** The schema as it is registered: with no cycle, and with each nested part under the name that the rule looks for. */
export function arrange(written: LocalSchema): LocalSchema {
  const joined = joinCycles(written);
  const done = new Map<LocalSchema, LocalSchema>();
  for (const part of partsFirst(joined) ?? []) {
    const references = part.references.map((to) => ({ ...to, schema: done.get(to.schema) as LocalSchema }));
    done.set(part, { ...part, references: [...references, ...indirectReferences({ ...part, references })] });
  }
  return done.get(joined) ?? joined;
}
