import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { brokenLinks, codeBlocksOf, makeReadersProject, pagesOf, readPage, runProcess } from '@serdes-kit/testing';
import { afterAll, expect, test } from 'vitest';
import { workspaceRoot } from '../../tooling/src/entry-points.ts';

const packageFolders = readdirSync(join(workspaceRoot, 'packages'))
  .map((name) => join('packages', name))
  .filter((folder) => existsSync(join(workspaceRoot, folder, 'README.md')));
const allBlocks = [...pagesOf(workspaceRoot), ...packageFolders.map((folder) => join(folder, 'README.md'))].flatMap(
  (page) => codeBlocksOf(workspaceRoot, page),
);
const blocks = allBlocks.filter(({ file }) => file === undefined);

const { folder: project, installed, remove } = makeReadersProject();
afterAll(remove);

async function runModule(code) {
  const cwd = mkdtempSync(join(project, 'run-'));
  writeFileSync(join(cwd, 'main.mjs'), code);
  await using local = await startLocalRegistry();
  return await runProcess(process.execPath, ['main.mjs'], { cwd, env: { REGISTRY_URL: local.url } });
}

test.each(blocks.filter(({ language }) => language === 'js'))('the code at $place runs', async ({ code }) => {
  const result = await runModule(code);
  expect(result.code, result.stderr).toBe(0);
});

test('the TypeScript blocks compile', async () => {
  const files = blocks.flatMap(({ language, place, code }) => {
    if (language !== 'ts') return [];
    const file = `${place.replace(/\W/g, '-')}.mts`;
    writeFileSync(join(project, file), code);
    return file;
  });
  expect(files).not.toEqual([]);
  const flags = [
    '--strict',
    '--noEmit',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    '--types',
    'node',
  ];
  const result = await runProcess(process.execPath, ['node_modules/typescript/bin/tsc', ...flags, ...files], {
    cwd: project,
  });
  expect(result).toMatchObject({ code: 0, stdout: '' });
});

test('the OpenTelemetry example feeds a real SDK', async () => {
  const { code } = blocks.find((block) => block.code.includes('metrics.getMeter'));
  const result = await runModule(`
    import { metrics as api } from '@opentelemetry/api';
    import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
    const collector = new (class extends MetricReader {})();
    api.setGlobalMeterProvider(new MeterProvider({ readers: [collector] }));
    ${code}
    const { AvroSerializer } = await import('serdes-kit/avro');
    await new AvroSerializer({ resolver, schema: '"int"', autoRegister: true }).serialize('numbers', 1);
    const [scope] = (await collector.collect()).resourceMetrics.scopeMetrics;
    console.log(JSON.stringify(Object.fromEntries(scope.metrics.map((m) => [m.descriptor.name, m.dataPoints[0].value]))));`);
  expect(result.stderr).toBe('');
  expect(JSON.parse(result.stdout)).toMatchObject({ 'serdes.misses': 1, 'serdes.lookup.duration': { count: 1 } });
});

test('only the pages that have a test of their own name files', () => {
  const pages = allBlocks.flatMap(({ file, place }) => (file === undefined ? [] : place.split(':')[0]));
  expect([...new Set(pages)]).toEqual(['README.md', join('docs', 'guide.md')]);
});

test('every link leads somewhere within the files that its package ships', () => {
  expect(brokenLinks(installed)).toEqual([]);
  const released = packageFolders
    .map((folder) => join(workspaceRoot, folder))
    .filter((folder) => !JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).private);
  expect(released.flatMap((folder) => brokenLinks(folder).map((link) => `${folder} ${link}`))).toEqual([]);
});

test.each([
  ['SerializationErrorCode', 'docs/errors.md'],
  ['MessagingErrorCode', 'docs/errors.md'],
  ['RegistryErrorCode', 'docs/registry-client.md'],
])('each %s has a row in %s', (type, page) => {
  const report = readPage(workspaceRoot, 'packages/tooling/api-report.txt');
  const codes = new RegExp(`type ${type} =[^;]*`).exec(report)[0].match(/(?<=['"])[A-Z_]+(?=['"])/g);
  const firstCells = readPage(workspaceRoot, page)
    .match(/^\|[^|]*/gm)
    .join();
  expect(codes.filter((code) => !firstCells.includes(`\`${code}\``))).toEqual([]);
});
