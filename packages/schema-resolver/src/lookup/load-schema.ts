import { describeId, plainId, quote, SerializationError, type StoredSchema } from '@serdes-kit/core';
import { describeArtifact, toArtifact } from '../artifact.ts';
import type { SchemaStore, StoredReference } from '../stores/store.ts';

type Draft = { -readonly [Field in keyof StoredSchema]: StoredSchema[Field] };

const loadedReferences = new WeakMap<StoredSchema, string>();

function keyOf(references: readonly StoredReference[]): string {
  return JSON.stringify(references.map((reference) => [reference.name, toArtifact(reference)]));
}

/** Whether `schema` was loaded with other references than these. */
export function hadOtherReferences(schema: StoredSchema, references: readonly StoredReference[]): boolean {
  return (loadedReferences.get(schema) ?? keyOf(references)) !== keyOf(references);
}

/** For a schema that is kept in place of a newer load of the same. */
export function takeReferencesOf(kept: StoredSchema, newer: StoredSchema): void {
  loadedReferences.set(kept, loadedReferences.get(newer) as string);
}

/**
 * Fetches a schema and all that it refers to. The registry's own dereferencing is not to be had by content id, and fails
 * on many JSON schemas, so the references are walked here, one level at a time: they may be shared or cyclic.
 */
export async function loadSchema(
  store: SchemaStore,
  id: bigint,
  cached: (id: bigint) => StoredSchema | undefined = () => undefined,
): Promise<StoredSchema> {
  const drafts = new Map<bigint, Draft>();
  const unfetched: Draft[] = [];
  const targets = new Map<string, Promise<bigint>>();

  function draftOf(draftId: bigint): Draft {
    let draft = drafts.get(draftId);
    if (draft === undefined) {
      draft = { id: draftId, text: '', references: [] };
      drafts.set(draftId, draft);
      unfetched.push(draft);
    }
    return draft;
  }

  function missingReference(problem: string, cause?: unknown): SerializationError {
    return new SerializationError('MISSING_REFERENCE', `The schema with ${describeId(id)} needs ${problem}.`, {
      cause,
    });
  }

  async function findTarget(reference: StoredReference): Promise<bigint> {
    const target = await store.targetOf(reference);
    if (target !== undefined) return target;
    const artifact = describeArtifact(toArtifact(reference));
    throw missingReference(`${quote(reference.name, 250)}, but ${artifact} does not exist`);
  }

  async function follow(reference: StoredReference): Promise<StoredSchema['references'][number]> {
    const key = JSON.stringify(toArtifact(reference));
    const target = targets.get(key) ?? findTarget(reference);
    targets.set(key, target);
    const targetId = await target;
    return { name: reference.name, schema: cached(targetId) ?? draftOf(targetId) };
  }

  async function fetch(draft: Draft): Promise<void> {
    try {
      const { text, references, rules, guid } = await store.content(draft.id);
      draft.text = text;
      if (guid !== undefined) draft.guid = guid;
      if (rules?.length) draft.rules = rules;
      loadedReferences.set(draft, keyOf(references));
      draft.references = await Promise.all(references.map(follow));
    } catch (error) {
      if (!(error instanceof SerializationError)) throw error;
      const failure =
        error.code === 'UNKNOWN_SCHEMA_ID' && draft.id !== id
          ? missingReference(`the schema with ${describeId(draft.id)}, which is a draft or is gone`, error.cause)
          : error;
      throw Object.assign(failure, { schemaId: plainId(id) });
    }
  }

  const root = draftOf(id);
  while (unfetched.length > 0) await Promise.all(unfetched.splice(0).map(fetch));
  return root;
}
