import { defineConfig } from 'vitest/config';
import usual from '../../../vitest.config.ts';

// The tests of the codecs again, where code may not be generated.
export default defineConfig({
  ...usual,
  test: {
    ...usual.test,
    include: ['packages/{avro,json-schema,core}/test/**/*.test.ts'],
    // It tests no codec, and its judge is ajv.
    exclude: ['**/inclusion-soundness.test.ts', '**/node_modules'],
    setupFiles: 'packages/tooling/runtimes/forbid-codegen.ts',
  },
});
