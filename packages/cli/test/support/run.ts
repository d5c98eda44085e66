import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { RegistryClient } from '@serdes-kit/registry-client';
import { build } from 'tsdown';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../../../', import.meta.url));

const cleanUps = [];
afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));

function scratch(parent) {
  mkdirSync(parent, { recursive: true });
  const folder = mkdtempSync(join(parent, 'serdes-kit-'));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

// Bundled once, as compiling the source in every process would take most of the time.
const home = scratch(join(ROOT, 'node_modules', '.cache'));
writeFileSync(join(home, 'package.json'), '{"version":"1.2.3"}');
await build({
  config: false,
  cwd: ROOT,
  entry: { bin: join(ROOT, 'packages/cli/src/bin.ts') },
  outDir: join(home, 'dist'),
  fixedExtension: true,
  dts: false,
  logLevel: 'error',
});

const BIN = join(home, 'dist', 'bin.mjs');

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  }
}

export async function startRegistry(options = {}) {
  const registry = await startLocalRegistry(options);
  cleanUps.push(registry.close);
  return { url: registry.url, client: new RegistryClient({ url: registry.url }) };
}

async function outcomeOf(child) {
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { code, stdout, stderr };
}

/** A folder with these files, a fresh registry, and the real command to run there. Arguments are split at spaces. */
export async function workspace(files = {}, registryOptions = {}) {
  const folder = scratch(tmpdir());
  writeFiles(folder, files);
  const { url, client } = await startRegistry(registryOptions);
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('REGISTRY_')));

  const environment = { ...inherited, REGISTRY_URL: url };

  function start(args, env = {}) {
    const argv = [BIN, ...(Array.isArray(args) ? args : args.split(' '))];
    const child = spawn(process.execPath, argv, { cwd: folder, env: { ...environment, ...env } });
    cleanUps.push(() => child.kill());
    child.stdin.on('error', () => {});
    return child;
  }

  async function run(args, input = '', env = {}) {
    const child = start(args, env);
    child.stdin.end(input);
    return outcomeOf(child);
  }

  /** Runs a script in which `serdes-kit` is the command. Whatever it last left in the background is stopped. */
  function shell(script) {
    const launcher = '#!/bin/sh\nexec "$TEST_NODE" "$TEST_BIN" "$@"\n';
    writeFileSync(join(folder, 'serdes-kit'), launcher, { mode: 0o755 });
    const env = { ...environment, PATH: `${folder}:${process.env.PATH}`, TEST_NODE: process.execPath, TEST_BIN: BIN };
    const guarded = `trap 'kill $! 2>/dev/null || :' EXIT\n${script}`;
    return outcomeOf(spawn('sh', ['-ec', guarded], { cwd: folder, env, stdio: ['ignore', 'pipe', 'pipe'] }));
  }

  return { folder, url, client, start, run, shell };
}

export function record(name, fields) {
  return { type: 'record', name, fields: Object.entries(fields).map(([field, type]) => ({ name: field, type })) };
}
