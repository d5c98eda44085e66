// What is valid in a schema, but does not mean what its author most likely thinks.
import { isObject, misspeltName, quote, reachable, type SchemaDocument } from '@serdes-kit/core';
import { EVERY_KEYWORD } from './schema/dialects.ts';
import { ignoredKeywords, placeIn } from './schema/ignored-keywords.ts';
import { type Location, topOf } from './schema/indexed-document.ts';
import { SchemaSet } from './schema/schema-set.ts';
import { Linker } from './validation/link.ts';
import { children } from './validation/node.ts';

/** Shorter words, such as `note` and `cost`, are a letter away from a keyword by chance. */
const LEAST_MISSPELT_LENGTH = 5;

/** `problem` is the same for all places of one kind, which share a warning. */
interface Slip {
  readonly subject: string;
  readonly problem: string;
}

function misspeltKeywords(schema: Record<string, unknown>): Slip[] {
  return Object.keys(schema).flatMap((key) => {
    const isOdd = key.length >= LEAST_MISSPELT_LENGTH && !EVERY_KEYWORD.has(key) && !key.startsWith('x-');
    const meant = isOdd ? misspeltName(key, EVERY_KEYWORD) : undefined;
    if (meant === undefined || meant in schema) return [];
    return { subject: quote(key), problem: `which is no keyword, so it is ignored. Did you mean "${meant}"?` };
  });
}

function hasKeyword(schema: Record<string, unknown>): boolean {
  return Object.keys(schema).some((key) => EVERY_KEYWORD.has(key) || key === 'definitions' || key === '$defs');
}

/** As in `"address": { "street": { "type": "string" } }`. */
function lacksProperties(schema: Record<string, unknown>): boolean {
  const isMember = ([key, value]: [string, unknown]): boolean =>
    !/^(x-|\$|default$|examples?$)/.test(key) && isObject(value) && ('type' in value || '$ref' in value);
  return !hasKeyword(schema) && Object.entries(schema).some(isMember);
}

function slipsAt(location: Location): Slip[] {
  const { schema } = location;
  if (!isObject(schema)) return [];
  const slips = ignoredKeywords(location).map(({ keyword, why }) => ({ subject: `"${keyword}"`, problem: why }));
  if (lacksProperties(schema)) {
    slips.push({ subject: 'no schema keyword', problem: 'so any value is allowed there. Is "properties" missing?' });
  }
  return [...slips, ...misspeltKeywords(schema)];
}

/** Nearly any JSON object is a valid JSON Schema, so a record given in its place would let everything pass. */
function seemsToBeData({ schema }: Location): boolean {
  if (!isObject(schema) || hasKeyword(schema) || lacksProperties(schema)) return false;
  return Object.keys(schema).some((key) => !key.startsWith('$'));
}

/** Each completes a sentence that starts with the schema's name. A part that is missing or faulty is passed over. */
export function schemaWarnings(document: SchemaDocument): string[] {
  const set = new SchemaSet(document);
  const top = topOf(set.root.top);
  const nodes = reachable([new Linker(set, {}).linkPart(top, () => true)], children);
  const found = new Map<string, Slip & { places: Set<string> }>();
  for (const { location } of nodes) {
    for (const slip of slipsAt(location)) {
      const key = slip.subject + slip.problem;
      const entry = found.get(key) ?? { ...slip, places: new Set() };
      found.set(key, entry);
      entry.places.add(placeIn(location, set.root));
    }
  }
  const warnings = [...found.values()].map(({ subject, problem, places }) => {
    const [first] = places;
    return `has ${subject} at ${first}${places.size > 1 ? ` and ${places.size - 1} more` : ''}, ${problem}`;
  });
  if (seemsToBeData(top))
    warnings.unshift('has no schema keyword, so it allows any value. Is it data, and not a schema?');
  return warnings;
}
