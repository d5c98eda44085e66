// What a page downloads, as esbuild bundles it with no setting but the format.
import { gzipSync } from 'node:zlib';
import { type BuildOptions, build } from 'esbuild';

/** Bundles `source` as if it were a file in the folder `project`. */
function optionsFor(source: string, project: string): BuildOptions & { write: false } {
  const stdin = { contents: source, resolveDir: project };
  // Without `tsconfigRaw`, the workspace's `paths` would lead to the source.
  return { stdin, tsconfigRaw: {}, bundle: true, format: 'esm', minify: true, write: false, absWorkingDir: project };
}

export async function bundleForWeb(source: string, project: string): Promise<string> {
  return (await build(optionsFor(source, project))).outputFiles[0]?.text ?? '';
}

/** The files that load at first when the bundler splits at `import()`, as most do. */
export async function firstFiles(source: string, project: string): Promise<string[]> {
  const split = await build({ ...optionsFor(source, project), splitting: true, outdir: '.', metafile: true });
  const first = new Set(['stdin.js']);
  for (const name of first) {
    for (const { path, kind } of split.metafile.outputs[name]?.imports ?? []) {
      if (kind === 'import-statement') first.add(path);
    }
  }
  return split.outputFiles.filter(({ path }) => [...first].some((name) => path.endsWith(name))).map(({ text }) => text);
}

/** Gzipped: all in one file, and what loads at first. */
export async function pageKilobytes(source: string, project: string): Promise<{ whole: number; atFirst: number }> {
  const kilobytes = (text: string): number => gzipSync(text).length / 1024;
  return {
    whole: kilobytes(await bundleForWeb(source, project)),
    atFirst: (await firstFiles(source, project)).reduce((sum, text) => sum + kilobytes(text), 0),
  };
}
