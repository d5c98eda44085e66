import { cycleThrough, leavesFirst, reachable } from './graph.ts';

/** A schema's text with the schemas that it refers to. The graph may share nodes and have cycles. */
export interface SchemaDocument {
  readonly text: string;
  /** Direct references. `name` is the Avro full name or the JSON `$ref` text. */
  readonly references: readonly { readonly name: string; readonly schema: SchemaDocument }[];
}

/** A schema as the registry holds it. */
export interface StoredSchema extends SchemaDocument {
  /** The registry's `contentId`, or an id of another space (see schema-id.ts). */
  readonly id: bigint;
  /** Its GUID as an id, if the registry gives one. */
  readonly guid?: bigint | undefined;
  readonly references: readonly { readonly name: string; readonly schema: StoredSchema }[];
  readonly rules?: readonly ContractRule[] | undefined;
}

/** A rule of a data contract, which the registry leaves to its clients to run. */
export interface ContractRule {
  readonly name: string;
  /** Such as `CEL` or `ENCRYPT`. */
  readonly type: string;
  readonly on: 'write' | 'read' | 'both';
}

/** The application's schema, in the parts that auto-registration stores: each is an artifact in the root's group. */
export interface LocalSchema extends SchemaDocument {
  readonly references: readonly LocalReference[];
}

export interface LocalReference {
  readonly name: string;
  readonly artifactId: string;
  readonly schema: LocalSchema;
  /** True when only a part uses it. It is listed for the sake of a registry's compatibility rule. */
  readonly isIndirect?: boolean | undefined;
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

/** `schema` and the others that form a cycle with it, or none. */
export function cycleOf<Schema extends Referring<Schema>>(schema: Schema): Schema[] {
  return cycleThrough(schema, targetsOf);
}

/** Every schema after those that it refers to, and so `root` last. `undefined` if its references lead into a cycle. */
export function partsFirst<Schema extends Referring<Schema>>(root: Schema): Schema[] | undefined {
  return leavesFirst(root, targetsOf);
}

export function leadsIntoCycle<Schema extends Referring<Schema>>(root: Schema): boolean {
  return partsFirst(root) === undefined;
}

/** A copy of the graph with each schema replaced by what `change` makes of it. Its references are to the old schemas. */
export function mapParts(root: LocalSchema, change: (part: LocalSchema) => LocalSchema): LocalSchema {
  const copies = new Map<LocalSchema, LocalSchema>();
  const copyOf = (part: LocalSchema): LocalSchema => {
    if (!copies.has(part)) copies.set(part, { ...change(part) });
    return copies.get(part) as LocalSchema;
  };
  const top = copyOf(root);
  // The map grows as parts are found.
  for (const copy of copies.values()) {
    Object.assign(copy, { references: copy.references.map((to) => ({ ...to, schema: copyOf(to.schema) })) });
  }
  return top;
}

/** The files that a linker may look into. Paths are absolute. What a linker learns of them, it may keep for this object. */
export interface SchemaFiles {
  read(path: string): string;
  realPath(path: string): string;
  /** The real path of the file that a relative URL in the file `from` leads to, if there is one. */
  locate(reference: string, from: string): string | undefined;
  /** The way from the folder of `from` to `to`, with `/`. */
  relative(from: string, to: string): string;
  /** The other files in its folder with this ending. */
  beside(path: string, ending: RegExp): string[];
  /** Schema files farther away, in groups that are equally near, the nearest first. */
  elsewhere(path: string): Iterable<readonly string[]>;
}

/** A schema as it was given, before it is linked. */
export interface SchemaSource {
  readonly text: string;
  /** From name to text. */
  readonly references: ReadonlyMap<string, string>;
  /** Where the text is from, if it is a file's. */
  readonly file?: { readonly path: string; readonly among: SchemaFiles } | undefined;
}
