import { defineConfig, type ViteUserConfig } from 'vitest/config';
import { sourceEntryPoints } from './packages/tooling/src/entry-points.ts';

const config: ViteUserConfig = defineConfig({
  resolve: {
    alias: [...sourceEntryPoints()].map(([specifier, file]) => ({
      find: new RegExp(`^${specifier}$`),
      replacement: file,
    })),
  },
  test: {
    include: ['packages/*/test/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});

export default config;
