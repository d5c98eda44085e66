import {
  type ArtifactType,
  describeId,
  GLOBAL_IDS,
  GUIDS,
  guidText,
  isObject,
  parseGuid,
  plainId,
  quote,
  SerializationError,
  spaceOf,
  tryParseSchemaText,
} from '@serdes-kit/core';
import { RegistryError } from '@serdes-kit/registry-client/internal';
import type {
  ConfluentClient,
  ConfluentSchema,
  ConfluentVersion,
} from '@serdes-kit/registry-client/internal/confluent';
import { type Artifact, DEFAULT_GROUP } from '../../artifact.ts';
import { protobufType } from '../../artifact-type.ts';
import { isAbsent, isDenied, translateError } from '../registry-errors.ts';
import type { SchemaStore, StoredContent, StoredReference, StoredVersion, Submission, TextQuery } from '../store.ts';
import { Contexts, contextOf } from './contexts.ts';
import { clientRulesOf } from './rule-set.ts';

const USUAL_TYPE: ArtifactType = 'AVRO';
const READABLE_TYPES: readonly string[] = [USUAL_TYPE, 'JSON'] satisfies ArtifactType[];
const MAX_ID = 2n ** 31n - 1n;

function subjectOf({ groupId, artifactId }: Artifact): string {
  if (groupId === DEFAULT_GROUP) return artifactId;
  const problem = `Confluent's API has no groups, but the subject ${quote(artifactId, 250)} is asked for in ${quote(groupId, 250)}.`;
  throw new SerializationError('INVALID_ARTIFACT', `${problem} Choose a strategy that gives only an artifactId.`);
}

function versionOf({ version = 'latest' }: Artifact): string {
  if (/^(branch=)?latest$/.test(version)) return 'latest';
  if (/^[1-9]\d{0,8}$/.test(version)) return version;
  const problem = `In Confluent's API a version is a number from 1, or "latest", but ${quote(version)} is asked for.`;
  throw new SerializationError('INVALID_ARTIFACT', problem);
}

/** Old servers take no `schemaType`. */
function bodyOf(artifactType: ArtifactType, text: string, references: Submission['references'] = []): ConfluentSchema {
  return {
    schema: text,
    schemaType: artifactType === USUAL_TYPE ? undefined : artifactType,
    references: references.map(({ name, artifactId, version }) => ({
      name,
      subject: artifactId,
      version: Number(version),
    })),
  };
}

/** No type means Avro, but Apicurio 2 leaves it out for every format. */
function typeOf({ schema, schemaType }: ConfluentSchema): string {
  if (schemaType) return schemaType;
  const json = tryParseSchemaText(schema);
  if (json === undefined) return protobufType(schema) ?? USUAL_TYPE;
  const isJsonSchema = isObject(json) && ('$schema' in json || !('type' in json) || json.type === 'object');
  return isJsonSchema && !('fields' in json) ? 'JSON' : USUAL_TYPE;
}

function isReadOnly(cause: unknown): boolean {
  return cause instanceof RegistryError && cause.code === 'CONFLICT';
}

/** `undefined` when the registry says that the subject, the version or the schema is not there. */
async function orAbsent<T>(request: Promise<T>, action: string): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw translateError(error, action);
  }
}

/** The schemas of a registry with Confluent's API. A subject is an `artifactId`. Closing the store closes the client. */
export class ConfluentStore implements SchemaStore {
  readonly searchesFirst = true;
  readonly #client: ConfluentClient;
  readonly #normalize: boolean;
  readonly #contexts = new Contexts();

  constructor(client: ConfluentClient, normalize: boolean) {
    this.#client = client;
    this.#normalize = normalize;
  }

  async content(id: bigint): Promise<StoredContent> {
    const name = describeId(id);
    const context = this.#contexts.of(id);
    const found = await orAbsent(this.#fetch(id, context), `load the schema with ${name}`);
    if (found === undefined)
      throw new SerializationError('UNKNOWN_SCHEMA_ID', `The registry has no schema with ${name}.`);
    if (!READABLE_TYPES.includes(typeOf(found))) {
      const problem = `The schema with ${name} is of type ${quote(typeOf(found))}, which serdes-kit cannot use.`;
      throw new SerializationError('WRONG_SCHEMA_FORMAT', problem);
    }
    const references = (found.references ?? []).map(({ name, subject, version }) => ({
      name,
      // A plain subject is in the context of the schema that names it.
      artifactId: contextOf(subject) === '' ? context + subject : subject,
      version: version === -1 ? 'latest' : `${version}`,
    }));
    return { text: found.schema, references, rules: clientRulesOf(found.ruleSet), guid: parseGuid(found.guid) };
  }

  async typeOf(id: bigint): Promise<string | undefined> {
    const found = await orAbsent(this.#fetch(id, this.#contexts.of(id)), `load the schema with ${describeId(id)}`);
    return found && typeOf(found);
  }

  reread(id: bigint): Promise<StoredContent> {
    return this.content(id).catch((error) =>
      // It was readable when it was cached, so it has changed.
      error.code === 'WRONG_SCHEMA_FORMAT' ? { text: '', references: [] } : Promise.reject(error),
    );
  }

  /** A soft-deleted version still serves those that refer to it. */
  async targetOf({ artifactId: subject, version = 'latest' }: StoredReference): Promise<bigint | undefined> {
    const action = `look up version ${version} of the subject ${quote(subject, 250)}`;
    const found = await orAbsent(this.#client.version(subject, version, version !== 'latest'), action);
    return found && this.#contexts.idIn(subject, found.id);
  }

  async version(artifact: Artifact): Promise<StoredVersion | undefined> {
    const subject = subjectOf(artifact);
    const found = await orAbsent(
      this.#client.version(subject, versionOf(artifact)),
      `look up the subject ${quote(subject, 250)}`,
    );
    return found && this.#stored(subject, found);
  }

  async versions(artifact: Artifact): Promise<StoredVersion[]> {
    const subject = subjectOf(artifact);
    const numbers = await orAbsent(this.#client.versionNumbers(subject), `list the versions of ${quote(subject, 250)}`);
    const newestFirst = numbers?.toSorted((a, b) => b - a) ?? [];
    const versions = await Promise.all(
      newestFirst.map((number) => this.version({ ...artifact, version: `${number}` })),
    );
    return versions.filter((version) => version !== undefined);
  }

  async findByText(
    artifact: Artifact,
    { artifactType, text, hasReferences, match }: TextQuery,
  ): Promise<StoredVersion[]> {
    // The look-up needs each reference's version, which is not known yet.
    if (hasReferences) return [];
    const normalize = this.#normalize || match === 'loose';
    const found = await this.#find(subjectOf(artifact), bodyOf(artifactType, text), normalize);
    return found === undefined ? [] : [found];
  }

  async register({ artifact, artifactType, text, references, ifExists, existing }: Submission): Promise<StoredVersion> {
    const subject = subjectOf(artifact);
    const action = `register the schema under the subject ${quote(subject, 250)}`;
    const refused = (reason: string, cause?: unknown): SerializationError =>
      new SerializationError('SCHEMA_REJECTED', `Cannot ${action}: ${reason}`, { cause });
    if (artifact.version !== undefined) throw refused("Confluent's API numbers versions itself, so none can be named.");
    if (ifExists === 'CREATE_VERSION')
      throw refused("Confluent's API never adds a schema twice, as CREATE_VERSION asks.");
    if (ifExists === 'FAIL' && existing.length > 0) throw refused('it exists, and "ifExists" is FAIL.');
    const body = bodyOf(artifactType, text, references);
    const id = await this.#client.register(subject, body, this.#normalize).catch((cause) => {
      const isFinal = cause instanceof RegistryError && (cause.code === 'RULE_VIOLATION' || cause.code === 'REJECTED');
      throw isFinal ? refused(cause.message, cause) : translateError(cause, action);
    });
    const hasId = (version: StoredVersion | undefined): boolean =>
      version?.contentId === this.#contexts.idIn(subject, id);
    // A subject's settings may add rules to what is stored, and then the look-up misses it.
    const found = await this.#find(subject, body, this.#normalize);
    const stored = hasId(found) ? found : (await this.versions(artifact)).find(hasId);
    if (stored !== undefined) return stored;
    throw new SerializationError(
      'REGISTRY_UNAVAILABLE',
      `Cannot ${action}: it got the id ${id}, but is not listed yet.`,
    );
  }

  explainRefusal(error: unknown): SerializationError | undefined {
    if (!(error instanceof SerializationError)) return undefined;
    return error.code === 'SCHEMA_REJECTED' || isDenied(error.cause) || isReadOnly(error.cause) ? error : undefined;
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  async #fetch(id: bigint, context: string): Promise<ConfluentSchema | undefined> {
    if (spaceOf(id) === GUIDS) return this.#client.schemaByGuid(guidText(id));
    // A larger id would get the same 404 as a wrong URL.
    if (spaceOf(id) === GLOBAL_IDS || plainId(id) > MAX_ID) return undefined;
    return this.#client.schemaById(plainId(id), context || undefined);
  }

  async #find(subject: string, body: ConfluentSchema, normalize: boolean): Promise<StoredVersion | undefined> {
    const found = this.#client.find(subject, body, normalize).catch((error) =>
      // It cannot parse a schema whose parts only the registry has.
      error instanceof RegistryError && error.code === 'REJECTED' ? undefined : Promise.reject(error),
    );
    const version = await orAbsent(found, `look for the schema under the subject ${quote(subject, 250)}`);
    return version && this.#stored(subject, version);
  }

  #stored(subject: string, found: ConfluentVersion): StoredVersion {
    return {
      version: `${found.version}`,
      contentId: this.#contexts.idIn(subject, found.id),
      artifactType: typeOf(found),
    };
  }
}
