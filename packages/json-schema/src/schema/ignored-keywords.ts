// Keywords that are written in a schema, and that its draft gives no effect.
import { isObject } from '@serdes-kit/core';
import { draftLabel, draftsWith, EVERY_KEYWORD, isRefAlone } from './dialects.ts';
import type { IndexedDocument, Location } from './indexed-document.ts';

export interface IgnoredKeyword {
  readonly keyword: string;
  /** Completes a sentence that has just named the keyword and its place. */
  readonly why: string;
}

/** Generators repeat these beside a `$ref` as a matter of course. */
const HARMLESS_BESIDE_REFERENCE: readonly string[] = ['$ref', 'type', 'format'];

function whyIgnored(keyword: string, schema: Record<string, unknown>, { resource }: Location): string | undefined {
  const { dialect } = resource;
  if (!EVERY_KEYWORD.has(keyword) || dialect.draft === 'unknown') return undefined;
  const draft = draftLabel(dialect.draft);
  if (dialect.keywords.has(keyword)) {
    const isBeside = isRefAlone(dialect) && '$ref' in schema && !HARMLESS_BESIDE_REFERENCE.includes(keyword);
    return isBeside ? `which ${draft} ignores beside a "$ref". Put the "$ref" in an "allOf".` : undefined;
  }
  const drafts = draftsWith(keyword);
  // A meta-schema of the user's own has left it out on purpose.
  if (drafts.includes(dialect.draft)) return undefined;
  const isDeclared = [resource, resource.document.top].some(
    (part) => isObject(part.schema) && '$schema' in part.schema,
  );
  const lack = `which ${draft}${isDeclared ? '' : ' (taken for want of a "$schema")'} lacks, so it is ignored.`;
  const later = drafts.find((other) => other > (dialect.draft as number));
  return later === undefined ? lack : `${lack} It needs the "$schema" of ${draftLabel(later)}.`;
}

export function ignoredKeywords(location: Location): IgnoredKeyword[] {
  const { schema } = location;
  if (!isObject(schema)) return [];
  return Object.keys(schema).flatMap((keyword) => {
    const why = whyIgnored(keyword, schema, location);
    return why === undefined ? [] : { keyword, why };
  });
}

/** A pointer, with the name of its document unless that is `main`. */
export function placeIn({ pointer, resource: { document } }: Location, main: IndexedDocument): string {
  return `#${pointer}${document === main ? '' : ` in ${document.label.replace(/^The/, 'the')}`}`;
}
