import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { workspaceRoot } from '../src/entry-points.ts';
import { expectEntriesLoad, lintTarball, makeProject, readManifest, run, specifiersOf } from './support.ts';

const project = makeProject();
const pnpm = ['npx', '--yes', 'pnpm@10.34.9'];
const packages = readdirSync(join(workspaceRoot, 'packages'))
  .map((name) => {
    const folder = join(workspaceRoot, 'packages', name);
    const manifest = readManifest(folder);
    return { name, folder, manifest, tarball: join(project.folder, `serdes-kit-${name}-${manifest.version}.tgz`) };
  })
  .filter(({ manifest }) => !manifest.private);

beforeAll(async () => {
  for (const { folder } of packages) await run(folder, ...pnpm, 'pack', '--pack-destination', project.folder);
});
afterAll(project.remove);

test.each(packages)('$name passes publint and attw', ({ tarball }) => lintTarball(tarball));

test('the packages load with only the dependencies that they declare', async () => {
  const tarballs = Object.fromEntries(packages.map(({ manifest, tarball }) => [manifest.name, `file:${tarball}`]));
  const manifest = { private: true, dependencies: tarballs, pnpm: { overrides: tarballs } };
  writeFileSync(join(project.folder, 'package.json'), JSON.stringify(manifest));
  await run(project.folder, ...pnpm, 'install', '--no-frozen-lockfile', '--config.hoist=false');
  const specifiers = packages.flatMap(({ manifest }) => specifiersOf(manifest));
  await expectEntriesLoad(project.folder, specifiers, (peer) =>
    run(project.folder, ...pnpm, 'add', '--config.hoist=false', peer),
  );
  expect(await run(project.folder, 'node_modules/.bin/serdes-kit', '--help')).toContain('validate');
});

test('the root package has the dependencies of the packages that it bundles, and no others', () => {
  const external = packages
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies))
    .filter(([name]) => !name.startsWith('@serdes-kit/'));
  expect(readManifest(workspaceRoot).dependencies).toEqual(Object.fromEntries(external));
});
