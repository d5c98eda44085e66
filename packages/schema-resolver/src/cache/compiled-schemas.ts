import { type ArtifactType, copyError, messageOf, SerializationError, type StoredSchema } from '@serdes-kit/core';
import { checkArtifactType, detectArtifactType } from '../artifact-type.ts';

/** Compiles each schema once, and keeps the codec (or the reason that there is none) for as long as the schema is cached. */
export class CompiledSchemas<Codec> {
  readonly #results = new WeakMap<StoredSchema, Codec | SerializationError>();
  readonly #artifactType: ArtifactType;
  readonly #compile: (schema: StoredSchema) => Codec;

  constructor(artifactType: ArtifactType, compile: (schema: StoredSchema) => Codec) {
    this.#artifactType = artifactType;
    this.#compile = compile;
  }

  get(schema: StoredSchema): Codec {
    const known = this.#results.get(schema);
    if (known instanceof SerializationError) throw copyError(known);
    if (known !== undefined) return known;
    try {
      checkArtifactType(`the schema with id ${schema.id}`, detectArtifactType(schema.text), this.#artifactType);
      const codec = this.#compile(schema);
      this.#results.set(schema, codec);
      return codec;
    } catch (error) {
      throw copyError(this.#fail(schema, error));
    }
  }

  #fail(schema: StoredSchema, cause: unknown): SerializationError {
    const error =
      cause instanceof SerializationError
        ? cause
        : new SerializationError(
            'INVALID_SCHEMA',
            `The schema with id ${schema.id} cannot be used: ${messageOf(cause)}`,
            { cause },
          );
    Object.assign(error, { schemaId: schema.id });
    if (!error.retryable) this.#results.set(schema, error);
    return error;
  }
}
