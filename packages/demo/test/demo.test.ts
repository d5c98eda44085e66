import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { runProcess } from '@serdes-kit/testing';
import { afterAll, expect, test } from 'vitest';
import { workspaceRoot } from '../../tooling/src/entry-points.ts';

const folder = mkdtempSync(join(tmpdir(), 'serdes-kit-demo-'));
afterAll(() => rmSync(folder, { recursive: true }));

const node = (args, env) => runProcess(process.execPath, args, { cwd: workspaceRoot, env });
const demo = (args, env) =>
  node(['--import', 'tsx', 'packages/demo/src/main.ts', ...args], { INIT_CWD: folder, ...env });
const sampleSchema = (name) => join(workspaceRoot, 'samples/schemas', name);

test('the tour exchanges each format, catches the invalid value, and exits by itself', async () => {
  const { code, stdout } = await demo([]);
  expect(code).toBe(0);
  expect(stdout).toContain('15 bytes: 08412d313704109a90e2a4899c6e00');
  expect(stdout).toContain("'solace.schema.avro.encoding': 'BINARY'");
  expect(stdout.match(/received .*/g)).toEqual([
    "received  { id: 'A-17', total: '42.50', placedAt: 2030-01-02T03:04:05.000Z, note: null }",
    "received  { id: 7, email: 'desk@example.org' }",
    "received  'Café opens at 9'",
  ]);
  expect(stdout).toMatch(/handler .*\/email.*\n.*refused +VALIDATION_FAILED at \/email/);
});

test('the user’s JSON Lines go through one by one, and a bad one is named', async () => {
  const lines = [
    '{"id":"é","total":"1.50","placedAt":0}',
    '',
    '{"id":"b","placedAt":0}',
    '{"id":"c","total":2,"placedAt":0}',
  ];
  writeFileSync(join(folder, 'my orders.jsonl'), `\uFEFF${lines.join('\r\n')}`, 'utf16le');
  const { code, stdout } = await demo(['--schema', sampleSchema('order.avsc'), '--data', 'my orders.jsonl']);
  expect(stdout).toMatch(
    /received +\{ id: 'é'.*line 3\n.*refused +INVALID_VALUE at \/total.*total: '2\.00'.*2 exchanged, 1 refused/s,
  );
  expect(code).toBe(1);
});

test('the variables point it at another registry', async () => {
  await using local = await startLocalRegistry({
    users: [{ username: 'app', password: 'right', role: 'sr-developer' }],
  });
  writeFileSync(join(folder, 'customers.json'), '[{"id":1,"email":"a@example.org"},{"id":2,"email":"b@example.org"}]');
  const run = (REGISTRY_PASSWORD) =>
    demo(['--schema', sampleSchema('customer.json'), '--data', 'customers.json'], {
      REGISTRY_URL: local.url,
      REGISTRY_USERNAME: 'app',
      REGISTRY_PASSWORD,
    });
  expect(await run('right')).toMatchObject({ code: 0, stdout: expect.stringContaining('2 exchanged, 0 refused') });
  expect(await run('other')).toMatchObject({ code: 3, stderr: expect.stringContaining('401') });
});

test('half of the flags is wrong usage', async () => {
  expect(await demo(['--data', 'x'])).toMatchObject({ code: 2, stderr: expect.stringContaining('Give both') });
});

test.each([
  ['produce.mjs', /^08412d313704109a90e2a4899c6e00 .*schema-id': 1n/s],
  ['consume.mjs', /id: 'A-17',\s+total: '42\.50',\s+placedAt: 2030-01-02T03:04:05/],
  ['handle-validation-errors.mjs', /Sent with 2 faults.*\/id \(required\).*\/email \(format\)/s],
  ['schema-evolution.mjs', /BACKWARD.*FORWARD.*FULL/is],
])('samples/%s runs', async (sample, output) => {
  expect(await node([join('samples', sample)])).toMatchObject({ code: 0, stdout: expect.stringMatching(output) });
});
