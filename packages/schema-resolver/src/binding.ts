import type { ArtifactType, Headers, LocalSchema, SchemaDocument, StoredSchema } from '@serdes-kit/core';
import type { Frame, Framing } from './framing/framing.ts';

/** Encodes one value, after its frame's prefix. The base class checks the payload's size, and adds `schemaId` and `destination` to errors. */
export type Writer<T> = (value: T, destination: string) => Uint8Array;

/** Decodes the body from `start` on. The payload is within the size limit, and may be a view into a larger buffer. */
export type Reader<T> = (payload: Uint8Array, start: number, headers: Headers, destination: string | undefined) => T;

/** The key under which a deserializer shows its format to a `RoutingDeserializer`, also to one of the other build. */
export const FORMAT_BINDING: unique symbol = Symbol.for('serdes-kit.format-binding');

export interface FormatBinding {
  /** For a reader that only hands messages on: no schema is refused for its format. */
  readonly takesAnyFormat?: true;
  readonly artifactType: ArtifactType;
  /** An id does not tell its schema's format. For a parsed schema that is surely not of this one, gives what it seems to be. */
  foreignType(schema: unknown): ArtifactType | undefined;
}

/** What a format knows about registering. The two tests ask whether a new version would add nothing to `stored`. */
export interface Registering {
  /** The same schema in parts that a registry can hold, which form no cycle. */
  arrange(schema: LocalSchema): LocalSchema;
  /** Given the schema as it was written. Without this, only its exact text counts. */
  isSameRoot?(schema: SchemaDocument, stored: SchemaDocument): boolean;
  /** Given an arranged part. Without this, the same JSON counts. */
  isSamePart?(part: SchemaDocument, stored: SchemaDocument): boolean;
}

/** What a schema format gives `SchemaSerializer`. */
export interface WriterBinding<T> extends FormatBinding {
  /** The application's schema, if it has one. */
  readonly schema?: LocalSchema | undefined;
  /** The name of that schema's top-level type, for `recordId()`. */
  readonly record?: { readonly namespace?: string | undefined; readonly name: string } | undefined;
  /** Its full name or its title, for Confluent's record strategies. */
  readonly typeName?: string | undefined;
  /** Which of the format's encodings is written, as the framing's `encodingHeader` names it. */
  readonly encoding?: string | undefined;
  /** Throws unless `schema` is complete and valid. Runs before it is registered. */
  checkSchema(): void;
  readonly registering: Registering;
  /** Whether a stored version is `schema`, though spelt or split into parts differently. Asked when no text matches. */
  isSameSchema(stored: SchemaDocument): boolean;
  /** Runs once per schema id. */
  compile(schema: StoredSchema, frame: Frame, framing: Framing): Writer<T>;
}

/** What a schema format gives `SchemaDeserializer`. */
export interface ReaderBinding<T> extends FormatBinding {
  /** Runs once per schema id; a failure that is not retryable is remembered. */
  compile(schema: StoredSchema, framing: Framing): Reader<T>;
  /** What else `preload` must load for a schema. */
  preload?(schema: StoredSchema): Promise<void>;
}
