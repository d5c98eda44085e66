import { expect, test } from 'vitest';
import { record, startRegistry, workspace, writeFiles } from './support/run.ts';

const succeeds = async (running) => {
  const result = await running;
  expect(result.code, result.stderr).toBe(0);
  return result;
};

test('a command on one file finds a type in a sibling folder', async () => {
  const { run } = await workspace({
    'schemas/common/address.avsc': record('Address', { city: 'string' }),
    'schemas/shop/users.avsc': record('User', { home: 'Address' }),
  });
  await succeeds(run('push schemas'));
  await succeeds(run('check schemas/shop/users.avsc --artifact shop/users'));
  await succeeds(run('encode --topic shop/users --schema schemas/shop/users.avsc', '{"home":{"city":"Oslo"}}'));
}, 60_000);

test('what pull wrote, the commands and the local registry read, with the files added since', async () => {
  const { run, client, folder } = await workspace();
  const content = JSON.stringify(record('pg-main.orders.Value', { id: 'int' }));
  await client.artifacts.create('db', {
    artifactId: 'orders',
    artifactType: 'AVRO',
    firstVersion: { content: { content } },
  });
  await succeeds(run('pull --out copy'));
  writeFiles(folder, { 'copy/status.json': { enum: ['open'] }, 'copy/sample.json': { id: 1 } });

  const { stdout, stderr } = await succeeds(run('push copy'));
  expect(stdout).toMatch(/^unchanged orders .*\ncreated +status /);
  expect(stderr).toMatch(/Passed over copy.sample\.json/);
  expect(stderr).toMatch(/refused by avsc/);
  await succeeds(run('types copy'));
  await succeeds(run('check copy/db/orders.avsc --artifact orders --group db --mode FULL'));
  await succeeds(run('encode --topic orders --group db --schema copy/db/orders.avsc', '{"id":1}'));
  const local = await startRegistry({ schemas: `${folder}/copy` });
  expect(await local.client.versions.get({ groupId: 'db', artifactId: 'orders' })).toMatchObject({ version: '1' });

  writeFiles(folder, { 'copy/db/orders.avsc': record('pg-main.orders.Value', { id: 'long' }) });
  expect(await run('push copy')).toMatchObject({ code: 1, stderr: expect.stringContaining('pg-main') });
}, 60_000);

test('two files of one name have two types, but cannot both be registered', async () => {
  const { run } = await workspace({
    'billing/event.json': { title: 'Billed', type: 'object' },
    'shipping/event.json': { title: 'Shipped', type: 'object' },
  });
  expect((await run('types billing/event.json shipping/event.json')).stdout).toMatch(/Billed.*Shipped/s);
  expect((await run('push billing/event.json shipping/event.json')).stderr).toContain('would be the artifact "event"');
}, 60_000);

test('encode gives a record strategy the name of its schema, also when it writes with the latest', async () => {
  const { run } = await workspace({
    'user.avsc': record('shop.User', { name: 'string' }),
    'a.properties': 'solace.registry.artifact-resolver-strategy=RecordIdStrategy\nsolace.registry.find-latest=true',
  });
  const encode = 'encode --topic users --schema user.avsc --properties a.properties';
  const first = await succeeds(run(`${encode} --auto-register`, '{"name":"Ada"}'));
  expect((await succeeds(run(encode, '{"name":"Ada"}'))).stdout).toBe(first.stdout);
}, 60_000);
