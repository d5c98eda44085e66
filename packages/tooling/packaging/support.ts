import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { runProcess } from '../../testing/src/index.ts';
import { workspaceRoot } from '../src/entry-points.ts';

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Every specifier that a package exports code under. */
export function specifiersOf({ name, exports }) {
  return Object.keys(exports).flatMap((subpath) => (subpath.endsWith('.json') ? [] : name + subpath.slice(1)));
}

/** Runs a command that must succeed, and gives its output. */
export async function run(cwd, command, ...args) {
  const { code, stdout, stderr } = await runProcess(command, args, { cwd, timeoutMs: 550_000 });
  expect(code, `${command} ${args.join(' ')}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/** An empty project outside the checkout. */
export function makeProject() {
  const folder = mkdtempSync(join(tmpdir(), 'serdes-kit project '));
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
}

export async function lintTarball(tarball) {
  const tooling = join(workspaceRoot, 'packages/tooling');
  await run(tooling, 'node_modules/.bin/publint', 'run', tarball, '--strict');
  await run(tooling, 'node_modules/.bin/attw', tarball);
}

/** Each specifier must give the same, non-empty list of names through `import` and `require`. */
async function expectBothModuleSystems(folder, specifiers) {
  const script = `
    const names = (module) => Object.keys(module).sort();
    const specifiers = ${JSON.stringify(specifiers)};
    Promise.all(specifiers.map(async (specifier) => [specifier, names(await import(specifier)), names(require(specifier))]))
      .then((rows) => console.log(JSON.stringify(rows)));`;
  // Node before 20.19 cannot require an ES module.
  const flags = process.features.require_module ? ['--no-experimental-require-module'] : [];
  for (const [specifier, imported, required] of JSON.parse(
    await run(folder, process.execPath, ...flags, '-e', script),
  )) {
    expect(imported, specifier).not.toEqual([]);
    expect(required, specifier).toEqual(imported);
  }
}

/** All entries load without the optional peers, but for AMQP, which loads once `install` has added rhea. */
export async function expectEntriesLoad(folder, specifiers, install) {
  const needsRhea = (specifier) => specifier.endsWith('/amqp');
  await expectBothModuleSystems(
    folder,
    specifiers.filter((specifier) => !needsRhea(specifier)),
  );
  await install(`rhea@${readManifest(workspaceRoot).peerDependencies.rhea}`);
  await expectBothModuleSystems(folder, specifiers.filter(needsRhea));
}
