import { type LocalSchema, quote, type SerializationError, type StoredSchema, wrongOption } from '@serdes-kit/core';
import { type Artifact, isFixedVersion } from './artifact.ts';
import { checkArtifactType } from './artifact-type.ts';
import type { WriterBinding } from './binding.ts';
import type { ArtifactLookup, BundledAnswer } from './cache/artifact-cache.ts';
import { type BoundedCache, boundedCache } from './cache/bounded-cache.ts';
import type { Framing } from './framing/framing.ts';
import { type ArtifactChoice, chooseArtifact, writesOwnSchema } from './lookup/choose-artifact.ts';
import { findByContent, unlessBroken } from './lookup/find-by-content.ts';
import { findInBundle } from './lookup/find-in-bundle.ts';
import { confirmVersion, findVersion, idOfVersion } from './lookup/find-version.ts';
import { registerSchema } from './lookup/register-schema.ts';
import type { SchemaSerializerOptions } from './options.ts';
import type { ResolverCore } from './resolver-core.ts';
import { fingerprint, isSameDocument } from './schema-identity.ts';
import type { BundleStore } from './stores/bundle/bundle-store.ts';
import type { IfExists, StoredVersion } from './stores/store.ts';
import { checkStrategy, type StrategyContext } from './strategies.ts';

/** Forgetting a registration would repeat it, so this memory does not shrink with a small `cache.maxEntries`. */
const MIN_REMEMBERED = 10_000;

/** Turns a serializer's options and a destination into the look-up that gives the schema to write with. */
export class LookupPlanner {
  readonly #core: ResolverCore;
  readonly #binding: WriterBinding<never>;
  readonly #bundle: BundleStore | undefined;
  readonly #choice: ArtifactChoice;
  readonly #context: StrategyContext;
  readonly #idSpace: number;
  readonly #ifExists: IfExists | undefined;
  /** Stands for the application's schema in cache keys. */
  readonly #schemaKey: string;
  /** Where the application's schema was registered or found. A refresh only confirms that it is still there. */
  readonly #versions: BoundedCache<string, StoredVersion>;
  /** Those that have been seen to be the application's schema. */
  readonly #own = new WeakSet<StoredSchema>();

  constructor(
    options: SchemaSerializerOptions,
    binding: WriterBinding<never>,
    core: ResolverCore,
    framing: Framing,
    isKey: boolean,
  ) {
    const { autoRegister = false, strategy = framing.strategy, findLatest } = options;
    this.#context = { record: binding.record, typeName: binding.typeName, isKey };
    this.#idSpace = framing.idSpace;
    this.#core = core;
    this.#binding = binding;
    this.#choice = { strategy, artifact: { ...options.artifact }, findLatest, autoRegister };
    if (autoRegister !== false) {
      if (binding.schema === undefined) throw wrongOption('autoRegister', 'needs "schema" or "schemaLocation".');
      this.#ifExists = (autoRegister === true ? undefined : autoRegister.ifExists) ?? 'FIND_OR_CREATE_VERSION';
    }
    // CREATE_VERSION and FAIL are meant for each serializer, so theirs are never shared through a resolver.
    const shareable = this.#ifExists === undefined || this.#ifExists === 'FIND_OR_CREATE_VERSION';
    if (!shareable && core.store === core.bundle) {
      throw wrongOption('autoRegister.ifExists', 'asks for a new version, which needs "registry" beside "bundle".');
    }
    this.#bundle = shareable ? core.bundle : undefined;
    this.#schemaKey =
      shareable && binding.schema ? `${this.#ifExists}:${fingerprint(binding.schema)}` : `own:${core.newOwnerId()}`;
    this.#versions = boundedCache(Math.max(core.settings.maxEntries, MIN_REMEMBERED));
    checkStrategy(strategy, this.#context);
  }

  plan(destination: string): ArtifactLookup {
    const { artifactType, schema } = this.#binding;
    const artifact = chooseArtifact(this.#choice, destination, this.#context);
    const wanted = writesOwnSchema(this.#choice, artifact) ? schema : undefined;
    const { groupId, artifactId, version } = artifact;
    const key = JSON.stringify([artifactType, groupId, artifactId, version, wanted && this.#schemaKey, this.#idSpace]);
    return {
      key,
      artifact,
      asksForLatest: wanted === undefined && !isFixedVersion(version),
      run: async () => {
        if (this.#bundle === this.#core.store)
          return findInBundle(this.#bundle, artifact, wanted, this.#binding, this.#idSpace);
        if (wanted !== undefined) return this.#loadOwn(key, artifact, wanted);
        return this.#load(artifact, () => findVersion(this.#core.store, artifact));
      },
      bundled: () => this.#bundled(artifact, wanted),
    };
  }

  #bundled(artifact: Artifact, wanted: LocalSchema | undefined): BundledAnswer | undefined {
    if (this.#bundle === undefined) return undefined;
    const isFinal = this.#bundle === this.#core.store;
    try {
      const schema = findInBundle(this.#bundle, artifact, wanted, this.#binding, this.#idSpace);
      return isFinal || this.#core.contents.holds(schema) ? { schema, isFinal } : undefined;
    } catch (error) {
      if (isFinal) throw error;
      return undefined;
    }
  }

  async #load(artifact: Artifact, find: () => Promise<StoredVersion>): Promise<StoredSchema> {
    const { contents } = this.#core;
    contents.watch.era();
    const found = await find();
    checkArtifactType(`artifact ${quote(artifact.artifactId, 250)}`, found.artifactType, this.#binding.artifactType);
    await contents.watch.settled();
    return contents.load(idOfVersion(found, this.#idSpace));
  }

  /** After a restore, the cache may have another schema under the id that was found, or that version may have another. */
  async #loadOwn(key: string, artifact: Artifact, schema: LocalSchema): Promise<StoredSchema> {
    const { contents } = this.#core;
    const locate = (): Promise<StoredSchema> => this.#load(artifact, () => this.#locate(key, artifact, schema));
    const stored = await locate();
    if (await this.#isOwn(schema, stored)) return stored;
    await contents.watch.reloadAll();
    const reloaded = await contents.load(stored.id);
    if (await this.#isOwn(schema, reloaded)) return reloaded;
    this.#versions.delete(key);
    const located = await locate();
    // The store has the last word, so that this is never repeated.
    this.#own.add(located);
    return located;
  }

  async #isOwn(schema: LocalSchema, stored: StoredSchema): Promise<boolean> {
    if (this.#own.has(stored)) return true;
    // One that cannot be read fails when it is compiled, with the reason.
    const isOwn = await unlessBroken(() => isSameDocument(schema, stored) || this.#binding.isSameSchema(stored));
    if (isOwn !== false) this.#own.add(stored);
    return isOwn !== false;
  }

  async #locate(key: string, artifact: Artifact, schema: LocalSchema): Promise<StoredVersion> {
    const known = this.#versions.get(key);
    const standing = known && (await confirmVersion(this.#core.store, artifact, known));
    if (standing === 'usable') return known as StoredVersion;
    // A disabled version is not registered anew: that would undo the decision of whoever disabled it.
    const ifExists = standing === 'disabled' ? undefined : this.#ifExists;
    const found = await (ifExists ? this.#register(artifact, schema, ifExists) : this.#find(artifact, schema));
    this.#versions.set(key, found);
    return found;
  }

  #find(artifact: Artifact, schema: LocalSchema): Promise<StoredVersion> {
    return findByContent(this.#core, artifact, schema, this.#binding);
  }

  async #register(artifact: Artifact, schema: LocalSchema, ifExists: IfExists): Promise<StoredVersion> {
    this.#binding.checkSchema();
    try {
      const { artifactType, registering } = this.#binding;
      return await registerSchema(this.#core.store, artifact, schema, { ...registering, artifactType, ifExists });
    } catch (error) {
      const refusal = this.#core.store.explainRefusal(error);
      if (ifExists !== 'FIND_OR_CREATE_VERSION' || refusal === undefined) throw error;
      // The registry checks the write role and some rules before it looks for the version, so we look ourselves.
      return this.#find(artifact, schema).catch((failure: SerializationError) => {
        throw failure.code === 'SCHEMA_NOT_FOUND' ? refusal : failure;
      });
    }
  }
}
