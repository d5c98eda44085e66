import { reachable } from './graph.ts';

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

interface Referring<Schema> {
  readonly references: readonly { readonly schema: Schema }[];
}

function targetsOf<Schema>({ references }: Referring<Schema>): Schema[] {
  return references.map(({ schema }) => schema);
}

/** `root` first, and then every schema that it refers to, directly or not. */
export function documentsOf<Schema extends Referring<Schema>>(root: Schema): Schema[] {
  return reachable([root], targetsOf);
}

/** Every schema that `root` refers to, directly or not. It holds `root` only if that is part of a cycle. */
export function referredTo<Schema extends Referring<Schema>>(root: Schema): Set<Schema> {
  return new Set(reachable(targetsOf(root), targetsOf));
}
