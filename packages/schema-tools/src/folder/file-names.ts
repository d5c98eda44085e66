import type { ArtifactType } from '@serdes-kit/core';
import { sha256 } from '@serdes-kit/core/platform';
import { FORMATS } from '../formats.ts';

const MAX_NAME_LENGTH = 120;
const endings = Object.values(FORMATS).map(({ extension }) => extension.slice(1));
const DOT_OF_EXTENSION = new RegExp(`\\.(?=(${endings.join('|')})/)`, 'gi');

function percent(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;
}

/** A name that every file system takes, and that is not `..` or hidden. No id has a `%`, so escapes cannot collide. */
function safeName(name: string): string {
  const escaped = name
    .replace(/[\p{Cc}<>:"\\|?*]|^\.|[. ]$/gu, percent)
    .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d|node_modules)(\.|$))./i, percent);
  if (escaped === '') return '%';
  return escaped.length > MAX_NAME_LENGTH
    ? `${escaped.slice(0, MAX_NAME_LENGTH)}-${sha256(name).slice(0, 8)}`
    : escaped;
}

/** Gives each artifact a path inside the folder, with the `/` of its id as subfolders. */
export class FileNames {
  /** In lower case, as some file systems ignore case. */
  readonly #taken: Set<string>;

  constructor(taken: readonly string[]) {
    this.#taken = new Set(taken.map((file) => file.toLowerCase()));
  }

  claim(id: string, artifactType: ArtifactType): string {
    const { extension } = FORMATS[artifactType];
    const bare = id.endsWith(extension) ? id.slice(0, -extension.length) : id;
    // No folder may have the name of a file.
    const stem = bare.split('/').map(safeName).join('/').replace(DOT_OF_EXTENSION, percent);
    let file = stem + extension;
    for (let count = 2; this.#taken.has(file.toLowerCase()); count++) file = `${stem}~${count}${extension}`;
    this.#taken.add(file.toLowerCase());
    return file;
  }
}
