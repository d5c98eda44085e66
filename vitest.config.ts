import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { sourceAliases } from './packages/tooling/src/entry-points.ts';

const config: ViteUserConfig = defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    include: ['packages/*/test/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});

export default config;
