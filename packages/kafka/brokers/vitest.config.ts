import { defineConfig } from 'vitest/config';
import base from '../../../vitest.config.ts';

export default defineConfig({
  ...base,
  test: { ...base.test, include: ['packages/kafka/brokers/*.test.ts'], fileParallelism: false, testTimeout: 180_000 },
});
