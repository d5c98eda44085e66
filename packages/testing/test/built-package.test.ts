import { runProcess } from '@serdes-kit/testing';
import { expect, test } from 'vitest';
import { workspaceRoot } from '../../tooling/src/entry-points.ts';

async function evaluate(script) {
  const prelude = "import { createRequire } from 'node:module'; const require = createRequire(process.cwd() + '/');";
  const { stdout, stderr } = await runProcess(process.execPath, ['--input-type=module', '-e', prelude + script], {
    cwd: workspaceRoot,
  });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test.each([
  ['serdes-kit/generic', []],
  ['serdes-kit/kafka', []],
  ['serdes-kit/schema-resolver/contract', []],
  ['serdes-kit/registry-client', []],
])('%s loads only %j', async (specifier, expected) => {
  const files = await evaluate(`require('${specifier}'); console.log(JSON.stringify(Object.keys(require.cache)));`);
  const libraries = files.flatMap((file) => /.*node_modules[\\/]([^\\/]+)/.exec(file)?.[1] ?? []);
  expect([...new Set(libraries)]).toEqual(expected);
});

test('import and require share their errors and resolvers', async () => {
  const facts = await evaluate(`
    import { SchemaResolver, SerializationError, JsonSchemaValidationError } from 'serdes-kit';
    import { startLocalRegistry } from 'serdes-kit/local-registry';
    const { JsonSchemaSerializer } = require('serdes-kit/json-schema');
    const local = await startLocalRegistry();
    const resolver = new SchemaResolver({ registry: { url: local.url } });
    const write = (autoRegister) => new JsonSchemaSerializer({ resolver, schema: { type: 'integer' }, autoRegister }).serialize('t', 'x');
    class Subclass extends SerializationError {}
    const errors = [await write(false).catch((error) => error), await write(true).catch((error) => error)];
    console.log(JSON.stringify(errors.map((error) => [
      error.code, error instanceof SerializationError, error instanceof JsonSchemaValidationError, error instanceof Subclass,
    ])));
    await local.close();`);
  expect(facts).toEqual([
    ['SCHEMA_NOT_FOUND', true, false, false],
    ['VALIDATION_FAILED', true, true, false],
  ]);
});
