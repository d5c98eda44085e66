import {
  type CallOptions,
  type Headers,
  payloadTooLarge,
  resolveLimits,
  type Serialized,
  type Serializer,
  throwIfAborted,
  withContext,
} from '@serdes-kit/core';
import type { Writer, WriterBinding } from './binding.ts';
import type { ArtifactEntry, ArtifactLookup } from './cache/artifact-cache.ts';
import type { BoundedCache } from './cache/bounded-cache.ts';
import { type Compiled, CompiledSchemas } from './cache/compiled-schemas.ts';
import { destinationCache } from './cache/destination-cache.ts';
import { checkContractRules } from './contract-rules.ts';
import type { ResolverStats } from './diagnostics.ts';
import { chooseFraming } from './framing/choose-framing.ts';
import { LookupPlanner } from './lookup-planner.ts';
import type { SchemaSerializerOptions } from './options.ts';
import { ResolverLease } from './resolver-lease.ts';
import { groupingOf } from './strategies.ts';

/** The key of a serializer's function that gives its twin for Kafka's keys, which have subjects of their own. */
export const FOR_KEYS: unique symbol = Symbol.for('serdes-kit.for-keys');

/** Everything that writing with one schema needs. */
interface FramedWriter<T> {
  readonly write: Writer<T>;
  readonly newHeaders: () => Headers;
}

/** Everything that writing to a destination needs. */
interface Route<T> {
  readonly writer: Compiled<FramedWriter<T>>;
  readonly lookup: ArtifactLookup;
  readonly entry: ArtifactEntry;
}

/** The part of a serializer that is the same for every schema format: from a destination to its writer and headers. */
export abstract class SchemaSerializer<T> implements Serializer<T> {
  readonly #lease: ResolverLease;
  readonly #stats: ResolverStats;
  readonly #planner: LookupPlanner;
  readonly #maxPayloadBytes: number;
  readonly #writers: CompiledSchemas<FramedWriter<T>>;
  readonly #routes: BoundedCache<string, Route<T>>;
  #keys: SchemaSerializer<T> | undefined;
  #lastDestination = '';
  #last: Route<T> | undefined;

  protected constructor(options: SchemaSerializerOptions, binding: WriterBinding<T>, isKey = false) {
    this.#lease = new ResolverLease(options, 'serializer');
    this.#stats = this.#lease.core.stats;
    const framing = chooseFraming(options, this.#lease.core.store);
    this.#planner = new LookupPlanner(options, binding, this.#lease.core, framing, isKey);
    this.#maxPayloadBytes = resolveLimits(options.limits).maxPayloadBytes;
    const ignoreRules = options.ignoreRules?.slice();
    this.#writers = new CompiledSchemas(binding, this.#lease.core.settings, (schema) => {
      checkContractRules(schema, 'write', ignoreRules);
      const frame = framing.frame(schema.id, binding.encoding);
      return { write: binding.compile(schema, frame, framing), newHeaders: frame.newHeaders };
    });
    const grouping = groupingOf(options.strategy ?? framing.strategy, options.artifact);
    this.#routes = destinationCache(this.#lease.core.settings.maxEntries, grouping);
    const shared = this.#lease.sharedIn(options);
    const forKeys = (): Serializer<T> => {
      this.#lease.checkOpen();
      this.#keys ??= new KeySerializer(shared, binding);
      return this.#keys;
    };
    Object.defineProperty(this, FOR_KEYS, { value: forKeys });
  }

  // Not an async function: a warm call costs one settled promise and nothing more.
  serialize(destination: string, value: T, call?: CallOptions): Promise<Serialized> {
    try {
      throwIfAborted(call);
      const route = this.#readyRoute(destination, false);
      if (route !== undefined) return Promise.resolve(this.#write(route, destination, value));
      const resolved = this.#resolve(destination, call);
      if (resolved instanceof Promise) return resolved.then((ready) => this.#write(ready, destination, value));
      return Promise.resolve(this.#write(resolved, destination, value));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  serializeSync(destination: string, value: T): Serialized {
    return this.#write(this.#readyRoute(destination, true) ?? this.#resolveSync(destination), destination, value);
  }

  async preload(destination: string, call?: CallOptions): Promise<void> {
    call?.signal?.throwIfAborted();
    await this.#resolve(destination, call);
  }

  /** The counts of this serializer's resolver; a shared one counts for all that use it. */
  stats(): ResolverStats {
    return { ...this.#stats };
  }

  close(): Promise<void> {
    this.#last = undefined;
    this.#routes.clear();
    this.#writers.clear();
    this.#keys?.close();
    return this.#lease.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #readyRoute(destination: string, isSync: boolean): Route<T> | undefined {
    let route = this.#last;
    if (route === undefined || this.#lastDestination !== destination) {
      route = this.#routes.get(destination);
      if (route === undefined) return undefined;
      this.#lastDestination = destination;
      this.#last = route;
    }
    if (!route.entry.fresh && !(isSync && route.entry.isRefreshing)) return undefined;
    this.#stats.hits++;
    return route;
  }

  #write(route: Route<T>, destination: string, value: T): Serialized {
    try {
      const { write, newHeaders } = this.#writers.codecOf(route.writer);
      const payload = write(value, destination);
      if (payload.length > this.#maxPayloadBytes) throw payloadTooLarge(payload.length, this.#maxPayloadBytes);
      return { payload, headers: newHeaders() };
    } catch (error) {
      throw withContext(error, route.entry.schema.id, destination);
    }
  }

  /** Gives a promise only when it must wait, so that a value is encoded before its caller can change it. */
  #resolve(destination: string, call: CallOptions | undefined): Route<T> | Promise<Route<T>> {
    try {
      this.#lease.checkOpen();
      const old = this.#routes.get(destination);
      const lookup = old?.lookup ?? this.#planner.plan(destination);
      const entry = this.#lease.core.artifacts.get(lookup, old?.entry);
      if (entry instanceof Promise) return this.#awaitRoute(destination, lookup, entry, call);
      return entry === old?.entry ? old : this.#addRoute(destination, lookup, entry);
    } catch (error) {
      throw withContext(error, undefined, destination);
    }
  }

  async #awaitRoute(
    destination: string,
    lookup: ArtifactLookup,
    pending: Promise<ArtifactEntry>,
    call: CallOptions | undefined,
  ): Promise<Route<T>> {
    try {
      return this.#addRoute(destination, lookup, await this.#lease.wait(pending, call));
    } catch (error) {
      throw withContext(error, undefined, destination);
    }
  }

  #resolveSync(destination: string): Route<T> {
    try {
      this.#lease.checkOpen();
      const old = this.#routes.get(destination);
      const lookup = old?.lookup ?? this.#planner.plan(destination);
      const entry = this.#lease.core.artifacts.getSync(lookup, old?.entry);
      return entry === old?.entry ? old : this.#addRoute(destination, lookup, entry);
    } catch (error) {
      throw withContext(error, undefined, destination);
    }
  }

  #addRoute(destination: string, lookup: ArtifactLookup, entry: ArtifactEntry): Route<T> {
    const route = { lookup, entry, writer: this.#writers.get(entry.schema) };
    this.#routes.set(destination, route);
    this.#last = undefined;
    return route;
  }
}

class KeySerializer<T> extends SchemaSerializer<T> {
  constructor(options: SchemaSerializerOptions, binding: WriterBinding<T>) {
    super(options, binding, true);
  }
}
