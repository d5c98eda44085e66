// Installs the workspace and builds it, skipping what is up to date. It is JavaScript because it runs before anything is installed.
//   setup.mjs            install
//   setup.mjs --build    install, and build the package in the working directory
//   setup.mjs --prepare  the same, but keep an install that npm has made, as it does for a git dependency
// The last runs as `postprepare`. With a `prepare` script, npm would warn everyone who installs the tarball.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const PNPM = 'pnpm@10.34.9';
const root = fileURLToPath(new URL('../../', import.meta.url));

/**
 * @param {string} command
 * @param {string[]} args
 */
function run(command, args) {
  // Flags of the npm command that called us, such as `pack --dry-run`, must not steer our own install.
  const inherited = /^npm_config_(dry_run|global|json|location|omit|only|production|workspaces?)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const shell = process.platform === 'win32' && command === 'npx';
  // All output goes to standard error, as `npm pack --json` owns standard output.
  const { status, error } = spawnSync(command, args, { cwd: root, env, shell, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(`Set-up failed at: ${command} ${args.join(' ')}${error ? ` (${error.message})` : ''}`);
  process.exit(status ?? 1);
}

/**
 * Runs `step` unless it last ran on the same `inputs` and its `output` is still there.
 * @param {string} name
 * @param {string[]} inputs
 * @param {string} output
 * @param {() => void} step
 */
function unlessCurrent(name, inputs, output, step) {
  const hash = createHash('sha256');
  for (const file of inputs.toSorted()) hash.update(relative(root, file)).update(readFileSync(file));
  const digest = hash.digest('hex');
  const stamp = join(root, 'node_modules', '.cache', 'serdes-kit', name);
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  step();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}

function install() {
  unlessCurrent('install', [join(root, 'pnpm-lock.yaml')], join(root, 'node_modules', '.modules.yaml'), () => {
    console.error('Installing dependencies...');
    const flags = ['--frozen-lockfile', '--ignore-scripts', '--prod=false', '--config.confirmModulesPurge=false'];
    run('npx', ['--yes', PNPM, 'install', ...flags, '--loglevel=warn']);
  });
}

/** @param {string} folder */
function build(folder) {
  const sources = readdirSync(join(root, 'packages'))
    .map((name) => join(root, 'packages', name, 'src'))
    .filter((source) => existsSync(source))
    .flatMap((source) => readdirSync(source, { recursive: true }).map((file) => join(source, String(file))))
    .filter((file) => /\.(ts|json)$/.test(file));
  const settings = [join(folder, 'package.json'), join(root, 'tsconfig.base.json'), join(root, 'pnpm-lock.yaml')];
  unlessCurrent(`build-${basename(folder)}`, [...sources, ...settings], join(folder, 'dist'), () => {
    console.error('Building...');
    run(process.execPath, ['--import', 'tsx', join(root, 'packages', 'tooling', 'src', 'build.ts'), folder]);
  });
}

const mode = process.argv[2];
if (mode !== '--prepare' || !existsSync(join(root, 'node_modules', 'tsdown'))) install();
if (mode !== undefined) build(process.cwd());
