import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { runProcess } from '@serdes-kit/testing';
import { afterAll, expect, test } from 'vitest';
import { workspaceRoot } from '../../tooling/src/entry-points.ts';

const within = (folder) =>
  readdirSync(join(workspaceRoot, folder), { recursive: folder !== 'packages' }).map((name) => join(folder, name));
const pages = [
  'README.md',
  ...within('docs'),
  ...within('samples'),
  ...within('packages').map((folder) => join(folder, 'README.md')),
]
  .filter((page) => page.endsWith('.md') && existsSync(join(workspaceRoot, page)))
  .map((page) => ({ page, text: readFileSync(join(workspaceRoot, page), 'utf8').replaceAll('\r\n', '\n') }));
const blocks = pages.flatMap(({ page, text }) =>
  [...text.matchAll(/^```(js|ts)\n(.*?)^```/gms)].map(({ 1: language, 2: code, index }) => ({
    place: `${page}:${text.slice(0, index).split('\n').length}`,
    language,
    code,
  })),
);

// A project in which `serdes-kit` is the built package, beside the other libraries that the docs use.
const project = mkdtempSync(join(tmpdir(), 'serdes-kit-docs-'));
mkdirSync(join(project, 'node_modules'));
const link = (target, name) => symlinkSync(target, join(project, 'node_modules', name), 'junction');
link(workspaceRoot, 'serdes-kit');
for (const modules of ['.', 'packages/testing', 'packages/messaging', 'packages/json-schema'].map((folder) =>
  join(workspaceRoot, folder, 'node_modules'),
)) {
  for (const name of readdirSync(modules)) {
    if (!name.startsWith('.') && !existsSync(join(project, 'node_modules', name))) link(join(modules, name), name);
  }
}
afterAll(() => rmSync(project, { recursive: true, force: true }));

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

test('every link between the pages leads somewhere', () => {
  const anchorsOf = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w\- ]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = pages.flatMap(({ page, text }) =>
    [...text.replace(/^```.*?^```/gms, '').matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, path, anchor]) => {
        const file = join(workspaceRoot, path === '' ? page : join(dirname(page), path));
        return !existsSync(file) || (anchor !== '' && !anchorsOf(file).includes(anchor));
      })
      .map(([link]) => `${page} ${link}`),
  );
  expect(broken).toEqual([]);
});
