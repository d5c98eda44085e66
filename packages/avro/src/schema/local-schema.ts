// Joins the application's schema to the texts and files that define the names it uses.
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type LocalSchema, readTextFile, SerializationError } from '@serdes-kit/core';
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

/** A neighbour that cannot be read is no fault of this schema's; if it was needed, its type is reported as missing. */
function orNothing<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

function readSiblings(path: string): Part[] {
  const folder = dirname(path);
  return orNothing(() => readdirSync(folder).sort())
    .filter((name) => /\.avsc$/i.test(name) && name !== basename(path))
    .map((name) => join(folder, name))
    .flatMap((file) => orNothing(() => [toPart(readTextFile(file, 'INVALID_SCHEMA'), file)]));
}

/** Prefers a part that is about the type to one that only holds it, and then a file that is named after it. */
function findDefinition(parts: readonly Part[], fullName: string): Part | undefined {
  const fileNames = [fullName, qualify(fullName, undefined).name].map((name) => `${name}.avsc`.toLowerCase());
  const preferences = [
    (part: Part) => part.topName === fullName,
    (part: Part) => fileNames.includes(basename(part.file ?? '').toLowerCase()),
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
export function linkSchema({ text, path, references }: SchemaSource): LocalSchema {
  const root = toPart(text, path);
  const given = [...references.values()].map((reference) => toPart(reference));
  let siblings: Part[] | undefined;
  const linked = new Set([root]);
  const find = (name: string): Part | undefined => {
    const near = [...linked].find((part) => part.defines.has(name)) ?? findDefinition(given, name);
    if (near !== undefined || path === undefined) return near;
    siblings ??= readSiblings(path);
    return findDefinition(siblings, name);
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
