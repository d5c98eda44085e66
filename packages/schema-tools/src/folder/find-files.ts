// The one walker, and the one rule from a file's path to its artifact id.

import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join, relative, sep } from 'node:path';
import { invalidOption, messageOf } from '@serdes-kit/core';
import { sha256 } from '@serdes-kit/core/platform';
import { isWorthSearching } from '@serdes-kit/schema-resolver/internal';
import { FORMATS } from '../formats.ts';
import { MANIFEST_NAME } from './manifest.ts';

export interface FoundFile {
  readonly path: string;
  readonly artifactId: string;
  /** False for a file that was only met in a folder, and so may be something else. */
  readonly isNamed: boolean;
}

const endings = Object.values(FORMATS).map(({ extension }) => `\\${extension}`);
const EXTENSION = new RegExp(`(\\.schema\\.json|${endings.join('|')})$`, 'i');

/** The registry takes only ASCII without `%`. Accents are dropped; a name that loses more gets a hash, to stay distinct. */
export function artifactIdOf(relativePath: string): string {
  const name = relativePath.replaceAll(sep, '/').replace(EXTENSION, '').normalize('NFD');
  const plain = name.replace(/(?<=[a-z])\p{M}+/giu, '');
  const legal = plain.replace(/[^ -$&-~]+/g, '_');
  return legal === plain ? legal : `${legal}-${sha256(name).slice(0, 8)}`;
}

/** Leaves out hidden files and `node_modules`. `failed` hears of what cannot be read. */
function walk(path: string, failed: (error: unknown) => void, ancestors: readonly string[] = []): string[] {
  try {
    const stats = statSync(path, { throwIfNoEntry: EXTENSION.test(path) });
    if (!stats?.isDirectory()) return stats?.isFile() && EXTENSION.test(path) ? [path] : [];
    const realPath = realpathSync(path);
    if (ancestors.includes(realPath)) return [];
    const names = readdirSync(path).filter((name) => !name.startsWith('.') && name !== 'node_modules');
    return names.sort().flatMap((name) => walk(join(path, name), failed, [...ancestors, realPath]));
  } catch (error) {
    failed(error);
    return [];
  }
}

/** A file itself, or the files in and below a folder that may be schemas. */
export function findFiles(location: string): FoundFile[] {
  const failed = (cause: unknown): never => {
    throw cause;
  };
  try {
    if (!statSync(location).isDirectory())
      return [{ path: location, artifactId: artifactIdOf(basename(location)), isNamed: true }];
    const paths = walk(location, failed);
    return paths.map((path) => ({ path, artifactId: artifactIdOf(relative(location, path)), isNamed: false }));
  } catch (cause) {
    throw invalidOption(`Cannot read the schemas in ${location}: ${messageOf(cause)}`, cause);
  }
}

/** The nearest first. */
function foldersAbove(path: string): string[] {
  return dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];
}

export function isWithin(path: string, folder: string): boolean {
  return join(path, sep).startsWith(join(folder, sep));
}

/** The other files, in groups by the nearest folder that they share with `path`. */
export function* byNearness(path: string, files: readonly string[]): Generator<string[]> {
  let rest = files.filter((file) => file !== path);
  for (const folder of foldersAbove(path)) {
    const prefix = join(folder, sep);
    yield rest.filter((file) => file.startsWith(prefix));
    rest = rest.filter((file) => !file.startsWith(prefix));
  }
}

/**
 * The folders to search for a file that is named alone: up to the top of its pulled folder or project, else up to the
 * working folder, else one above its own. A folder that holds unrelated things, such as the home folder, is never walked.
 */
export function foldersAround(path: string): string[] {
  const shared = [homedir(), tmpdir(), realpathSync(tmpdir())];
  const above = foldersAbove(path).filter((folder) => !shared.some((other) => isWithin(other, folder)));
  const top = above.findIndex((folder) =>
    [MANIFEST_NAME, '.git', 'package.json'].some((mark) => existsSync(join(folder, mark))),
  );
  return above.slice(0, 1 + (top >= 0 ? top : Math.max(above.indexOf(process.cwd()), 1)));
}

export function searchableFilesIn(folder: string): string[] {
  return walk(folder, () => {}).filter(isWorthSearching);
}
