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

/** A folder with these files, a fresh registry, and the real command to run there. Arguments are split at spaces. */
export async function workspace(files = {}, registryOptions = {}) {
  const folder = scratch(tmpdir());
  writeFiles(folder, files);
  const { url, client } = await startRegistry(registryOptions);
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('REGISTRY_')));

  function start(args, env = {}) {
    const argv = [join(home, 'dist', 'bin.mjs'), ...(Array.isArray(args) ? args : args.split(' '))];
    const child = spawn(process.execPath, argv, { cwd: folder, env: { ...inherited, REGISTRY_URL: url, ...env } });
    cleanUps.push(() => child.kill());
    child.stdin.on('error', () => {});
    return child;
  }

  async function run(args, input = '', env = {}) {
    const child = start(args, env);
    child.stdin.end(input);
    const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return { code, stdout, stderr };
  }

  return { folder, url, client, start, run };
}

export function record(name, fields) {
  return { type: 'record', name, fields: Object.entries(fields).map(([field, type]) => ({ name: field, type })) };
}
