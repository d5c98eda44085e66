import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, onTestFinished } from 'vitest';
import { startLocalRegistry } from '../../../dist/local-registry.mjs';
import { runProcess } from '../../testing/src/index.ts';
import { NO_TELEMETRY } from './tools.ts';

export const project = inject('project');

/** Runs a command in the project. It must succeed. */
export async function run(command, args, env = {}) {
  const settings = { cwd: project, env: { ...NO_TELEMETRY, ...env }, timeoutMs: 50_000 };
  const result = await runProcess(command, args, settings);
  expect(result.code, result.stdout + result.stderr).toBe(0);
  return result;
}

export async function startRegistry(options = {}) {
  const registry = await startLocalRegistry(options);
  onTestFinished(registry.close);
  return registry;
}

/** What `exchange.mjs` reports when this command runs `main.mjs`, or a bundle of it. It may print no warning. */
export async function reportOf(command, ...args) {
  const { stdout, stderr } = await run(command, args);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

/**
 * Has this Node run the exchange, and leaves its messages and a bundle of their schemas in `given.json` for another
 * runtime. That one gets an empty registry, so it registers for itself and comes to the same ids.
 */
export async function prepareExchange() {
  const [first, second, gone] = [await startRegistry(), await startRegistry(), await startRegistry()];
  await gone.close();
  const give = (given) => {
    writeFileSync(join(project, 'given.json'), JSON.stringify(given));
    return given;
  };
  give({ url: first.url, goneUrl: gone.url });
  const { written } = await reportOf(process.execPath, 'main.mjs');
  const { stdout: bundle } = await run('node_modules/.bin/serdes-kit', ['bundle', '--registry', first.url]);
  give({ url: first.url, goneUrl: gone.url, written, bundle });
  const onNode = await reportOf(process.execPath, 'main.mjs');
  const needsNode = { code: 'INVALID_OPTION', message: expect.stringContaining('Node.js') };
  return {
    given: give({ url: second.url, goneUrl: gone.url, written, bundle }),
    onNode,
    onWeb: { ...onNode, schemaLocation: needsNode, tls: needsNode },
  };
}
