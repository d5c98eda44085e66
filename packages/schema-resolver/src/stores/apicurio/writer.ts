import { copyError, type SerializationError } from '@serdes-kit/core';
import { betweenCalls } from '@serdes-kit/core/platform';
import type { NewReference, RuleType } from '@serdes-kit/registry-client';
import type { SchemaClient } from '@serdes-kit/registry-client/internal/apicurio';
import { type Artifact, describeArtifact } from '../../artifact.ts';
import { boundedCache } from '../../cache/bounded-cache.ts';
import { digestOf } from '../../schema-identity.ts';
import { isDenied, translateError } from '../registry-errors.ts';
import type { StoredVersion, Submission } from '../store.ts';
import { isCreationConflict, isSchemaFault, translateWriteError } from './errors.ts';
import { ruleSetting, takesIndirectReferences } from './rules.ts';

const MAX_REMEMBERED_FAULTS = 10_000;
const RULE_TYPES: readonly RuleType[] = ['COMPATIBILITY', 'VALIDITY', 'INTEGRITY'];

function nextNumber(versions: readonly StoredVersion[]): string {
  let highest = 0n;
  for (const { version } of versions) if (/^\d+$/.test(version) && BigInt(version) > highest) highest = BigInt(version);
  return `${highest + 1n}`;
}

/** The server names a version by its position, even when another has that name. */
function nameIfTaken(existing: readonly StoredVersion[]): string | undefined {
  return existing.some(({ version }) => version === `${existing.length + 1}`) ? nextNumber(existing) : undefined;
}

/** Sends versions to the registry, and never a second time one that it has answered with 500 for the schema's sake. */
export class ApicurioWriter {
  readonly #client: SchemaClient;
  readonly #underWay = new Map<string, Promise<StoredVersion>>();
  readonly #faults = boundedCache<string, { error: SerializationError; rules: string }>(MAX_REMEMBERED_FAULTS);

  constructor(client: SchemaClient) {
    this.#client = client;
  }

  register(submission: Submission): Promise<StoredVersion> {
    const { artifact, text, references, ifExists, existing } = submission;
    const key = digestOf([artifact, text, references, existing.map(({ version, state }) => [version, state])]);
    const isShared = ifExists === 'FIND_OR_CREATE_VERSION' && betweenCalls !== 'cancels';
    if (!isShared) return this.#registerUnlessDoomed(key, submission);
    const write =
      this.#underWay.get(key) ?? this.#registerUnlessDoomed(key, submission).finally(() => this.#underWay.delete(key));
    this.#underWay.set(key, write);
    return write;
  }

  /** Only other versions, which change the key, or other rules can give another answer. */
  async #registerUnlessDoomed(key: string, submission: Submission): Promise<StoredVersion> {
    const { artifact, ifExists } = submission;
    const action = `register the schema as ${describeArtifact(artifact)}`;
    const fault = this.#faults.get(key);
    if (fault !== undefined) {
      const rules = await this.#rulesOf(artifact).catch(() => fault.rules);
      if (rules === fault.rules) throw copyError(fault.error);
    }
    try {
      return await this.#create(submission);
    } catch (cause) {
      const isRace = artifact.version === undefined && ifExists !== 'FAIL' && isCreationConflict(cause);
      const error = (isRace ? translateError : translateWriteError)(cause, action);
      if (isSchemaFault(cause)) this.#faults.set(key, { error, rules: await this.#rulesOf(artifact).catch(() => '') });
      throw error;
    }
  }

  async #rulesOf(artifact: Artifact): Promise<string> {
    return JSON.stringify(await Promise.all(RULE_TYPES.map((type) => ruleSetting(this.#client, artifact, type))));
  }

  async #referencesOf({ artifact, references }: Submission): Promise<NewReference[]> {
    const validity = references.some(({ isIndirect }) => isIndirect)
      ? await ruleSetting(this.#client, artifact, 'VALIDITY').catch((error) =>
          isDenied(error) ? undefined : Promise.reject(error),
        )
      : undefined;
    return references
      .filter(({ isIndirect }) => !isIndirect || takesIndirectReferences(validity))
      .map(({ isIndirect: _isIndirect, ...reference }) => reference);
  }

  async #create(submission: Submission): Promise<StoredVersion> {
    const { artifact, artifactType, text, ifExists, existing } = submission;
    const { groupId, artifactId } = artifact;
    const content = {
      content: text,
      contentType: 'application/json',
      references: await this.#referencesOf(submission),
    };
    const send = async (version: string | undefined): Promise<StoredVersion> => {
      const body = { artifactId, artifactType, firstVersion: { version, content } };
      return (await this.#client.artifacts.create(groupId, body, { ifExists })).version;
    };
    try {
      return await send(artifact.version ?? nameIfTaken(existing));
    } catch (error) {
      if (ifExists === 'FAIL' || !isCreationConflict(error)) throw error;
      // The client reruns lost races, but not for a named version: a second try tells a racing twin from other content.
      return send(artifact.version ?? nextNumber(await this.#client.versions.list({ groupId, artifactId }).toArray()));
    }
  }
}
