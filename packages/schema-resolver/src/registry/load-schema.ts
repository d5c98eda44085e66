import { quote, SerializationError, type StoredSchema } from '@serdes-kit/core';
import type { Reference, RegistryClient } from '@serdes-kit/registry-client';
import { describeArtifact, toArtifact } from '../artifact.ts';
import { isAbsent, isUnknownContent, translateError } from './registry-errors.ts';

type Draft = { -readonly [Field in keyof StoredSchema]: StoredSchema[Field] };

const SIGN_OF_A_SCHEMA = /^\s*["[]|"(type|\$schema|\$ref|properties|allOf|anyOf|oneOf|enum)"\s*:/;

/**
 * Fetches a schema and all that it refers to. The registry's own dereferencing is not to be had by content id, and fails
 * on many JSON schemas, so the references are walked here, one level at a time: they may be shared or cyclic.
 */
export async function loadSchema(
  client: RegistryClient,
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

  function missingReference(problem: string, cause: unknown): SerializationError {
    return new SerializationError('MISSING_REFERENCE', `The schema with id ${id} needs ${problem}.`, {
      cause,
      schemaId: id,
    });
  }

  async function findTarget(reference: Reference): Promise<bigint> {
    const artifact = toArtifact(reference);
    try {
      return (await client.versions.get(artifact)).contentId;
    } catch (cause) {
      if (!isAbsent(cause)) throw cause;
      throw missingReference(`${quote(reference.name, 250)}, but ${describeArtifact(artifact)} does not exist`, cause);
    }
  }

  async function follow(reference: Reference): Promise<StoredSchema['references'][number]> {
    const key = JSON.stringify(toArtifact(reference));
    const target = targets.get(key) ?? findTarget(reference);
    targets.set(key, target);
    const targetId = await target;
    return { name: reference.name, schema: cached(targetId) ?? draftOf(targetId) };
  }

  async function fetch(draft: Draft): Promise<void> {
    try {
      // One after the other, so that an unknown id costs a single request.
      draft.text = await client.ids.getContentById(draft.id);
      draft.references = await Promise.all((await client.ids.referencesByContentId(draft.id)).map(follow));
      // A gateway's passing "200 OK" must not be kept for ever as the schema. The registry has answered since, so ask again.
      if (!SIGN_OF_A_SCHEMA.test(draft.text)) draft.text = await client.ids.getContentById(draft.id);
    } catch (cause) {
      if (!isUnknownContent(cause)) throw translateError(cause, `load the schema with id ${id}`, id);
      if (draft.id !== id) throw missingReference(`the schema with id ${draft.id}, which is a draft or is gone`, cause);
      throw new SerializationError('UNKNOWN_SCHEMA_ID', `The registry has no schema with id ${id} (a contentId).`, {
        cause,
        schemaId: id,
      });
    }
  }

  const root = draftOf(id);
  while (unfetched.length > 0) await Promise.all(unfetched.splice(0).map(fetch));
  return root;
}
