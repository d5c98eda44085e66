import { defineConfig } from 'vitest/config';

// Apart from `npm test`, as these install from the npm registry and take minutes.
export default defineConfig({
  test: {
    include: ['packages/tooling/packaging/*.test.ts'],
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
