// All that a serializer does with the file system. Node's modules are asked for at run time, so that a web bundle has none.
import { readTextFile, type SchemaFiles, type SchemaSource, wrongOption } from '@serdes-kit/core';
import { type NodeModules, nodeModule } from '@serdes-kit/core/platform';

/** A larger JSON file near a schema is data, and is not opened to look for a name. */
const MAX_SEARCHED_FILE_BYTES = 4 * 1024 * 1024;

function load<Name extends keyof NodeModules>(name: Name): NodeModules[Name] {
  const module = nodeModule(name);
  if (module !== undefined) return module;
  throw wrongOption(
    'schemaLocation',
    'needs the file system of Node.js. Here, import the schema and give it as "schema".',
  );
}

/** A neighbour that cannot be read is no fault of this schema's; if it was needed, it is reported as missing. */
function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

export function isWorthSearching(path: string): boolean {
  const stats = orUndefined(() => load('node:fs').statSync(path));
  return stats?.isFile() === true && (stats.size <= MAX_SEARCHED_FILE_BYTES || !/\.json$/i.test(path));
}

export function diskFiles(elsewhere: SchemaFiles['elsewhere'] = () => []): SchemaFiles {
  const { readdirSync, realpathSync, statSync } = load('node:fs');
  const { dirname, join, relative, sep } = load('node:path');
  const { pathToFileURL } = load('node:url');
  const listings = new Map<string, string[]>();
  function filesIn(folder: string): string[] {
    if (!listings.has(folder)) {
      const names = orUndefined(() => readdirSync(folder).sort()) ?? [];
      listings.set(folder, names.map((name) => join(folder, name)).filter(isWorthSearching));
    }
    return listings.get(folder) as string[];
  }
  return {
    read: (path) => readTextFile(path, 'INVALID_SCHEMA'),
    realPath: (path) => realpathSync(path),
    locate: (reference, from) =>
      orUndefined(() => {
        const url = new URL(reference, pathToFileURL(from));
        // A file URL with a host would reach for a network share.
        return url.host === '' && statSync(url).isFile() ? realpathSync(url) : undefined;
      }),
    relative: (from, to) => relative(dirname(from), to).replaceAll(sep, '/'),
    beside: (path, ending) => filesIn(dirname(path)).filter((other) => other !== path && ending.test(other)),
    elsewhere,
  };
}

export function toPath(location: string | URL): string {
  const [{ resolve }, { fileURLToPath }] = [load('node:path'), load('node:url')];
  if (typeof location === 'string' && !/^(file:|https?:\/\/)/i.test(location)) return resolve(location);
  const path = orUndefined(() => fileURLToPath(location));
  if (path !== undefined) return path;
  throw wrongOption('schemaLocation', 'must be a path or a file URL: schemas are never fetched from the network.');
}

export function readSchemaLocation(location: string | URL): Pick<SchemaSource, 'text' | 'file'> {
  const path = toPath(location);
  return { text: readTextFile(path, 'INVALID_OPTION'), file: { path, among: diskFiles() } };
}
