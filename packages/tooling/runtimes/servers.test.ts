import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { prepareExchange, project, reportOf, run, startRegistry } from './support.ts';
import { tool } from './tools.ts';

test('Node, which the others are compared with, writes, reads and refuses what it should', async () => {
  const { onNode } = await prepareExchange();
  expect(onNode.written.avro.hex).toMatch(/^82808080808080808001/);
  expect(onNode.written['UTF-16'].hex).toMatch(/^feff0047/);
  for (const topic of ['avro', 'avro-json', 'json']) {
    expect(JSON.parse(onNode.read[topic]).id).toBe('4611686018427387905n');
    expect(onNode.bundled[topic]).toEqual([onNode.written[topic], onNode.read[topic]]);
    expect(onNode.faults[topic].slice(1)).toMatchObject([{ code: 'MALFORMED_PAYLOAD' }, { code: 'UNKNOWN_SCHEMA_ID' }]);
  }
  expect(onNode.faults.avro[0].path).toBe('/lines/0/sku');
  const paths = new Set(onNode.faults.json[0].errors.map(({ path }) => path));
  expect([...paths]).toEqual(['/id', '/host', '/link', '/rule/type', '/address/city']);
  expect(onNode).toMatchObject({ outage: { retryable: true }, schemaLocation: 'no failure', tls: 'no failure' });
});

test.each([
  ['Node 24', tool('node/bin/node')],
  ['the oldest Node in "engines"', tool('node-oldest/bin/node')],
  ['Node without generated code', process.execPath, '--disallow-code-generation-from-strings'],
  ['Bun', tool('.bin/bun'), '--no-install'],
  ['Deno', tool('.bin/deno'), 'run', '--allow-net=127.0.0.1', '--allow-read=.'],
])('%s does as Node does', async (_, command, ...flags) => {
  const { onNode } = await prepareExchange();
  expect(await reportOf(command, ...flags, 'main.mjs')).toEqual(onNode);
});

test('that oldest Node is the one that "engines" names', async () => {
  const { engines } = JSON.parse(readFileSync(join(project, 'node_modules/serdes-kit/package.json'), 'utf8'));
  expect(`>=${(await run(tool('node-oldest/bin/node'), ['-p', 'process.versions.node'])).stdout.trim()}`).toBe(
    engines.node,
  );
});

test.each([
  ['esm', 'bundle.mjs'],
  ['cjs', 'bundle.cjs'],
])('an esbuild bundle for Node as %s does as Node does', async (format, outfile) => {
  const { onNode } = await prepareExchange();
  const settings = { absWorkingDir: project, bundle: true, minify: true, platform: 'node', format, outfile };
  expect((await build({ ...settings, entryPoints: ['main.mjs'] })).warnings).toEqual([]);
  expect(readFileSync(join(project, outfile), 'utf8')).not.toContain('"serdes-kit/');
  expect(await reportOf(process.execPath, outfile)).toEqual(onNode);
});

// What a resolver without the "node" condition chooses.
const ON_WEB = {
  '^serdes-kit/internal/platform$': '<rootDir>/node_modules/serdes-kit/dist/platform-web.cjs',
  '^serdes-kit/internal/ajv$': '<rootDir>/node_modules/serdes-kit/dist/internal/ajv-web.cjs',
};

test.each([
  ['node', false],
  ['jsdom', false],
  ['jsdom', true],
])('Jest with the environment %s does as Node does (web build: %s)', async (environment, isWeb) => {
  const { onNode, onWeb } = await prepareExchange();
  await build({ absWorkingDir: project, entryPoints: ['exchange.mjs'], format: 'cjs', outfile: 'exchange.cjs' });
  const config = {
    testEnvironment: tool(`jest-environment-${environment}`),
    testMatch: ['**/*.jest.cjs'],
    transform: {},
    moduleNameMapper: isWeb ? ON_WEB : {},
  };
  await run(process.execPath, [tool('jest/bin/jest.js'), '--no-watchman', '--config', JSON.stringify(config)]);
  const report = JSON.parse(readFileSync(join(project, 'report.json'), 'utf8'));
  expect(report).toEqual({ ...onNode, tls: (isWeb ? onWeb : onNode).tls });
});

test('msw stands in for a registry', async () => {
  expect(await reportOf(process.execPath, 'mocked.mjs', (await startRegistry()).url)).toBe(21);
});
