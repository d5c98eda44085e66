import { randomUUID } from 'node:crypto';
import {
  type ArtifactReference,
  describeValue,
  invalidOption,
  isObject,
  type LocalSchema,
  messageOf,
  mustHaveShape,
  quote,
  SerializationError,
} from '@serdes-kit/core';
import { type Artifact, artifactRules, isFixedVersion, toArtifact } from './artifact.ts';
import { checkArtifactType } from './artifact-type.ts';
import type { WriterBinding } from './binding.ts';
import type { ArtifactLookup } from './cache/artifact-cache.ts';
import { type BoundedCache, boundedCache } from './cache/bounded-cache.ts';
import type { IfExists, SchemaSerializerOptions } from './options.ts';
import { findByContent } from './registry/find-by-content.ts';
import { confirmVersion, type FoundVersion, findVersion } from './registry/find-version.ts';
import { registerSchema } from './registry/register-schema.ts';
import { isForbidden, isRefusedWrite } from './registry/registry-errors.ts';
import type { ResolverCore } from './resolver-core.ts';
import { fingerprint } from './schema-identity.ts';
import { type ArtifactStrategy, checkStrategy, topicId } from './strategies.ts';

/** Forgetting a registration would repeat it, so this memory does not shrink with a small `cache.maxEntries`. */
const MIN_REMEMBERED = 10_000;

/** Turns a serializer's options and a destination into the look-up that gives the schema to write with. */
export class LookupPlanner {
  readonly #core: ResolverCore;
  readonly #binding: WriterBinding<never>;
  readonly #strategy: ArtifactStrategy;
  readonly #explicit: Partial<ArtifactReference>;
  readonly #findLatest: boolean;
  readonly #ifExists: IfExists | undefined;
  /** Stands for the application's schema in cache keys. */
  readonly #schemaKey: string;
  /** Where the application's schema was registered or found. A refresh only confirms that it is still there. */
  readonly #versions: BoundedCache<string, FoundVersion>;

  constructor(options: SchemaSerializerOptions, binding: WriterBinding<never>, core: ResolverCore) {
    const { autoRegister = false } = options;
    this.#core = core;
    this.#binding = binding;
    this.#strategy = options.strategy ?? topicId();
    this.#explicit = { ...options.artifact };
    this.#findLatest = options.findLatest ?? false;
    if (autoRegister !== false) {
      if (binding.schema === undefined)
        throw invalidOption('Option "autoRegister" needs "schema" or "schemaLocation".');
      this.#ifExists = (autoRegister === true ? undefined : autoRegister.ifExists) ?? 'FIND_OR_CREATE_VERSION';
    }
    // CREATE_VERSION and FAIL are meant for each serializer, so theirs are never shared through a resolver.
    const shareable = this.#ifExists === undefined || this.#ifExists === 'FIND_OR_CREATE_VERSION';
    this.#schemaKey = shareable && binding.schema ? `${this.#ifExists}:${fingerprint(binding.schema)}` : randomUUID();
    this.#versions = boundedCache(Math.max(core.settings.maxEntries, MIN_REMEMBERED));
    checkStrategy(this.#strategy, { record: binding.record });
  }

  plan(destination: string): ArtifactLookup {
    const artifact = this.#chooseArtifact(destination);
    const { artifactType, schema } = this.#binding;
    const byCoordinates = this.#ifExists === undefined && (artifact.version !== undefined || this.#findLatest);
    const wanted = byCoordinates ? undefined : schema;
    const { groupId, artifactId, version } = artifact;
    const key = JSON.stringify([artifactType, groupId, artifactId, version, wanted && this.#schemaKey]);
    return {
      key,
      artifact,
      asksForLatest: wanted === undefined && !isFixedVersion(version),
      run: async () => {
        const found = await (wanted ? this.#locate(key, artifact, wanted) : findVersion(this.#core.client, artifact));
        checkArtifactType(`artifact ${quote(artifactId, 250)}`, found.artifactType, artifactType);
        return this.#core.contents.load(found.contentId);
      },
    };
  }

  #chooseArtifact(destination: string): Artifact {
    if (typeof destination !== 'string') {
      const problem = `The destination must be a string, but is ${describeValue(destination)}.`;
      throw new SerializationError('INVALID_ARGUMENT', problem);
    }
    const chosen = this.#askStrategy(destination);
    const reference = {
      groupId: this.#explicit.groupId ?? chosen.groupId,
      artifactId: this.#explicit.artifactId ?? chosen.artifactId,
      version: this.#explicit.version ?? chosen.version,
    };
    const problem = mustHaveShape(artifactRules, ['artifactId'])({ ...chosen, ...reference }, 'artifact');
    if (problem === undefined) return toArtifact(reference);
    throw new SerializationError(
      'INVALID_ARTIFACT',
      `The strategy chose no artifact for ${quote(destination, 250)}. ${problem}`,
    );
  }

  #askStrategy(destination: string): ArtifactReference {
    let chosen: unknown;
    try {
      chosen = this.#strategy(destination, { record: this.#binding.record });
    } catch (cause) {
      if (cause instanceof SerializationError) throw cause;
      throw new SerializationError('INVALID_ARTIFACT', `The strategy threw: ${messageOf(cause)}`, { cause });
    }
    if (isObject(chosen) && !(chosen instanceof Promise)) return chosen as unknown as ArtifactReference;
    // An async strategy is refused below; its rejection must not also go unhandled.
    Promise.resolve(chosen).catch(() => {});
    const problem = `A strategy must return { groupId?, artifactId, version? }, but returned ${describeValue(chosen)}.`;
    throw new SerializationError('INVALID_ARTIFACT', problem);
  }

  async #locate(key: string, artifact: Artifact, schema: LocalSchema): Promise<FoundVersion> {
    const known = this.#versions.get(key);
    const standing = known && (await confirmVersion(this.#core.client, artifact, known));
    if (standing === 'usable') return known as FoundVersion;
    // A disabled version is not registered anew: that would undo the decision of whoever disabled it.
    const ifExists = standing === 'disabled' ? undefined : this.#ifExists;
    const found = await (ifExists ? this.#register(artifact, schema, ifExists) : this.#find(artifact, schema));
    this.#versions.set(key, found);
    return found;
  }

  #find(artifact: Artifact, schema: LocalSchema): Promise<FoundVersion> {
    return findByContent(this.#core, artifact, schema, this.#binding);
  }

  async #register(artifact: Artifact, schema: LocalSchema, ifExists: IfExists): Promise<FoundVersion> {
    this.#binding.checkSchema();
    try {
      return await registerSchema(this.#core.client, artifact, this.#binding.artifactType, schema, ifExists);
    } catch (error) {
      if (ifExists !== 'FIND_OR_CREATE_VERSION' || !isRefusedWrite(error)) throw error;
      // The registry checks the write role and some rules before it looks for the version, so we look ourselves.
      return this.#find(artifact, schema).catch((failure: SerializationError) => {
        if (failure.code !== 'SCHEMA_NOT_FOUND') throw failure;
        if (!isForbidden(error)) throw error;
        const problem = `${error.message} Registering needs the sr-developer role, and no version has the schema yet.`;
        throw new SerializationError('REGISTRY_UNAUTHORIZED', problem, { cause: error.cause });
      });
    }
  }
}
