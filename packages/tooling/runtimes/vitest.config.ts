import { defineConfig } from 'vitest/config';

// Apart from `npm test`, as these install other runtimes.
export default defineConfig({
  test: {
    include: ['packages/tooling/runtimes/*.test.ts'],
    globalSetup: 'packages/tooling/runtimes/install.ts',
    fileParallelism: false,
    testTimeout: 60_000,
    hookTimeout: 600_000,
  },
});
