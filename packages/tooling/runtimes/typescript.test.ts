import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { workspaceRoot } from '../src/entry-points.ts';
import { project, run } from './support.ts';
import { tool } from './tools.ts';

const COMPILERS = {
  oldest: tool('typescript-oldest/bin/tsc'),
  workspace: join(workspaceRoot, 'node_modules/typescript/bin/tsc'),
  newest: tool('typescript-newest/bin/tsc'),
};

test.each([
  ...Object.keys(COMPILERS).flatMap((compiler) => [
    [compiler, 'nodenext', 'nodenext'],
    [compiler, 'bundler', 'esnext'],
  ]),
  ['oldest', 'node10', 'commonjs'],
])(
  'the %s TypeScript takes the declarations with %s, and without @types/node',
  async (compiler, resolution, module) => {
    const { exports } = JSON.parse(readFileSync(join(workspaceRoot, 'package.json'), 'utf8'));
    // The transports' types name Node's, or their clients'.
    const entries = Object.keys(exports).filter((subpath) => !/internal|\.json|messaging\//.test(subpath));
    const lines = entries.map((subpath, index) => `export * as entry${index} from 'serdes-kit${subpath.slice(1)}';`);
    writeFileSync(join(project, 'entries.ts'), lines.join('\n'));
    copyFileSync(new URL('../packaging/fixtures/example.ts', import.meta.url), join(project, 'example.mts'));
    const compilerOptions = {
      strict: true,
      noEmit: true,
      target: 'es2022',
      types: [],
      module,
      moduleResolution: resolution,
    };
    writeFileSync(
      join(project, 'types.json'),
      JSON.stringify({ compilerOptions, files: ['entries.ts', 'example.mts'] }),
    );
    await run(process.execPath, [COMPILERS[compiler], '-p', 'types.json']);
  },
);
