// Joins the application's schema to the texts and files that define the names it uses.
import { type LocalSchema, type SchemaFiles, SerializationError } from '@serdes-kit/core';
import { isSameJson, readSchemaSource, type SchemaSource } from '@serdes-kit/schema-resolver/internal';
import { isPrimitiveKind } from './model.ts';
import { qualify, scanNames } from './names.ts';
import { parseSchemaJson } from './schema-json.ts';

interface Part {
  readonly schema: { readonly text: string; readonly references: LocalSchema['references'][number][] };
  readonly file: string | undefined;
  readonly defines: ReadonlySet<string>;
  /** The full name of the type at the top level, if that is a named one. */
  readonly topName: string | undefined;
  readonly uses: readonly string[][];
}

function toPart(given: string, file?: string): Part {
  // `'string'` is how a program spells that schema; as JSON text it needs quotes.
  const text = isPrimitiveKind(given) ? JSON.stringify(given) : given;
  const json = parseSchemaJson(text, file);
  const { definitions, uses } = scanNames(json);
  const topName = definitions.find((definition) => definition.json === json)?.name.fullName;
  const defines = new Set(definitions.map(({ name }) => name.fullName));
  return { schema: { text, references: [] }, file, defines, topName, uses };
}

/** Every schema of a folder may search it, so each file is scanned once. */
const scannedFiles = new WeakMap<SchemaFiles, Map<string, Part[]>>();

function scan(path: string, files: SchemaFiles): Part[] {
  const scanned = scannedFiles.get(files) ?? new Map<string, Part[]>();
  scannedFiles.set(files, scanned);
  try {
    if (!scanned.has(path)) scanned.set(path, [toPart(files.read(path), path)]);
  } catch {
    // A neighbour that cannot be read is no fault of this schema's; if it was needed, its type is reported as missing.
    scanned.set(path, []);
  }
  return scanned.get(path) as Part[];
}

/** The nearest file that is about the type, or else the nearest that holds it. */
function findElsewhere(path: string, files: SchemaFiles, fullName: string): Part | undefined {
  let holder: Part | undefined;
  for (const group of files.elsewhere(path)) {
    const found = group.flatMap((file) => scan(file, files)).filter((part) => part.defines.has(fullName));
    const about = found.find((part) => part.topName === fullName);
    if (about !== undefined) return about;
    holder ??= found[0];
  }
  return holder;
}

/** Prefers a part that is about the type to one that only holds it, and then a file that is named after it. */
function findDefinition(parts: readonly Part[], fullName: string): Part | undefined {
  const fileNames = [fullName, qualify(fullName, undefined).name].map((name) => `${name}.avsc`.toLowerCase());
  const preferences = [
    (part: Part) => part.topName === fullName,
    (part: Part) => fileNames.includes((part.file ?? '').replace(/.*[\\/]/, '').toLowerCase()),
  ];
  let found = parts.filter((part) => part.defines.has(fullName));
  for (const isPreferred of preferences) if (found.some(isPreferred)) found = found.filter(isPreferred);
  const [first] = found;
  const rival = first && found.find((part) => !isSameJson(part.schema.text, first.schema.text));
  if (first?.file === undefined || rival === undefined) return first;
  const problem = `Both ${first.file} and ${rival.file} define ${fullName}.`;
  throw new SerializationError('INVALID_SCHEMA', `${problem} Name the right one ${fullName}.avsc, or move the other.`);
}

/** The schema as it was written, each text or file a part. A name that nothing defines is left for the parser. */
export function linkSchema({ text, file, references }: SchemaSource): LocalSchema {
  const root = toPart(text, file?.path);
  const given = [...references.values()].map((reference) => toPart(reference));
  let siblings: Part[] | undefined;
  const linked = new Set([root]);
  const find = (name: string): Part | undefined => {
    const near = [...linked].find((part) => part.defines.has(name)) ?? findDefinition(given, name);
    if (near !== undefined || file === undefined) return near;
    const { path, among } = file;
    siblings ??= among.beside(path, /\.avsc$/i).flatMap((other) => scan(other, among));
    const found = findDefinition(siblings, name) ?? findElsewhere(path, among, name);
    // A copy, as linking adds to it.
    return found && { ...found, schema: { text: found.schema.text, references: [] } };
  };
  for (const part of linked) {
    for (const candidates of part.uses) {
      if (candidates.some((name) => part.defines.has(name))) continue;
      const name = candidates.find(find);
      if (name === undefined || part.schema.references.some((reference) => reference.name === name)) continue;
      const target = find(name) as Part;
      linked.add(target);
      part.schema.references.push({ name, artifactId: target.topName ?? name, schema: target.schema });
    }
  }
  return root.schema;
}

/** A schema file with the .avsc files beside it that it needs, each as its own part. `parseAvroSchema` checks it. */
export function loadLocalSchema(location: string | URL): LocalSchema {
  return linkSchema(readSchemaSource({ schemaLocation: location }) as SchemaSource);
}
