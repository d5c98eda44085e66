import { isObject, parseSchemaText, type SchemaFiles } from '@serdes-kit/core';
import type { Mention } from './indexed-document.ts';
import { relativeUri, resolveUri, withoutFragment } from './uri.ts';

/** The file that a reference in the file at `path` leads to: by its text, or by the way from the file's own `$id` to it. */
export function fileByPath({ text, location }: Mention, path: string, files: SchemaFiles): string | undefined {
  const { resource } = location;
  const { top } = resource.document;
  const ways = [
    resource === top ? withoutFragment(text) : undefined,
    relativeUri(resolveUri(text, resource.uri), top.uri),
  ];
  for (const way of ways.filter((candidate) => candidate !== undefined)) {
    for (const ending of ['', '.json', '.schema.json']) {
      const found = files.locate(way + ending, path);
      if (found !== undefined) return found;
    }
  }
  return undefined;
}

function readId(path: string, files: SchemaFiles): unknown {
  try {
    const schema = parseSchemaText(files.read(path));
    return isObject(schema) ? (schema.$id ?? schema.id) : undefined;
  } catch {
    return undefined;
  }
}

/** Every schema of a folder may search it, so each file is parsed once. */
const declaredIds = new WeakMap<SchemaFiles, Map<string, unknown>>();

/** The nearest file whose `$id` is what a reference names. With two equally near there is no telling which is meant. */
export function fileById({ text, location }: Mention, path: string, files: SchemaFiles): string | undefined {
  const uri = resolveUri(text, location.resource.uri);
  const ids = declaredIds.get(files) ?? new Map<string, unknown>();
  declaredIds.set(files, ids);
  const declaresIt = (file: string): boolean => {
    if (!ids.has(file)) ids.set(file, readId(file, files));
    const id = ids.get(file);
    return typeof id === 'string' && withoutFragment(id) !== '' && resolveUri(id, location.resource.uri) === uri;
  };
  let matches = files.beside(path, /\.json$/).filter(declaresIt);
  for (const group of matches.length === 0 ? files.elsewhere(path) : []) {
    matches = group.filter(declaresIt);
    if (matches.length > 0) break;
  }
  return matches.length === 1 ? files.realPath(matches[0] as string) : undefined;
}
