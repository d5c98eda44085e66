import { documentsOf, leadsIntoCycle, type SchemaDocument } from '@serdes-kit/core';
import { isSameJson } from '@serdes-kit/schema-resolver/internal';
import type { IndexedDocument, Mention } from './indexed-document.ts';
import { isJoinedForm } from './joined-form.ts';
import { SchemaSet } from './schema-set.ts';

function placeOf({ keyword, location }: Mention): string {
  return `${location.pointer}/${keyword}`;
}

/**
 * Whether `stored` is the application's schema: the same JSON, with each `$ref` leading to the same JSON, however the
 * references are named or arranged. A part that the application lacks is taken from the registry, so any will do.
 */
export function isSameSchema(local: SchemaDocument, stored: SchemaDocument): boolean {
  return hasSameParts(local, stored) || (mayHaveCycle(local) && isJoinedForm(local, stored));
}

function mayHaveCycle(local: SchemaDocument): boolean {
  if (leadsIntoCycle(local)) return true;
  const set = new SchemaSet(local);
  const mentions = documentsOf(local).flatMap((part) => set.documentOf(part).mentions);
  return mentions.some(({ text, location }) => set.findResource(text, location.resource) === undefined);
}

function hasSameParts(local: SchemaDocument, stored: SchemaDocument): boolean {
  if (!isSameJson(local.text, stored.text)) return false;
  const [ours, theirs] = [new SchemaSet(local), new SchemaSet(stored)];
  const pairs: [IndexedDocument, IndexedDocument][] = [[ours.root, theirs.root]];
  for (const [our, their] of pairs) {
    const twins = new Map(their.mentions.map((mention) => [placeOf(mention), mention]));
    for (const mention of our.mentions) {
      const ourTarget = ours.targetOf(mention);
      if (ourTarget === undefined) continue;
      const twin = twins.get(placeOf(mention));
      const theirTarget = twin && theirs.targetOf(twin);
      if (theirTarget === undefined) return false;
      if (pairs.some(([left, right]) => left === ourTarget && right === theirTarget)) continue;
      if (!isSameJson(ourTarget.source.text, theirTarget.source.text)) return false;
      pairs.push([ourTarget, theirTarget]);
    }
  }
  return true;
}
