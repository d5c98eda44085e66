import { jsonDecoder, jsonEncoder } from '@serdes-kit/core';
import type { Properties } from '@serdes-kit/schema-resolver/contract';
import { type GenericOptions, genericOptionsFrom, SchemalessDeserializer, SchemalessSerializer } from './schemaless.ts';

/** Writes JSON with no schema. A bigint is exact; what JSON would silently change, such as NaN, is refused. */
export class JsonSerializer<T = unknown> extends SchemalessSerializer<T> {
  readonly #encode = jsonEncoder(this.limits.maxDepth, this.limits.maxPayloadBytes);

  static fromProperties<T = unknown>(properties: Properties, overrides?: GenericOptions): JsonSerializer<T> {
    return new JsonSerializer(genericOptionsFrom(properties, overrides));
  }

  protected write(value: T): Uint8Array {
    return this.#encode(value);
  }
}

/** Reads JSON with no schema, so nothing checks `T`. Integers beyond 2^53 come as bigint. */
export class JsonDeserializer<T = unknown> extends SchemalessDeserializer<T> {
  readonly #decode = jsonDecoder(this.limits.maxDepth);

  static fromProperties<T = unknown>(properties: Properties, overrides?: GenericOptions): JsonDeserializer<T> {
    return new JsonDeserializer(genericOptionsFrom(properties, overrides));
  }

  protected read(payload: Uint8Array): T {
    return this.#decode(payload) as T;
  }
}
