import {
  type ArtifactReference,
  type CallOptions,
  comesOfOverflow,
  type Deserializer,
  describeValue,
  inSpace,
  isStackNearlyFull,
  mustHaveShape,
  parseGuid,
  parseSchemaId,
  payloadBytes,
  plainMessage,
  type Received,
  type ReceivedLike,
  resolveLimits,
  type SchemaId,
  SerializationError,
  type StoredSchema,
  spaceOf,
  withContext,
} from '@serdes-kit/core';
import { artifactRules, toArtifact } from './artifact.ts';
import { FORMAT_BINDING, type Reader, type ReaderBinding } from './binding.ts';
import { type BoundedCache, sizedCache } from './cache/bounded-cache.ts';
import { type Compiled, CompiledSchemas, runtimeFault } from './cache/compiled-schemas.ts';
import type { Era } from './cache/restore-watch.ts';
import { checkContractRules } from './contract-rules.ts';
import type { ResolverStats } from './diagnostics.ts';
import { chooseFraming } from './framing/choose-framing.ts';
import {
  asOption,
  type Framing,
  hasEncodingHeader,
  type Located,
  type MessageFraming,
  type RawId,
} from './framing/framing.ts';
import { listSchemaIds } from './lookup/find-version.ts';
import type { SchemaDeserializerOptions } from './options.ts';
import { ResolverLease } from './resolver-lease.ts';
import { describeSchema, type SchemaDescription } from './schema-description.ts';

/** The key under which a deserializer shows its `Reframing` to a `RoutingDeserializer`. */
export const REFRAMING: unique symbol = Symbol.for('serdes-kit.reframing');

export interface Reframing<T> {
  /** The option `framing`, as it was given. */
  readonly given: MessageFraming | undefined;
  readonly framing: Framing;
  /** This deserializer if it has that framing, and else a twin that has, and that closes with it. */
  under(framing: Framing): Deserializer<T>;
}

interface ReadySchema<T> extends Located {
  readonly rawId: unknown;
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
  readonly #twins: Deserializer<T>[] = [];
  #last: ReadySchema<T> | undefined;
  /** The one that those readers are from. */
  #era: Era = { fresh: false };

  protected constructor(options: SchemaDeserializerOptions, binding: ReaderBinding<T>) {
    this.#lease = new ResolverLease(options, 'deserializer');
    this.#stats = this.#lease.core.stats;
    this.#binding = binding;
    Object.defineProperty(this, FORMAT_BINDING, { value: binding });
    this.#maxPayloadBytes = resolveLimits(options.limits).maxPayloadBytes;
    this.#framing = chooseFraming(options, this.#lease.core.store);
    const { settings } = this.#lease.core;
    const ignoreRules = options.ignoreRules?.slice();
    this.#readers = new CompiledSchemas(binding, settings, (schema) => {
      // A router reads no body, and each of its routes asks for itself.
      if (!binding.takesAnyFormat) checkContractRules(schema, 'read', ignoreRules);
      return binding.compile(schema, this.#framing);
    });
    this.#ready = sizedCache(settings, ({ reader }) => reader.schema.text.length);
    const shared = this.#lease.sharedIn(options);
    const under = (framing: Framing): Deserializer<T> => {
      if (framing.name === this.#framing.name) return this;
      this.#lease.checkOpen();
      const twin = new Twin({ ...shared, framing: asOption(framing) }, binding);
      this.#twins.push(twin);
      return twin;
    };
    const reframing: Reframing<T> = { given: options.framing, framing: this.#framing, under };
    Object.defineProperty(this, REFRAMING, { value: reframing });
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
      id = this.#framing.locate(message).id;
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
      typeof schemas === 'object' ? this.#preloadArtifact(schemas) : this.#preloadId(this.#idFrom(schemas)),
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
    for (const twin of this.#twins) twin.close();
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
      const read = this.#readers.codecOf(ready.reader);
      return read(payloadBytes(payload, this.#maxPayloadBytes), ready.start, headers, message.destination);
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
      const found = this.#locate(message);
      id = found.id;
      const schema = await this.#lease.wait(this.#lease.core.contents.get(id), call);
      return this.#read(this.#remember(found, this.#readers.get(schema)), message);
    } catch (error) {
      throw withContext(error, id, message.destination);
    }
  }

  #prepareSync(message: Received): ReadySchema<T> {
    let id: bigint | undefined;
    try {
      const found = this.#locate(message);
      id = found.id;
      return this.#remember(found, this.#readers.get(this.#lease.core.contents.getSync(id)));
    } catch (error) {
      throw withContext(error, id, message.destination);
    }
  }

  /** Refuses what is wrong whatever the schema, before the registry is asked. */
  #locate(message: Received): Omit<ReadySchema<T>, 'reader'> {
    this.#lease.checkOpen();
    const located = this.#framing.locate(message);
    payloadBytes(message.payload, this.#maxPayloadBytes);
    return { ...located, rawId: this.#framing.peekId(message) };
  }

  #remember({ rawId, id, start }: Omit<ReadySchema<T>, 'reader'>, reader: Compiled<Reader<T>>): ReadySchema<T> {
    const ready = { rawId, id, start, reader };
    if (this.#framing.standsFor(rawId, id)) this.#ready.set(rawId, ready);
    return ready;
  }

  #idFrom(given: unknown): bigint {
    const id = parseSchemaId(given);
    if (id !== undefined) return inSpace(this.#framing.idSpace, id);
    // A router passes ids on with their space.
    if (typeof given === 'bigint' && spaceOf(given) > 0) return given;
    const guid = parseGuid(given);
    if (guid !== undefined) return guid;
    const problem = `preload() takes a schema id or { artifactId }, but got ${describeValue(given)}.`;
    throw new SerializationError('INVALID_ARGUMENT', problem);
  }

  async #preloadId(id: bigint): Promise<void> {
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
      this.#framing.idSpace,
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

class Twin<T> extends SchemaDeserializer<T> {
  constructor(options: SchemaDeserializerOptions, binding: ReaderBinding<T>) {
    super(options, binding);
  }
}
