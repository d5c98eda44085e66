import {
  comesOfOverflow,
  copyError,
  describeId,
  documentsOf,
  messageOf,
  plainId,
  SerializationError,
  type StoredSchema,
} from '@serdes-kit/core';
import { checkArtifactType, parseStored } from '../artifact-type.ts';
import type { FormatBinding } from '../binding.ts';
import type { CacheSettings } from './cache-settings.ts';

/** For a full stack, a lack of memory or a fault of ours. It says nothing against the schema or the message, so it is retryable. */
export function runtimeFault(schemaId: bigint, cause: unknown): SerializationError {
  const reason = comesOfOverflow(cause) ? 'The call stack is full.' : messageOf(cause);
  const problem = `The runtime could not use the schema with ${describeId(schemaId)} just now. ${reason}`;
  return new SerializationError('SCHEMA_NOT_LOADED', problem, { cause, schemaId });
}

/** About what a codec was measured to hold, in both formats. */
function estimatedBytes(schema: StoredSchema): number {
  return documentsOf(schema).reduce((sum, { text }) => sum + 70 * text.length, 10_000);
}

/** A schema's codec, which may be dropped to save memory. `CompiledSchemas.codecOf` brings it back. */
export interface Compiled<Codec> {
  readonly schema: StoredSchema;
  codec: Codec | undefined;
}

/** Compiles each schema once, and keeps the codec (or the reason that there is none) while there is room. */
export class CompiledSchemas<Codec> {
  readonly #results = new WeakMap<StoredSchema, Compiled<Codec> | SerializationError>();
  /** The oldest first, with their sizes. Warm calls leave no trace here, so one in use may be dropped, and come back. */
  readonly #live = new Map<Compiled<Codec>, number>();
  readonly #format: FormatBinding;
  readonly #compile: (schema: StoredSchema) => Codec;
  readonly #maxEntries: number;
  #room: number;

  constructor(
    format: FormatBinding,
    { maxEntries, maxBytes }: CacheSettings,
    compile: (schema: StoredSchema) => Codec,
  ) {
    this.#format = format;
    this.#maxEntries = maxEntries;
    this.#room = maxBytes;
    this.#compile = compile;
  }

  get(schema: StoredSchema): Compiled<Codec> {
    const known = this.#results.get(schema);
    if (known instanceof SerializationError) throw copyError(known);
    const compiled = known ?? { schema, codec: undefined };
    this.codecOf(compiled);
    if (known === undefined) this.#results.set(schema, compiled);
    return compiled;
  }

  codecOf(compiled: Compiled<Codec>): Codec {
    return compiled.codec ?? this.#fill(compiled);
  }

  clear(): void {
    this.#makeRoom(Number.POSITIVE_INFINITY);
  }

  #fill(compiled: Compiled<Codec>): Codec {
    const { schema } = compiled;
    try {
      const found = this.#format.takesAnyFormat
        ? undefined
        : this.#format.foreignType(parseStored(schema, this.#format.artifactType));
      checkArtifactType(`the schema with ${describeId(schema.id)}`, found, this.#format.artifactType);
      compiled.codec = this.#compile(schema);
    } catch (error) {
      throw copyError(this.#fail(schema, error));
    }
    const bytes = estimatedBytes(schema);
    this.#makeRoom(bytes);
    this.#live.set(compiled, bytes);
    return compiled.codec;
  }

  #makeRoom(bytes: number): void {
    this.#room -= bytes;
    for (const [oldest, freed] of this.#live) {
      if (this.#room >= 0 && this.#live.size < this.#maxEntries) return;
      oldest.codec = undefined;
      this.#live.delete(oldest);
      this.#room += freed;
    }
  }

  #fail(schema: StoredSchema, cause: unknown): SerializationError {
    const isOfTheSchema = cause instanceof SerializationError && !comesOfOverflow(cause);
    const error = isOfTheSchema ? cause : runtimeFault(schema.id, cause);
    Object.assign(error, { schemaId: plainId(schema.id) });
    if (!error.retryable) this.#results.set(schema, error);
    return error;
  }
}
