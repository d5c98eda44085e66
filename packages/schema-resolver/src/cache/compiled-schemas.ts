import { checkArtifactType, detectArtifactType } from '../artifact-type.ts';
import { SerializationError } from '../contract/index.ts';
import { copyError, messageOf } from '../contract/internal.ts';
import type { ArtifactType, StoredSchema } from '../schema-document.ts';

/** Compiles each schema once, and keeps the codec (or the reason that there is none) for as long as the schema is cached. */
export class CompiledSchemas<Codec> {
  readonly #results = new WeakMap<StoredSchema, Codec | Promise<Codec> | SerializationError>();
  readonly #artifactType: ArtifactType;
  readonly #compile: (schema: StoredSchema) => Codec | Promise<Codec>;

  constructor(artifactType: ArtifactType, compile: (schema: StoredSchema) => Codec | Promise<Codec>) {
    this.#artifactType = artifactType;
    this.#compile = compile;
  }

  /** A promise that this returns may be dropped: its failure is kept for the next call. */
  get(schema: StoredSchema): Codec | Promise<Codec> {
    const known = this.#results.get(schema);
    if (known instanceof SerializationError) throw copyError(known);
    if (known !== undefined) return known;
    try {
      checkArtifactType(`the schema with id ${schema.id}`, detectArtifactType(schema.text), this.#artifactType);
      const compiled = this.#compile(schema);
      const result = compiled instanceof Promise ? this.#settle(schema, compiled) : compiled;
      this.#results.set(schema, result);
      return result;
    } catch (error) {
      throw copyError(this.#fail(schema, error));
    }
  }

  #settle(schema: StoredSchema, compiling: Promise<Codec>): Promise<Codec> {
    const settled = compiling.then(
      (codec) => {
        this.#results.set(schema, codec);
        return codec;
      },
      (error) => Promise.reject(this.#fail(schema, error)),
    );
    settled.catch(() => {});
    return settled;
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
    if (error.retryable) this.#results.delete(schema);
    else this.#results.set(schema, error);
    return error;
  }
}
