import { messageOf, type SchemaDocument } from '@serdes-kit/core';
import avsc from 'avsc';

/** Parses as those clients do: each reference before the text that uses it, into one table of names. */
export function avscWarnings(root: SchemaDocument): string[] {
  const registry = {};
  const seen = new Set<string>();
  function parse({ text, references }: SchemaDocument): void {
    if (seen.has(text)) return;
    seen.add(text);
    for (const { schema } of references) parse(schema);
    avsc.Type.forSchema(JSON.parse(text), { registry });
  }
  try {
    parse(root);
    return [];
  } catch (error) {
    return [`would be refused by avsc, on which other Node clients run: ${messageOf(error).slice(0, 200)}`];
  }
}
