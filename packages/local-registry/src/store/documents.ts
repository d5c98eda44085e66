import type { SchemaDocument } from '@serdes-kit/core';
import type { NewContent } from './model.ts';
import type { Store } from './store.ts';

/** A text with those of its references that exist, and theirs. */
export function documentOf(store: Store, root: NewContent): SchemaDocument {
  const documents = new Map<NewContent, { text: string; references: SchemaDocument['references'] }>();
  const documentFor = (content: NewContent): SchemaDocument => {
    const document = documents.get(content) ?? { text: content.text, references: [] };
    documents.set(content, document);
    return document;
  };
  const top = documentFor(root);
  // The map grows as references are found.
  for (const [content, document] of documents) {
    document.references = content.references.flatMap((reference) => {
      const target = store.referredTo(reference);
      return target === undefined ? [] : [{ name: reference.name, schema: documentFor(target.content) }];
    });
  }
  return top;
}
