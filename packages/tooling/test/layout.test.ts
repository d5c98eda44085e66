import { expect, test } from 'vitest';
import { importFaults, readSources } from '../src/import-rules.ts';
import { generatedFiles, readWorkspaceJson } from '../src/manifests.ts';

test.each(generatedFiles())('%s follows the table of entry points (npm run entries)', (file, content) => {
  expect(readWorkspaceJson(file)).toEqual(content);
});

test('imports point down the table, and close no circle', () => {
  expect(importFaults(readSources())).toEqual([]);
});

test.each([
  ['up the table', { 'packages/core/src/a.ts': "import type { A } from '@serdes-kit/avro';" }, /not below it/],
  ['within a row', { 'packages/avro/src/a.ts': "export * from '@serdes-kit/json-schema';" }, /not below it/],
  ['that is dynamic', { 'packages/core/src/a.ts': "await import('serdes-kit/generic');" }, /not below it/],
  ['past an entry point', { 'packages/avro/src/a.ts': "import '../../core/src/b.ts';" }, /reaches into/],
  [
    'in a circle of types',
    {
      'packages/avro/src/a.ts': "import type { B } from './deep/b.ts';",
      'packages/avro/src/deep/b.ts': "import type { A } from '../a.ts';",
    },
    /A circle: .*a\.ts > .*b\.ts > .*a\.ts/,
  ],
])('an import %s is refused', (_, sources, fault) => {
  expect(importFaults(new Map(Object.entries(sources)))).toEqual([expect.stringMatching(fault)]);
});
