import {
  type ArtifactReference,
  type CallOptions,
  checkOptions,
  closedError,
  type Deserializer,
  describeValue,
  type Headers,
  type Limits,
  limitRules,
  mustHaveShape,
  type OptionRules,
  payloadBytes,
  payloadTooLarge,
  plainMessage,
  type ReceivedLike,
  type ResolvedLimits,
  resolveLimits,
  type SchemaId,
  SerializationError,
  type Serialized,
  type Serializer,
  throwIfAborted,
  withContext,
} from '@serdes-kit/core';
import type { Properties } from '@serdes-kit/schema-resolver/contract';
import { constructFrom, PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';

export interface GenericOptions {
  /** The largest payload and, for JSON, the deepest nesting. */
  limits?: Limits | undefined;
}

export const genericRules: OptionRules<GenericOptions> = { limits: mustHaveShape(limitRules) };

const NO_HEADERS: Headers = Object.freeze({});

/** The options of a class that has no setting of its own. The properties are still checked for misspelt keys. */
export function genericOptionsFrom(properties: Properties, overrides: GenericOptions | undefined): GenericOptions {
  new PropertyReader(properties);
  return constructFrom({}, overrides, (options: GenericOptions) => options);
}

export function wrongValue(expected: string, value: unknown): SerializationError {
  return new SerializationError('INVALID_VALUE', `Expected ${expected}, but got ${describeValue(value)}.`, {
    path: '',
  });
}

/** What both directions share: options, limits and closing. With no schema there is nothing to load or release. */
export abstract class Schemaless {
  protected readonly limits: ResolvedLimits;
  #closed = false;

  constructor(options: GenericOptions = {}) {
    checkOptions(options, genericRules);
    this.limits = resolveLimits(options.limits);
  }

  protected checkOpen(what: string): void {
    if (this.#closed) throw closedError(what);
  }

  async close(): Promise<void> {
    this.#closed = true;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}

export abstract class SchemalessSerializer<T> extends Schemaless implements Serializer<T> {
  protected abstract write(value: T): Uint8Array;

  async serialize(destination: string, value: T, call?: CallOptions): Promise<Serialized> {
    throwIfAborted(call);
    return this.serializeSync(destination, value);
  }

  serializeSync(destination: string, value: T): Serialized {
    try {
      this.checkOpen('serializer');
      const payload = this.write(value);
      const { maxPayloadBytes } = this.limits;
      if (payload.length > maxPayloadBytes) throw payloadTooLarge(payload.length, maxPayloadBytes);
      return { payload, headers: NO_HEADERS };
    } catch (error) {
      throw withContext(error, undefined, destination);
    }
  }

  async preload(_destination: string, call?: CallOptions): Promise<void> {
    call?.signal?.throwIfAborted();
    this.checkOpen('serializer');
  }
}

export abstract class SchemalessDeserializer<T> extends Schemaless implements Deserializer<T> {
  /** `wasText` tells that the payload came as text, and `payload` is its UTF-8. */
  protected abstract read(payload: Uint8Array, wasText: boolean): T;

  async deserialize(message: ReceivedLike, call?: CallOptions): Promise<T> {
    call?.signal?.throwIfAborted();
    return this.deserializeSync(message);
  }

  deserializeSync(given: ReceivedLike): T {
    const message = plainMessage(given);
    try {
      this.checkOpen('deserializer');
      const { payload } = message;
      return this.read(payloadBytes(payload, this.limits.maxPayloadBytes), typeof payload === 'string');
    } catch (error) {
      throw withContext(error, undefined, message.destination);
    }
  }

  async preload(_schemas: SchemaId | ArtifactReference, call?: CallOptions): Promise<void> {
    call?.signal?.throwIfAborted();
    this.checkOpen('deserializer');
  }
}
