import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('tools', import.meta.url));

/** The path of a file among the installed tools. */
export const tool = (path: string): string => join(folder, 'node_modules', path);

export const NO_TELEMETRY = { DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1', NO_COLOR: '1' };

/** Installs the pinned tools unless they are there. Their install scripts put each binary in its place. */
export function installTools(): void {
  const pinned = readFileSync(join(folder, 'package.json'), 'utf8');
  const stamp = tool('.pinned');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === pinned) return;
  const flags = ['--no-package-lock', '--no-audit', '--no-fund', '--loglevel=error'];
  const env = { ...process.env, ...NO_TELEMETRY };
  execFileSync('npm', ['install', '--prefix', '.', ...flags], { cwd: folder, env, stdio: 'inherit' });
  writeFileSync(stamp, pinned);
}
