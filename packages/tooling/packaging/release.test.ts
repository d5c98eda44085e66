import { readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { workspaceRoot } from '../src/entry-points.ts';
import { makeProject, readManifest, run } from './support.ts';

test('`changeset version` gives every released package one new version', async () => {
  const { folder, remove } = makeProject();
  onTestFinished(remove);
  const clone = join(folder, 'clone');
  await run(folder, 'git', 'clone', '--quiet', workspaceRoot, clone);
  symlinkSync(join(workspaceRoot, 'node_modules'), join(clone, 'node_modules'), 'junction');
  writeFileSync(join(clone, '.changeset/one-package.md'), "---\n'@serdes-kit/generic': patch\n---\n\nA fix.\n");

  await run(clone, 'node_modules/.bin/changeset', 'version');

  const released = ['..', ...readdirSync(join(clone, 'packages'))]
    .map((name) => readManifest(join(clone, 'packages', name)))
    .filter((manifest) => !manifest.private);
  const versions = [...new Set(released.map(({ version }) => version))];
  expect(versions).toHaveLength(1);
  expect(versions[0]).not.toBe(readManifest(workspaceRoot).version);
});
