// The parts of the manifests and of tsconfig.base.json that follow from the table of entry points.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  ENTRY_POINTS,
  type EntryPoint,
  entryPointsOf,
  ROOT_PACKAGE,
  SOURCE_PATHS,
  workspaceRoot,
} from './entry-points.ts';

type Json = Record<string, unknown>;

export function readWorkspaceJson(file: string): Json {
  return JSON.parse(readFileSync(join(workspaceRoot, file), 'utf8'));
}

function targetsOf(output: string): Json {
  return {
    import: { types: `./dist/${output}.d.mts`, default: `./dist/${output}.mjs` },
    require: { types: `./dist/${output}.d.cts`, default: `./dist/${output}.cjs` },
  };
}

/**
 * Node, Bun, Deno and bundlers for Node set `node`. Browsers' bundlers, edge runtimes and Jest's jsdom do not. A bundle
 * for workerd may set both `workerd` and `node`, and can open no socket of Node's kind.
 */
function conditionsOf({ output, web }: EntryPoint): Json {
  if (web === undefined) return targetsOf(output);
  return { workerd: targetsOf(web.output), node: targetsOf(output), default: targetsOf(web.output) };
}

function manifestOf(packageName: string): [string, Json] {
  const file =
    packageName === ROOT_PACKAGE ? 'package.json' : `${packageName.replace('@serdes-kit', 'packages')}/package.json`;
  const entries = entryPointsOf(packageName);
  const manifest = readWorkspaceJson(file);
  manifest.exports = {
    ...Object.fromEntries(entries.map((entry) => [entry.subpath, conditionsOf(entry)])),
    './package.json': './package.json',
  };
  // TypeScript's `node10` resolution does not read `exports`.
  const subpaths = entries.flatMap(({ subpath, output }) =>
    subpath === '.' ? [] : [[subpath.slice('./'.length), [`./dist/${output}.d.cts`]]],
  );
  if (subpaths.length > 0) manifest.typesVersions = { '*': Object.fromEntries(subpaths) };
  else delete manifest.typesVersions;
  return [file, manifest];
}

/** Each file that the table has a say in, with the content that it must have. */
export function generatedFiles(): [string, Json][] {
  const tsconfig = readWorkspaceJson('tsconfig.base.json');
  const paths = Object.fromEntries([...SOURCE_PATHS].map(([specifier, file]) => [specifier, [`./${file}`]]));
  return [
    ...[...new Set(ENTRY_POINTS.map(({ packageName }) => packageName))].map(manifestOf),
    ['tsconfig.base.json', { ...tsconfig, compilerOptions: { ...(tsconfig.compilerOptions as Json), paths } }],
  ];
}
