import {
  type ArtifactReference,
  type CallOptions,
  comesOfOverflow,
  type Deserializer,
  describeValue,
  isStackNearlyFull,
  mustHaveShape,
  parseSchemaId,
  payloadBytes,
  plainMessage,
  type Received,
  type ReceivedLike,
  resolveLimits,
  type SchemaId,
  SerializationError,
  type StoredSchema,
  withContext,
} from '@serdes-kit/core';
import { artifactRules, toArtifact } from './artifact.ts';
import { FORMAT_BINDING, type Reader, type ReaderBinding } from './binding.ts';
import { type BoundedCache, sizedCache } from './cache/bounded-cache.ts';
import { type Compiled, CompiledSchemas, runtimeFault } from './cache/compiled-schemas.ts';
import type { Era } from './cache/restore-watch.ts';
import type { ResolverStats } from './diagnostics.ts';
import { chooseFraming } from './framing/choose-framing.ts';
import { type Framing, hasEncodingHeader, type RawId } from './framing/framing.ts';
import { listSchemaIds } from './lookup/find-version.ts';
import type { SchemaDeserializerOptions } from './options.ts';
import { ResolverLease } from './resolver-lease.ts';
import { describeSchema, type SchemaDescription } from './schema-description.ts';

interface ReadySchema<T> {
  readonly rawId: unknown;
  readonly id: bigint;
  readonly reader: Compiled<Reader<T>>;
}

/** The part of a deserializer that is the same for every schema format: from a message's id to its reader. */
export abstract class SchemaDeserializer<T> implements Deserializer<T> {
  readonly #lease: ResolverLease;
  readonly #stats: ResolverStats;
  readonly #binding: ReaderBinding<T>;
  readonly #framing: Framing;
  readonly #maxPayloadBytes: number;
  readonly #readers: CompiledSchemas<Reader<T>>;
  readonly #ready: BoundedCache<RawId, ReadySchema<T>>;
  readonly #descriptions = {
    marked: new WeakMap<StoredSchema, SchemaDescription>(),
    unmarked: new WeakMap<StoredSchema, SchemaDescription>(),
  };
  #last: ReadySchema<T> | undefined;
  /** The one that those readers are from. */
  #era: Era = { fresh: false };

  protected constructor(options: SchemaDeserializerOptions, binding: ReaderBinding<T>) {
    this.#lease = new ResolverLease(options, 'deserializer');
    this.#stats = this.#lease.core.stats;
    this.#binding = binding;
    Object.defineProperty(this, FORMAT_BINDING, { value: binding });
    this.#maxPayloadBytes = resolveLimits(options.limits).maxPayloadBytes;
    this.#framing = chooseFraming(options);
    const { settings } = this.#lease.core;
    this.#readers = new CompiledSchemas(binding, settings, (schema) => binding.compile(schema, this.#framing));
    this.#ready = sizedCache(settings, ({ reader }) => reader.schema.text.length);
  }

  // Not an async function: a warm call costs one settled promise and nothing more.
  deserialize(message: ReceivedLike, call?: CallOptions): Promise<T> {
    try {
      call?.signal?.throwIfAborted();
      const ready = this.#findReady(message as Received);
      if (ready !== undefined) return Promise.resolve(this.#read(ready, message as Received));
      const plain = plainMessage(message);
      return plain === message ? this.#deserializeCold(plain, call) : this.deserialize(plain, call);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  deserializeSync(message: ReceivedLike): T {
    const ready = this.#findReady(message as Received);
    if (ready !== undefined) return this.#read(ready, message as Received);
    const plain = plainMessage(message);
    return plain === message ? this.#read(this.#prepareSync(plain), plain) : this.deserializeSync(plain);
  }

  /** The schema that a message was written with, which may be of another format. The body is not read. */
  async schemaOf(given: ReceivedLike, call?: CallOptions): Promise<SchemaDescription> {
    call?.signal?.throwIfAborted();
    const message = plainMessage(given);
    let id: bigint | undefined;
    try {
      this.#lease.checkOpen();
      id = this.#framing.readId(message);
      const schema = await this.#lease.wait(this.#lease.core.contents.get(id), call);
      return this.#describe(schema, hasEncodingHeader(this.#framing, message.headers));
    } catch (error) {
      throw withContext(error, id, message.destination);
    }
  }

  async preload(schemas: SchemaId | ArtifactReference, call?: CallOptions): Promise<void> {
    call?.signal?.throwIfAborted();
    this.#lease.checkOpen();
    await this.#lease.wait(
      typeof schemas === 'object' ? this.#preloadArtifact(schemas) : this.#preloadId(schemas),
      call,
    );
  }

  /** The counts of this deserializer's resolver; a shared one counts for all that use it. */
  stats(): ResolverStats {
    return { ...this.#stats };
  }

  close(): Promise<void> {
    this.#last = undefined;
    this.#ready.clear();
    this.#readers.clear();
    return this.#lease.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** An application may ask for every message, so the text is parsed once. */
  #describe(schema: StoredSchema, isMarked: boolean): SchemaDescription {
    const known = this.#descriptions[isMarked ? 'marked' : 'unmarked'];
    if (!known.has(schema)) known.set(schema, Object.freeze(describeSchema(schema, this.#binding, isMarked)));
    return known.get(schema) as SchemaDescription;
  }

  #findReady(message: Received): ReadySchema<T> | undefined {
    if (!this.#era.fresh) this.#renewEra();
    const rawId = this.#framing.peekId(message);
    let ready = this.#last;
    if (ready === undefined || ready.rawId !== rawId) {
      ready = this.#ready.get(rawId as RawId);
      if (ready === undefined) return undefined;
      this.#last = ready;
    }
    this.#stats.hits++;
    return ready;
  }

  #renewEra(): void {
    const era = this.#lease.core.contents.watch.era();
    if (era === this.#era) return;
    this.#era = era;
    this.#last = undefined;
    this.#ready.clear();
  }

  #read(ready: ReadySchema<T>, message: Received): T {
    try {
      const { payload, headers } = message;
      const body = this.#framing.body(payloadBytes(payload, this.#maxPayloadBytes), headers);
      return this.#readers.codecOf(ready.reader)(body, headers, message.destination);
    } catch (error) {
      // A warm message is not checked on its way in. This throws if it was none.
      plainMessage(message);
      const isOfTheMoment = comesOfOverflow(error) && isStackNearlyFull();
      throw withContext(isOfTheMoment ? runtimeFault(ready.id, error) : error, ready.id, message.destination);
    }
  }

  async #deserializeCold(message: Received, call: CallOptions | undefined): Promise<T> {
    let id: bigint | undefined;
    try {
      id = this.#checkedId(message);
      const schema = await this.#lease.wait(this.#lease.core.contents.get(id), call);
      return this.#read(this.#remember(message, id, this.#readers.get(schema)), message);
    } catch (error) {
      throw withContext(error, id, message.destination);
    }
  }

  #prepareSync(message: Received): ReadySchema<T> {
    let id: bigint | undefined;
    try {
      id = this.#checkedId(message);
      return this.#remember(message, id, this.#readers.get(this.#lease.core.contents.getSync(id)));
    } catch (error) {
      throw withContext(error, id, message.destination);
    }
  }

  /** Refuses what is wrong whatever the schema, before the registry is asked. */
  #checkedId(message: Received): bigint {
    this.#lease.checkOpen();
    const id = this.#framing.readId(message);
    payloadBytes(message.payload, this.#maxPayloadBytes);
    return id;
  }

  #remember(message: Received, id: bigint, reader: Compiled<Reader<T>>): ReadySchema<T> {
    const rawId = this.#framing.peekId(message);
    const ready = { rawId, id, reader };
    if (this.#framing.standsFor(rawId, id)) this.#ready.set(rawId, ready);
    return ready;
  }

  async #preloadId(given: unknown): Promise<void> {
    const id = parseSchemaId(given);
    if (id === undefined) {
      const problem = `preload() takes a schema id or { artifactId }, but got ${describeValue(given)}.`;
      throw new SerializationError('INVALID_ARGUMENT', problem);
    }
    const schema = await this.#lease.core.contents.preload(id);
    this.#readers.get(schema);
    await this.#binding.preload?.(schema);
  }

  async #preloadArtifact(reference: ArtifactReference): Promise<void> {
    const problem = mustHaveShape(artifactRules, ['artifactId'])(reference, 'artifact');
    if (problem !== undefined) throw new SerializationError('INVALID_ARGUMENT', problem.message);
    const { takesAnyFormat, artifactType } = this.#binding;
    const ids = await listSchemaIds(
      this.#lease.core.store,
      toArtifact(reference),
      takesAnyFormat ? undefined : artifactType,
    );
    const results = await Promise.allSettled(ids.map((id) => this.#preloadId(id)));
    const failures: SerializationError[] = results.flatMap((result) =>
      result.status === 'rejected' ? result.reason : [],
    );
    // An old version that cannot be read fails its own messages; it does not stop the application from starting.
    const fatal = failures.length === ids.length ? failures[0] : failures.find((failure) => failure.retryable);
    if (fatal !== undefined) throw fatal;
  }
}
