import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { brokenLinks, pagesOf, runProcess } from '../../testing/src/index.ts';
import { workspaceRoot } from '../src/entry-points.ts';
import { expectEntriesLoad, lintTarball, makeProject, readManifest, run, specifiersOf } from './support.ts';

const manifest = readManifest(workspaceRoot);
const tsc = join(workspaceRoot, 'node_modules/.bin/tsc');

async function packRoot(folder) {
  await run(workspaceRoot, 'npm', 'pack', '--pack-destination', folder);
  const tarball = join(folder, `serdes-kit-${manifest.version}.tgz`);
  await lintTarball(tarball);
  return tarball;
}

test('installing the tarball draws no warning', async () => {
  const { folder, remove } = makeProject();
  onTestFinished(remove);
  const { code, stderr } = await runProcess('npm', ['install', await packRoot(folder)], { cwd: folder });
  expect(code).toBe(0);
  expect(stderr).not.toMatch(/install.scripts|engine/i);
});

describe.each([
  ['npm pack', packRoot],
  ['a git URL (the last commit)', () => `git+${pathToFileURL(workspaceRoot).href.replace(/\/$/, '')}`],
])('installed from %s', (_, source) => {
  const { folder, remove } = makeProject();
  beforeAll(async () => void (await run(folder, 'npm', 'install', await source(folder))));
  afterAll(remove);

  test('the example type-checks and runs through import and require, without @types/node', async () => {
    const files = ['example.mts', 'example.cts'];
    for (const file of files) copyFileSync(new URL('fixtures/example.ts', import.meta.url), join(folder, file));
    await run(folder, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', ...files);
    for (const file of ['example.mjs', 'example.cjs']) {
      expect(await run(folder, process.execPath, file)).toBe('4 97 98 ab ab é /name\n');
    }
  });

  test('every subpath loads both ways, and only AMQP needs its peer for that', async () => {
    expect(['rhea', 'mqtt'].filter((peer) => existsSync(join(folder, 'node_modules', peer)))).toEqual([]);
    await expectEntriesLoad(folder, specifiersOf(manifest), (peer) => run(folder, 'npm', 'install', peer));
  });

  test('the whole manual is there, and its links work', () => {
    const installed = join(folder, 'node_modules/serdes-kit');
    expect(pagesOf(installed)).toContain(join('docs', 'guide.md'));
    expect(brokenLinks(installed)).toEqual([]);
  });

  test('the command runs', async () => {
    writeFileSync(join(folder, 'id.avsc'), '"long"');
    expect(await run(folder, 'node_modules/.bin/serdes-kit', 'types', 'id.avsc')).toContain('bigint');
  });
});
