// The manual's pages, their code and their links, as the tests of the docs read them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

export interface CodeBlock {
  /** The page and the line. */
  place: string;
  language: string;
  /** From `title="…"` after the language: the file that a reader saves the block as. */
  file: string | undefined;
  code: string;
}

const FENCED = /^```(\w*)(?: title="([^"]+)")?\n(.*?)^```/gms;

export function readPage(root: string, page: string): string {
  return readFileSync(join(root, page), 'utf8').replaceAll('\r\n', '\n');
}

/** The README of the package at `root`, and the pages in its `docs` and `samples`. */
export function pagesOf(root: string): string[] {
  const within = (folder: string): string[] =>
    existsSync(join(root, folder))
      ? readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name))
      : [];
  return ['README.md', ...within('docs'), ...within('samples')].filter((page) => page.endsWith('.md'));
}

export function codeBlocksOf(root: string, page: string): CodeBlock[] {
  const text = readPage(root, page);
  return [...text.matchAll(FENCED)].map(({ 1: language = '', 2: file, 3: code = '', index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    language,
    file,
    code,
  }));
}

/** The links in the pages of the package at `root` that lead out of it, to no file, or to no heading. */
export function brokenLinks(root: string): string[] {
  const proseOf = (page: string): string => readPage(root, page).replace(FENCED, '');
  const anchorsOf = (page: string): string[] =>
    [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title = '']) =>
      title
        .toLowerCase()
        .replace(/[^\w\- ]/g, '')
        .replaceAll(' ', '-'),
    );
  return pagesOf(root).flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!\w+:)([^)#\s]*)#?([^)\s]*)\)/g)]
      .filter(([, path = '', anchor = '']) => {
        const target = path === '' ? page : relative(root, join(root, dirname(page), path));
        if (target.startsWith('..') || !existsSync(join(root, target))) return true;
        return anchor !== '' && !anchorsOf(target).includes(anchor);
      })
      .map(([link]) => `${page} ${link}`),
  );
}
