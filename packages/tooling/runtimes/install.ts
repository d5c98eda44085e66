// Makes a project outside the checkout, with the packed suite and the programs in `fixtures`.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { workspaceRoot } from '../src/entry-points.ts';
import { installTools, tool } from './tools.ts';

export default function install({ provide }) {
  installTools();
  const project = mkdtempSync(join(tmpdir(), 'serdes-kit-runtimes-'));
  const npm = (cwd, ...args) => execFileSync('npm', [...args, '--loglevel=error'], { cwd });
  cpSync(new URL('fixtures', import.meta.url), project, { recursive: true });
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  npm(workspaceRoot, 'pack', '--pack-destination', project);
  const tarball = readdirSync(project).find((name) => name.endsWith('.tgz'));
  npm(project, 'install', '--no-audit', '--no-fund', `./${tarball}`);
  symlinkSync(join(workspaceRoot, 'node_modules/mqtt'), join(project, 'node_modules/mqtt'));
  symlinkSync(tool('msw'), join(project, 'node_modules/msw'));
  provide('project', project);
  return () => rmSync(project, { recursive: true, force: true });
}
