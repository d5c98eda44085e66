import { GLOBAL_IDS, plainId, spaceOf } from '@serdes-kit/core';
import type { SchemaClient } from '@serdes-kit/registry-client/internal/apicurio';
import { type Artifact, describeArtifact, toArtifact } from '../../artifact.ts';
import { isAbsent, translateError } from '../registry-errors.ts';
import type { SchemaStore, StoredContent, StoredReference, StoredVersion, Submission, TextQuery } from '../store.ts';
import { explainRefusal, isUnservedVersion, translateContentError, unknownId } from './errors.ts';
import { ApicurioWriter } from './writer.ts';

const SIGN_OF_A_SCHEMA = /^\s*["[]|"(type|\$schema|\$ref|properties|allOf|anyOf|oneOf|enum)"\s*:/;

type ListedVersion = StoredVersion & { readonly globalId: bigint };

/** Drafts are left out, since their content cannot be had by id. */
async function newestFirst(artifact: Artifact, listing: AsyncIterable<ListedVersion>): Promise<StoredVersion[]> {
  const versions: ListedVersion[] = [];
  try {
    for await (const version of listing) if (version.state !== 'DRAFT') versions.push(version);
  } catch (error) {
    if (!isAbsent(error)) throw translateError(error, `list the versions of ${describeArtifact(artifact)}`);
  }
  return versions.sort((a, b) => Number(b.globalId - a.globalId));
}

/** The schemas of an Apicurio Registry 3, by `contentId`. Closing the store closes the client. */
export class ApicurioStore implements SchemaStore {
  readonly #client: SchemaClient;
  readonly #writer: ApicurioWriter;
  readonly explainRefusal: SchemaStore['explainRefusal'] = explainRefusal;

  constructor(client: SchemaClient) {
    this.#client = client;
    this.#writer = new ApicurioWriter(client);
  }

  async content(id: bigint): Promise<StoredContent> {
    if (spaceOf(id) === GLOBAL_IDS) return this.#contentOfVersion(id);
    if (spaceOf(id) !== 0) throw unknownId(id);
    const { ids } = this.#client;
    try {
      // One after the other, so that an unknown id costs a single request.
      const text = await ids.getContentById(id);
      const references = await ids.referencesByContentId(id);
      // A gateway's passing "200 OK" must not be kept for ever as the schema. The registry has answered since, so ask again.
      return { text: SIGN_OF_A_SCHEMA.test(text) ? text : await ids.getContentById(id), references };
    } catch (cause) {
      throw translateContentError(cause, id);
    }
  }

  async reread(id: bigint, field: keyof StoredContent): Promise<Partial<StoredContent>> {
    if (spaceOf(id) !== 0) return this.content(id);
    const { ids } = this.#client;
    try {
      return field === 'text'
        ? { text: await ids.getContentById(id) }
        : { references: await ids.referencesByContentId(id) };
    } catch (cause) {
      throw translateContentError(cause, id);
    }
  }

  async lastChange(): Promise<string> {
    try {
      const [newest] = await this.#client.search.versions({ order: 'desc', limit: 1 }).toArray();
      return [newest?.globalId, newest?.contentId, newest?.artifactId, newest?.createdOn].join();
    } catch (cause) {
      throw translateError(cause, 'look up the newest version');
    }
  }

  async targetOf(reference: StoredReference): Promise<bigint | undefined> {
    return (await this.version(toArtifact(reference)))?.contentId;
  }

  async version(artifact: Artifact): Promise<StoredVersion | undefined> {
    try {
      return await this.#client.versions.get(artifact);
    } catch (error) {
      if (isAbsent(error)) return undefined;
      throw translateError(error, `look up ${describeArtifact(artifact)}`);
    }
  }

  versions(artifact: Artifact): Promise<StoredVersion[]> {
    const { groupId, artifactId } = artifact;
    return newestFirst(artifact, this.#client.versions.list({ groupId, artifactId }));
  }

  async findByText(artifact: Artifact, query: TextQuery): Promise<StoredVersion[]> {
    // Neither kind of search ever matches a version with references.
    if (query.hasReferences) return [];
    const { groupId, artifactId } = artifact;
    const { text, artifactType, match } = query;
    const search = { groupId, artifactId, canonical: match === 'loose', artifactType, order: 'desc' } as const;
    return newestFirst(artifact, this.#client.search.versionsByContent(text, search));
  }

  register(submission: Submission): Promise<StoredVersion> {
    return this.#writer.register(submission);
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  async #contentOfVersion(id: bigint): Promise<StoredContent> {
    const { ids, search } = this.#client;
    const globalId = plainId(id);
    try {
      const served = await ids.getContentByGlobalId(globalId).catch((error) => {
        if (!isUnservedVersion(error)) throw error;
      });
      if (served !== undefined) {
        const references = await ids.referencesByGlobalId(globalId);
        return { text: SIGN_OF_A_SCHEMA.test(served) ? served : await ids.getContentByGlobalId(globalId), references };
      }
      // Messages of a disabled version may still be queued. The search for versions fails on PostgreSQL, and this does not.
      const [owner] = await search.artifacts({ globalId }).toArray();
      const version = owner && (await this.versions(toArtifact(owner))).find((each) => each.globalId === globalId);
      if (version === undefined) throw unknownId(id);
      return await this.content(version.contentId);
    } catch (cause) {
      throw translateContentError(cause, id);
    }
  }
}
