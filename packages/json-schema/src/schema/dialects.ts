import { isObject, quote, SerializationError } from '@serdes-kit/core';

export type Draft = 4 | 6 | 7 | 2019 | 2020;

/** The rules by which a schema is read. */
export interface Dialect {
  /** `unknown` is a `$schema` that we cannot look into. It gets the keywords of every draft, so that none is skipped. */
  readonly draft: Draft | 'unknown';
  /** The keywords that have an effect. All others are annotations. */
  readonly keywords: ReadonlySet<string>;
  readonly assertsFormat: boolean;
}

const words = (text: string): string[] => text.split(' ');

const ASSERTIONS_4 = words(
  'type enum multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength pattern minItems maxItems uniqueItems minProperties maxProperties required',
);
const APPLICATORS_4 = words('allOf anyOf oneOf not items properties patternProperties additionalProperties');
const DRAFT_4 = [...ASSERTIONS_4, ...APPLICATORS_4, ...words('$ref format additionalItems dependencies')];
const DRAFT_6 = [...DRAFT_4, ...words('const contains propertyNames')];
const DRAFT_7 = [...DRAFT_6, ...words('if then else')];

const VALIDATION = [...ASSERTIONS_4, ...words('const minContains maxContains dependentRequired')];
// `dependencies` was split in two in 2019-09; the specification lets it keep working.
const APPLICATOR = [...APPLICATORS_4, ...words('contains propertyNames if then else dependentSchemas dependencies')];
const UNEVALUATED = words('unevaluatedItems unevaluatedProperties');

const VOCABULARIES: Readonly<Record<2019 | 2020, Readonly<Record<string, readonly string[]>>>> = {
  2019: {
    core: words('$ref $recursiveRef'),
    applicator: [...APPLICATOR, ...UNEVALUATED, 'additionalItems'],
    validation: VALIDATION,
    format: ['format'],
    'meta-data': [],
    content: [],
  },
  2020: {
    core: words('$ref $dynamicRef'),
    applicator: [...APPLICATOR, 'prefixItems'],
    unevaluated: UNEVALUATED,
    validation: VALIDATION,
    'format-annotation': ['format'],
    'format-assertion': ['format'],
    'meta-data': [],
    content: [],
  },
};

const DRAFT_2019 = Object.values(VOCABULARIES[2019]).flat();
const DRAFT_2020 = Object.values(VOCABULARIES[2020]).flat();

const DIALECTS: Readonly<Record<Dialect['draft'], Dialect>> = {
  4: { draft: 4, keywords: new Set(DRAFT_4), assertsFormat: true },
  6: { draft: 6, keywords: new Set(DRAFT_6), assertsFormat: true },
  7: { draft: 7, keywords: new Set(DRAFT_7), assertsFormat: true },
  2019: { draft: 2019, keywords: new Set(DRAFT_2019), assertsFormat: false },
  2020: { draft: 2020, keywords: new Set(DRAFT_2020), assertsFormat: false },
  unknown: { draft: 'unknown', keywords: new Set([...DRAFT_2019, ...DRAFT_2020]), assertsFormat: true },
};

export const DEFAULT_DIALECT: Dialect = DIALECTS[7];

/** The keywords that have an effect in some draft. */
export const EVERY_KEYWORD: ReadonlySet<string> = DIALECTS.unknown.keywords;

/** Oldest first. */
export function draftsWith(keyword: string): Draft[] {
  return ([4, 6, 7, 2019, 2020] as const).filter((draft) => DIALECTS[draft].keywords.has(keyword));
}

export function draftLabel(draft: Draft): string {
  return `draft ${draft === 2019 ? '2019-09' : draft === 2020 ? '2020-12' : draft}`;
}

/** Up to draft 7, a `$ref` stands for its whole schema, and the keywords beside it are ignored. */
export function isRefAlone({ draft }: Dialect): boolean {
  return draft !== 'unknown' && draft <= 7;
}

/** The draft that a `$schema` names, in any spelling. */
export function draftNamed(uri: string): Draft | undefined {
  const number = /^\s*(?:https?:\/\/)?(?:www\.)?json-schema\.org\/draft[-/]?(\d+)/i.exec(uri)?.[1];
  if (number === undefined) return undefined;
  // Draft 5 only reworded draft 4.
  const draft = Number(number) === 5 ? 4 : Number(number);
  if (draft in DIALECTS) return draft as Draft;
  const problem = `The $schema ${quote(uri, 100)} is not supported: use draft 4, 6, 7, 2019-09 or 2020-12.`;
  throw new SerializationError('INVALID_SCHEMA', problem);
}

function withVocabularies(draft: 2019 | 2020, vocabularies: Record<string, unknown>): Dialect {
  const known = VOCABULARIES[draft];
  const keywords = new Set(known.core);
  let assertsFormat = false;
  for (const [uri, isRequired] of Object.entries(vocabularies)) {
    const name = /^https?:\/\/json-schema\.org\/draft\/[\d-]+\/vocab\/(.+)$/.exec(uri)?.[1] ?? '';
    if (Object.hasOwn(known, name)) {
      for (const keyword of known[name] ?? []) keywords.add(keyword);
      assertsFormat ||= name === 'format-assertion' || (name === 'format' && isRequired === true);
    } else if (isRequired === true) {
      throw new SerializationError('INVALID_SCHEMA', `The $schema requires the unknown vocabulary ${quote(uri, 200)}.`);
    }
  }
  return { draft, keywords, assertsFormat };
}

/** The dialect of a `$schema`. One of the user's own is read from its meta-schema, if that is among the references. */
export function dialectNamed(uri: string, findMetaSchema: (uri: string) => unknown): Dialect {
  const named = draftNamed(uri);
  if (named !== undefined) return DIALECTS[named];
  const meta = findMetaSchema(uri);
  const draft = isObject(meta) && typeof meta.$schema === 'string' ? draftNamed(meta.$schema) : undefined;
  if (draft === undefined) return DIALECTS.unknown;
  const { $vocabulary } = meta as Record<string, unknown>;
  return (draft === 2019 || draft === 2020) && isObject($vocabulary)
    ? withVocabularies(draft, $vocabulary)
    : DIALECTS[draft];
}
