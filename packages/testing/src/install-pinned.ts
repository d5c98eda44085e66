import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

function manifestIn(folder: URL): { version?: string; dependencies?: Record<string, string> } {
  const file = new URL('package.json', folder);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

/** Installs what a folder outside the workspace pins, unless it is there, and gives the names and versions. */
export function installPinned(folder: URL): string[] {
  const pinned = Object.entries(manifestIn(folder).dependencies ?? {});
  if (pinned.some(([name, version]) => manifestIn(new URL(`node_modules/${name}/`, folder)).version !== version)) {
    console.error('Installing the peers...');
    const flags = ['--ignore-scripts', '--no-package-lock', '--no-audit', '--no-fund', '--loglevel=error'];
    execFileSync('npm', ['install', '--prefix', '.', ...flags], {
      cwd: fileURLToPath(folder),
      stdio: ['ignore', 2, 2],
      shell: process.platform === 'win32',
    });
  }
  return pinned.map(([name, version]) => `${name} ${version}`);
}
