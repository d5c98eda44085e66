import { readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseSchemaText, readTextFile } from '@serdes-kit/core';
import type { Mention } from './indexed-document.ts';
import { relativeUri, resolveUri, withoutFragment } from './uri.ts';

/** A larger file beside a schema is data, and is not opened to look for an `$id`. */
const MAX_SEARCHED_FILE_BYTES = 4 * 1024 * 1024;

/** The real path of a regular file, if there is one. */
function existing(location: string, base: URL): string | undefined {
  try {
    const url = new URL(location, base);
    // A file URL with a host would reach for a network share.
    const path = url.host === '' ? fileURLToPath(url) : '';
    return statSync(path).isFile() ? realpathSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** The file that a reference in the file at `path` leads to: by its text, or by the way from the file's own `$id` to it. */
export function fileByPath({ text, location }: Mention, path: string): string | undefined {
  const { resource } = location;
  const { top } = resource.document;
  const ways = [
    resource === top ? withoutFragment(text) : undefined,
    relativeUri(resolveUri(text, resource.uri), top.uri),
  ];
  const base = pathToFileURL(path);
  for (const way of ways.filter((candidate) => candidate !== undefined)) {
    for (const ending of ['', '.json', '.schema.json']) {
      const found = existing(way + ending, base);
      if (found !== undefined) return found;
    }
  }
  return undefined;
}

function declaredId(path: string): unknown {
  try {
    if (statSync(path).size > MAX_SEARCHED_FILE_BYTES) return undefined;
    const schema = parseSchemaText(readTextFile(path, 'INVALID_SCHEMA')) as Record<string, unknown>;
    return schema.$id ?? schema.id;
  } catch {
    return undefined;
  }
}

/** The one file beside `path` whose `$id` is what a reference names. With two there is no telling which is meant. */
export function fileById({ text, location }: Mention, path: string): string | undefined {
  const uri = resolveUri(text, location.resource.uri);
  const matches = readdirSync(dirname(path))
    .filter((name) => name.endsWith('.json'))
    .map((name) => join(dirname(path), name))
    .filter((file) => {
      const id = declaredId(file);
      return typeof id === 'string' && withoutFragment(id) !== '' && resolveUri(id, location.resource.uri) === uri;
    });
  return matches.length === 1 ? realpathSync(matches[0] as string) : undefined;
}
