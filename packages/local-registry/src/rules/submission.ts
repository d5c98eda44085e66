import type { SchemaDocument } from '@serdes-kit/schema-resolver/internal';
import { Problem } from '../problem.ts';
import type { Artifact, Content, NewContent, Reference } from '../store/model.ts';
import type { Store } from '../store/store.ts';

/** A version that the rules are asked about. */
export interface Submission {
  readonly artifact: Artifact;
  readonly content: NewContent;
  /** The text with those of its references that exist. */
  readonly document: SchemaDocument;
}

export function toSubmission(store: Store, artifact: Artifact, content: NewContent): Submission {
  const documents = new Map<Content, SchemaDocument>();

  function documentOf(stored: Content): SchemaDocument {
    const known = documents.get(stored);
    if (known !== undefined) return known;
    const document = { text: stored.text, references: [] as SchemaDocument['references'] };
    documents.set(stored, document);
    document.references = resolve(stored.references);
    return document;
  }

  function resolve(references: readonly Reference[]): SchemaDocument['references'] {
    return references.flatMap((reference) => {
      const target = store.referredTo(reference);
      return target === undefined ? [] : [{ name: reference.name, schema: documentOf(target.content) }];
    });
  }

  return { artifact, content, document: { text: content.text, references: resolve(content.references) } };
}

/** A rule's setting is not checked when it is saved; a wrong one fails every later write. */
export function readSetting<T extends string>(setting: string, choices: readonly T[]): T {
  if (choices.includes(setting as T)) return setting as T;
  throw new Problem(500, 'IllegalArgument', `A rule is set to '${setting}', which is none of ${choices.join(', ')}.`);
}

export function unsupportedType(rule: string, artifactType: string): Problem {
  return new Problem(
    501,
    'NotImplemented',
    `The local registry does not implement the ${rule} rule for ${artifactType}.`,
  );
}
