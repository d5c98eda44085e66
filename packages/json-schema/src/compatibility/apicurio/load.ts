// What the real registry demands of a JSON Schema before it compares or accepts it. That is less than the meta-schema:
// it looks only at the keywords that it will use, and mostly only at their types.
import {
  describeValue,
  isObject,
  isTextList,
  parseSchemaText,
  quote,
  type SchemaDocument,
  SerializationError,
} from '@serdes-kit/core';
import { isNumeric } from '../../validation/numbers.ts';
import { assignDraft, draftAt, type RegistryDraft } from './drafts.ts';
import { COMBINATORS, type Facet, facetOf, keywordAt, keywordsOf, type Sort } from './facets.ts';
import { Place } from './place.ts';

type Test = (value: unknown, draft: RegistryDraft) => boolean;

const TYPES: readonly unknown[] = ['string', 'integer', 'number', 'boolean', 'null', 'array', 'object'];

const isText: Test = (value) => typeof value === 'string';
const isFlag: Test = (value) => typeof value === 'boolean';
const isCount: Test = (value) => typeof value === 'number' && (value | 0) === value;
const isSchema: Test = (value) => isObject(value) || typeof value === 'boolean';
const isExclusiveLimit: Test = (value, draft) => (draft === 4 ? isFlag(value, draft) : isNumeric(value));

/** Only faults of structure count: Java knows constructs, such as `(?i)` and `a++`, that JavaScript does not. */
const isPattern: Test = (value) => {
  if (typeof value !== 'string') return false;
  try {
    return Boolean(new RegExp(value.replace(/\(\?[a-zA-Z-]+\)|(?<=[*+?}])\+/g, '').replace(/\(\?(>|[a-z-]+:)/g, '(')));
  } catch {
    return false;
  }
};

const TESTS: Readonly<Record<string, Test>> = {
  $ref: isText,
  title: isText,
  description: isText,
  type: (value) => [value].flat().every((type) => TYPES.includes(type)),
  enum: Array.isArray,
  allOf: Array.isArray,
  anyOf: Array.isArray,
  oneOf: Array.isArray,
  items: (value, draft) => typeof value === 'object' || (draft > 4 && isFlag(value, draft)),
  additionalItems: isSchema,
  minItems: isCount,
  maxItems: isCount,
  uniqueItems: isFlag,
  properties: isObject,
  required: isTextList,
  minProperties: isCount,
  maxProperties: isCount,
  dependencies: (value, draft) =>
    isObject(value) &&
    Object.values(value).every((item) => isObject(item) || isTextList(item) || (draft > 4 && isFlag(item, draft))),
  patternProperties: (value, draft) => isObject(value) && Object.keys(value).every((key) => isPattern(key, draft)),
  additionalProperties: isSchema,
  minimum: isNumeric,
  maximum: isNumeric,
  exclusiveMinimum: isExclusiveLimit,
  exclusiveMaximum: isExclusiveLimit,
  multipleOf: (value) => isNumeric(value) && value !== 0,
  minLength: isCount,
  maxLength: isCount,
  pattern: isPattern,
  format: isText,
};

const LISTS_SCHEMAS = /^(allOf|anyOf|oneOf|properties|patternProperties|dependencies)$/;
const HOLDS_ONE_SCHEMA = /^(items|additionalItems|contains|additionalProperties|propertyNames|not|if|then|else)$/;

function invalid({ location }: Place, problem: string): SerializationError {
  return new SerializationError('INVALID_SCHEMA', `Invalid JSON Schema at #${location.pointer}: ${problem}.`);
}

function checkKeywords(place: Place, keywords: readonly string[]): void {
  for (const keyword of keywords) {
    const value = keywordAt(place, keyword);
    if (value === undefined || TESTS[keyword]?.(value, draftAt(place)) !== false) continue;
    throw invalid(place, `${quote(keyword)} cannot be ${describeValue(value)} in draft ${draftAt(place)}`);
  }
}

function subschemas(place: Place, keyword: string): Place[] {
  const value = keywordAt(place, keyword);
  if (value === undefined) return [];
  const isList = keyword === 'items' ? Array.isArray(value) : LISTS_SCHEMAS.test(keyword);
  if (!isList) return HOLDS_ONE_SCHEMA.test(keyword) ? [place.at(keyword)] : [];
  const members = place.members(keyword).map(([, member]) => member);
  return keyword === 'dependencies' ? members.filter(({ json }) => !Array.isArray(json)) : members;
}

function sortsIn(facet: Facet): Sort[] {
  return [facet.sort, ...(facet.parts ?? []).filter((part) => part.place === facet.place).flatMap(sortsIn)];
}

/** The registry takes any JSON but an object, even `false`, for the schema that accepts everything. */
export function rootOf(document: SchemaDocument): Place {
  return Place.root(isObject(parseSchemaText(document.text)) ? document : { text: '{}', references: [] });
}

/** Throws `INVALID_SCHEMA` or `MISSING_REFERENCE` unless the registry would load the schema. */
export function loadFacet(
  root: Place,
  rootDraft: RegistryDraft,
  follows: (reference: string, from: Place) => boolean = () => true,
): Facet {
  const loaded = new Set<Place>();

  function load(place: Place, inherited: RegistryDraft): void {
    if (loaded.has(place)) return;
    loaded.add(place);
    const draft = assignDraft(place, inherited);
    if (!isSchema(place.json, draft)) throw invalid(place, `a schema cannot be ${describeValue(place.json)}`);
    checkKeywords(place, ['$ref', 'title', 'description']);
    const { $ref } = place.keywords;
    if (typeof $ref === 'string') {
      if (follows($ref, place)) load(place.target, draft);
      return;
    }
    const loadKeywords = (keywords: readonly string[]): void => {
      checkKeywords(place, keywords);
      for (const child of keywords.flatMap((keyword) => subschemas(place, keyword))) load(child, draft);
    };
    loadKeywords(['type', 'enum', 'not', ...COMBINATORS]);
    loadKeywords(sortsIn(facetOf(place)).flatMap(keywordsOf));
  }

  load(root, rootDraft);
  return facetOf(root);
}
