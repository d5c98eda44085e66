import {
  comesOfOverflow,
  copyError,
  messageOf,
  SerializationError,
  type StoredSchema,
  tryParseSchemaText,
} from '@serdes-kit/core';
import { checkArtifactType } from '../artifact-type.ts';
import type { FormatBinding } from '../binding.ts';

/** For a full stack, a lack of memory or a fault of ours. It says nothing against the schema or the message, so it is retryable. */
export function runtimeFault(schemaId: bigint, cause: unknown): SerializationError {
  const reason = comesOfOverflow(cause) ? 'The call stack is full.' : messageOf(cause);
  const problem = `The runtime could not use the schema with id ${schemaId} just now. ${reason}`;
  return new SerializationError('SCHEMA_NOT_LOADED', problem, { cause, schemaId });
}

/** Compiles each schema once, and keeps the codec (or the reason that there is none) for as long as the schema is cached. */
export class CompiledSchemas<Codec> {
  readonly #results = new WeakMap<StoredSchema, Codec | SerializationError>();
  readonly #format: FormatBinding;
  readonly #compile: (schema: StoredSchema) => Codec;

  constructor(format: FormatBinding, compile: (schema: StoredSchema) => Codec) {
    this.#format = format;
    this.#compile = compile;
  }

  get(schema: StoredSchema): Codec {
    const known = this.#results.get(schema);
    if (known instanceof SerializationError) throw copyError(known);
    if (known !== undefined) return known;
    try {
      const found = this.#format.takesAnyFormat ? undefined : this.#format.foreignType(tryParseSchemaText(schema.text));
      checkArtifactType(`the schema with id ${schema.id}`, found, this.#format.artifactType);
      const codec = this.#compile(schema);
      this.#results.set(schema, codec);
      return codec;
    } catch (error) {
      throw copyError(this.#fail(schema, error));
    }
  }

  #fail(schema: StoredSchema, cause: unknown): SerializationError {
    const isOfTheSchema = cause instanceof SerializationError && !comesOfOverflow(cause);
    const error = isOfTheSchema ? cause : runtimeFault(schema.id, cause);
    Object.assign(error, { schemaId: schema.id });
    if (!error.retryable) this.#results.set(schema, error);
    return error;
  }
}
