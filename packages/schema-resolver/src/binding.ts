import type { ArtifactType, Headers, LocalSchema, SchemaDocument, StoredSchema } from '@serdes-kit/core';

/** Encodes one value. The base class checks the payload's size, and adds `schemaId` and `destination` to errors. */
export type Writer<T> = (value: T, destination: string) => Uint8Array;

/** Decodes one payload, which is within the size limit and may be a view into a larger buffer. */
export type Reader<T> = (payload: Uint8Array, headers: Headers, destination: string | undefined) => T;

/** What a schema format gives `SchemaSerializer`. */
export interface WriterBinding<T> {
  readonly artifactType: ArtifactType;
  /** The application's schema, if it has one. */
  readonly schema?: LocalSchema | undefined;
  /** The name of that schema's top-level type, for `recordId()`. */
  readonly record?: { readonly namespace?: string | undefined; readonly name: string } | undefined;
  /** Written on every message, beside the id. */
  readonly headers?: Headers | undefined;
  /** Throws unless `schema` is complete and valid. Runs before it is registered. */
  checkSchema(): void;
  /** Whether a stored version is `schema`, though spelt or split into parts differently. Asked when no text matches. */
  isSameSchema(stored: SchemaDocument): boolean;
  /** Runs once per schema id. */
  compile(schema: StoredSchema): Writer<T>;
}

/** What a schema format gives `SchemaDeserializer`. */
export interface ReaderBinding<T> {
  readonly artifactType: ArtifactType;
  /** Runs once per schema id; a failure that is not retryable is remembered. */
  compile(schema: StoredSchema): Reader<T>;
}
