/** A schema's text with the schemas that it refers to. The graph may share nodes and have cycles. */
export interface SchemaDocument {
  readonly text: string;
  /** Direct references. `name` is the Avro full name or the JSON `$ref` text. */
  readonly references: readonly { readonly name: string; readonly schema: SchemaDocument }[];
}

/** A schema as the registry holds it. */
export interface StoredSchema extends SchemaDocument {
  /** The registry's `contentId`. */
  readonly id: bigint;
  readonly references: readonly { readonly name: string; readonly schema: StoredSchema }[];
}

/** The application's schema, in the parts that auto-registration stores: each is an artifact in the root's group. */
export interface LocalSchema extends SchemaDocument {
  readonly references: readonly { readonly name: string; readonly artifactId: string; readonly schema: LocalSchema }[];
}

/** The registry's names for the formats that we read. */
export type ArtifactType = 'AVRO' | 'JSON';
