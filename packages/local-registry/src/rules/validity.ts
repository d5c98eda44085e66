import { parseAvroSchema } from '@serdes-kit/avro/internal';
import { isObject, messageOf, parseSchemaText, referredTo, type SchemaDocument } from '@serdes-kit/core';
import { loadFacet, registryDraft, rootOf } from '@serdes-kit/json-schema/internal/compatibility';
import { ruleViolation } from '../problem.ts';
import { readSetting, type Submission, unsupportedType } from './submission.ts';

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

function checkJsonSchema(document: SchemaDocument): void {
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

export function applyValidity({ artifact: { artifactType }, document }: Submission, setting: string): void {
  const level = readSetting(setting, ['NONE', 'SYNTAX_ONLY', 'FULL']);
  if (artifactType !== 'AVRO' && artifactType !== 'JSON') throw unsupportedType('VALIDITY', artifactType);
  const isDetailed = artifactType === 'JSON' && level === 'FULL';
  try {
    if (artifactType === 'AVRO') parseAvroSchema(document);
    else if (isDetailed) checkJsonSchema(document);
    else parseSchemaText(document.text);
  } catch (error) {
    const reason = messageOf(error);
    const title = `The ${artifactType} artifact is not valid.`;
    throw isDetailed
      ? ruleViolation(title, [{ description: reason, context: '' }])
      : ruleViolation(`${title} ${reason}`);
  }
}
