import type { Headers, LocalSchema, SchemaDocument, Serializer } from '@serdes-kit/core';
import type { SchemaSource } from '@serdes-kit/schema-resolver/internal';
import type { RecordText } from '../records/splitter.ts';
import type { ValueOptions } from '../values/from-json.ts';

export interface CodecOptions extends ValueOptions {
  /** For an Avro payload whose headers do not say. @default 'binary' */
  encoding?: 'binary' | 'json' | undefined;
  /** Whether a JSON payload is checked against its schema. @default true */
  validate?: boolean | undefined;
}

/** Goes between records, which are JSON text, and the values and payloads of one schema. */
export interface RecordCodec {
  /** Whether the schema's values are arrays, so that an array in a file is one record and not a list of them. */
  readonly takesArrays: boolean;
  /** The value to give the format's serializer. */
  toValue(record: RecordText): unknown;
  /** Throws what the serializer would. */
  validate(value: unknown): void;
  /** A deserialized value as one line of JSON. */
  toText(value: unknown): string;
  read(payload: Uint8Array, headers: Headers): unknown;
}

/** What the commands need of a schema format. */
export interface SchemaFormat {
  /** The file's schema with the files that it refers to, unchecked. */
  link(source: SchemaSource): LocalSchema;
  /** Throws unless the schema is complete and valid. */
  check(schema: SchemaDocument): void;
  /** Whether it is valid only because unknown keywords are allowed, as any record would be. */
  seemsToBeData(schema: SchemaDocument): boolean;
  codec(schema: SchemaDocument, options?: CodecOptions): RecordCodec;
  /** `options` are those that both serializers have. */
  serializer(properties: string, options: object, codecOptions: CodecOptions): Serializer<unknown>;
}
