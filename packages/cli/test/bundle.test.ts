import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AvroDeserializer } from '@serdes-kit/avro';
import { expect, test } from 'vitest';
import { record, workspace } from './support/run.ts';

const FILES = {
  'shop/users.avsc': record('User', { name: 'string' }),
  'shop/orders.avsc': record('Order', { by: 'User' }),
  'note.json': { type: 'object' },
};

async function filled() {
  const space = await workspace(FILES);
  await space.run('push shop');
  await space.run('push note.json --group other');
  return space;
}

const namesIn = (text) => JSON.parse(text).artifacts.map(({ groupId, artifactId }) => `${groupId}/${artifactId}`);

test('bundles the registry, a group or the named artifacts, always in one order', async () => {
  const { run, folder } = await filled();
  const all = await run('bundle');
  expect(namesIn(all.stdout)).toEqual(['default/orders', 'default/users', 'other/note']);
  expect(namesIn((await run('bundle --group other')).stdout)).toEqual(['other/note']);
  expect((await run('bundle users orders users')).stdout).toBe((await run('bundle --group default')).stdout);

  const written = await run('bundle orders --out made/schemas.json --json');
  expect(JSON.parse(written.stdout)).toEqual({ file: 'made/schemas.json', artifacts: 1, schemas: 2 });
  const bundle = readFileSync(join(folder, 'made/schemas.json'), 'utf8');
  const message = { payload: Uint8Array.of(2, 97), headers: { 'solace.schema.schema-id': 2 } };
  expect(new AvroDeserializer({ bundle }).deserializeSync(message)).toEqual({ by: { name: 'a' } });
});

test('passes over what no serializer could use, unless it is named', async () => {
  const { run, client, folder } = await filled();
  const create = (artifactId, artifactType, content) =>
    client.artifacts.create('default', { artifactId, artifactType, firstVersion: { content } });
  await create('api', 'OPENAPI', { content: '{}', contentType: 'application/json' });
  const references = [{ name: 'User', artifactId: 'gone', version: '1' }];
  await create('broken', 'AVRO', { content: '["User"]', contentType: 'application/json', references });
  const { code, stdout, stderr } = await run('bundle');
  expect(code).toBe(0);
  expect(stderr).toMatch(/Skipped api: it is of type OPENAPI/);
  expect(stderr).toMatch(/Skipped broken version 1: .*"User"/);
  expect(JSON.parse(stdout).schemas).toHaveLength(3);

  for (const name of ['api', 'absent', '--group empty']) {
    expect((await run(`bundle ${name} --out schemas.json`)).code).not.toBe(0);
  }
  expect(existsSync(join(folder, 'schemas.json'))).toBe(false);
});
