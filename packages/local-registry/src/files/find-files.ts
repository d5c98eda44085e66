import { createHash } from 'node:crypto';
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { invalidOption, messageOf } from '@serdes-kit/core';

export interface FoundFile {
  readonly path: string;
  readonly artifactId: string;
  /** False for a file that was only met in a folder, and so may be something else. */
  readonly isNamed: boolean;
}

const EXTENSION = /(\.schema)?\.json$|\.avsc$/i;

/** The registry takes only ASCII without `%`. Accents are dropped; a name that loses more gets a hash, to stay distinct. */
function artifactIdOf(relativePath: string): string {
  const name = relativePath.replace(EXTENSION, '').normalize('NFD');
  const plain = name.replace(/(?<=[a-z])\p{M}+/giu, '');
  const legal = plain.replace(/[^ -$&-~]+/g, '_');
  return legal === plain ? legal : `${legal}-${createHash('sha256').update(name).digest('hex').slice(0, 8)}`;
}

function walk(folder: string, prefix: string, ancestors: readonly string[]): FoundFile[] {
  const realPath = realpathSync(folder);
  if (ancestors.includes(realPath)) return [];
  const names = readdirSync(folder).filter((name) => !name.startsWith('.') && name !== 'node_modules');
  return names.sort().flatMap((name) => {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: EXTENSION.test(name) });
    if (stats?.isDirectory()) return walk(path, `${prefix}${name}/`, [...ancestors, realPath]);
    return stats?.isFile() && EXTENSION.test(name)
      ? [{ path, artifactId: artifactIdOf(prefix + name), isNamed: false }]
      : [];
  });
}

/** A file itself, or the `.avsc` and `.json` files in and below a folder, leaving out hidden ones and `node_modules`. */
export function findFiles(location: string | URL): FoundFile[] {
  try {
    const path =
      typeof location === 'string' && !/^file:/i.test(location) ? resolve(location) : fileURLToPath(location);
    if (statSync(path).isDirectory()) return walk(path, '', []);
    return [{ path, artifactId: artifactIdOf(basename(path)), isNamed: true }];
  } catch (cause) {
    throw invalidOption(`Cannot read the schemas in ${location}: ${messageOf(cause)}`, cause);
  }
}
