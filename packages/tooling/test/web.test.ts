import { expect, test } from 'vitest';
import { workspaceRoot } from '../src/entry-points.ts';
import { bundleForWeb, firstFiles, pageKilobytes } from '../src/web-bundle.ts';

const FOR_THE_WEB = ['', '/generic', '/avro', '/json-schema', '/registry-client', '/messaging', '/kafka'].concat(
  ['smf', 'mqtt', 'rest'].map((transport) => `/messaging/${transport}`),
);

test.each(FOR_THE_WEB)('serdes-kit%s bundles for the web with no setting', async (subpath) => {
  const code = await bundleForWeb(`export * from 'serdes-kit${subpath}';`, workspaceRoot);
  expect(code).not.toMatch(/\bBuffer\.|\bprocess\.|llhttp/);
});

test('a page loads ajv only on demand', async () => {
  const { whole, atFirst } = await pageKilobytes("export * from 'serdes-kit/json-schema';", workspaceRoot);
  expect(whole - atFirst).toBeGreaterThan(25);
});

test("a page loads a registry's API only on demand, and has no Kafka code that it does not import", async () => {
  const source = "export * from 'serdes-kit/avro';";
  const whole = await bundleForWeb(source, workspaceRoot);
  expect(whole).toContain('/subjects/');
  expect(whole).toContain('/ids/contentIds/');
  expect(whole).not.toMatch(/idBytes|tombstone|admin\/roleMappings/);
  expect((await firstFiles(source, workspaceRoot)).join()).not.toMatch(/\/subjects\/|\/ids\/contentIds\//);
});
