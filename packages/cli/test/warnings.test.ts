import { once } from 'node:events';
import { expect, test } from 'vitest';
import { workspace } from './support/run.ts';

const SCHEMAS = {
  'at.avsc': { type: 'record', name: 'R', fields: [{ name: 'at', type: 'long', logicalType: 'timestamp-millis' }] },
  'at.json': { $schema: 'http://json-schema.org/draft-04/schema#', properties: { at: { const: 1 } } },
};

test.each([
  ['at.avsc', /Warning: .* has the logicalType "timestamp-millis" on the field "at" of R/g],
  ['at.json', /Warning: .* has "const" at #\/properties\/at, which draft 4 lacks/g],
])('every command warns once about %s', async (name, warning) => {
  const file = `schemas/${name}`;
  const { run, start } = await workspace({ [file]: SCHEMAS[name] });
  async function expectWarning(command, input = '{"at":1}') {
    const { code, stdout, stderr } = await run(command, input);
    expect([command, code, stderr.match(warning)?.length]).toEqual([command, 0, 1]);
    return stdout;
  }
  for (const command of [`push ${file}`, `validate --schema ${file}`, `check ${file} --artifact at`, `types ${file}`]) {
    await expectWarning(command);
  }
  const line = await expectWarning(`encode --topic at --schema ${file}`);
  await expectWarning('decode', line + line);
  await expectWarning(`decode --schema ${file}`, line);
  await expectWarning('pull --out pulled');
  await expectWarning('bundle');
  const [said] = await once(start('registry schemas --port 0').stderr, 'data');
  expect(`${said}`).toMatch(warning);
});

test('a refusal that a warning explains says so', async () => {
  const { run } = await workspace(SCHEMAS);
  const { stdout } = await run('validate --schema at.avsc', '{"at":"2020-01-01T00:00:00Z"}');
  expect(stdout).toMatch(/Invalid value at \/at: .*\. The schema has the logicalType .* into the "type"\.\n$/);
});
