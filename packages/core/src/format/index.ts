// The seam between a schema format and the tools. Each format implements it behind its `./internal/format` entry.
import type { Findings, Sides } from '../compatibility/finding.ts';
import type { ArtifactType, LocalSchema, SchemaDocument, SchemaSource } from '../schema-document.ts';
import type { Deserializer, Headers, Serializer } from '../serdes.ts';
import type { Declarations } from '../typescript/declarations.ts';
import type { BytesForm } from './bytes-text.ts';

export * from './bytes-text.ts';

/** A format takes those that concern it. */
export interface CodecOptions {
  /** @default 'base64' */
  bytes?: BytesForm | undefined;
  /** @default 'error', as a field that the schema lacks would be lost. */
  unknownFields?: 'error' | 'ignore' | undefined;
  /** For a payload whose headers do not say. @default 'binary' */
  encoding?: 'binary' | 'json' | undefined;
  /** Whether a schema that is nothing but bytes has them as the whole payload, as in Confluent's framing. */
  hasBareBytes?: boolean | undefined;
  /** Whether a payload is checked against its schema. @default true */
  validate?: boolean | undefined;
  /** The text of a properties file, for what the other options leave open. */
  properties?: string | undefined;
}

/** Goes between records, which are JSON text, and the values and payloads of one schema. */
export interface RecordCodec {
  /** Whether the schema's values are arrays, so that an array in a file is one record and not a list of them. */
  readonly takesArrays: boolean;
  /** The value to give the format's serializer. */
  toValue(text: string): unknown;
  /** Throws what the serializer would. */
  validate(value: unknown): void;
  /** A deserialized value as one line of JSON. */
  toText(value: unknown): string;
  read(payload: Uint8Array, headers: Headers): unknown;
  /** Another of the format's encodings, if a payload that cannot be read looks like it. */
  likelierEncoding?(payload: Uint8Array, headers: Headers): string | undefined;
}

export interface TypeOptions {
  readonly longs?: 'auto' | 'bigint' | undefined;
  readonly safeNumbers?: boolean | undefined;
}

export interface RuleCause {
  readonly description: string;
  readonly context: string;
}

/** What Apicurio Registry makes of the format, faults included, for the local registry. */
export interface ApicurioRules {
  /** Whether a text that is sent with no type gets this one. It may throw for no. */
  claims(text: string): boolean;
  /** The text that canonical look-ups compare. Throws if there is none. */
  canonical(text: string): string;
  /** Throws at any level of the validity rule. */
  checkSyntax(schema: SchemaDocument): void;
  /** Takes its place at the level FULL, if that asks more. */
  checkFully?(schema: SchemaDocument): void;
  incompatibilities(reader: SchemaDocument, writer: SchemaDocument, sides: Sides): readonly RuleCause[];
  /** The answer when `incompatibilities` throws. */
  unreadable(error: unknown): { readonly status: number; readonly name: string };
  /** The names that the text uses, and that neither it nor `referenceNames` has. */
  unmappedNames?(text: string, referenceNames: readonly string[]): string[];
  withReferences?(schema: SchemaDocument, handling: 'DEREFERENCE' | 'REWRITE'): string;
}

export interface SchemaFormat {
  readonly artifactType: ArtifactType;
  /** Whether a schema is surely of another format. */
  rulesOut(json: unknown): boolean;
  /** Tells a schema, even a faulty one, from the sample records and settings that people keep beside it. */
  looksLikeSchema(json: unknown): boolean;
  /** Whether only this format's serializer writes such headers. */
  ownsHeaders?(headers: Headers): boolean;
  /** Throws for what is wrong with one text, whatever it refers to. */
  checkText(text: string): void;
  /** The schema with the texts and files that it refers to, unchecked. */
  link(source: SchemaSource): LocalSchema;
  /** The same schema in parts that a registry can hold, which form no cycle. */
  arrange(schema: LocalSchema): LocalSchema;
  /** Throws unless the schema is complete and valid. */
  check(schema: SchemaDocument): void;
  /** What is valid but most likely a mistake. Each completes a sentence that starts with the schema's name. */
  warnings(schema: SchemaDocument): string[];
  /** Whether `reader` takes whatever `writer` may have written. */
  compare(reader: SchemaDocument, writer: SchemaDocument, sides: Sides): Findings;
  /** `declare` gives the name of the schema's type. `label` is for a schema that has no name of its own. */
  types(declarations: Declarations, options: TypeOptions): { declare(schema: SchemaDocument, label: string): string };
  /** The name that the serializer gives a strategy. */
  recordOf?(schema: SchemaDocument): { readonly namespace: string | undefined; readonly name: string } | undefined;
  codec(schema: SchemaDocument, options?: CodecOptions): RecordCodec;
  /** `options` are those that every format's serializer has. */
  serializer(properties: string, options: object, codecOptions: CodecOptions): Serializer<unknown>;
  deserializer(options: object): Deserializer<unknown>;
  readonly apicurio: ApicurioRules;
}
