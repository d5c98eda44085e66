// What a release stored must open in every later one. Never edit these values: for a new format, add new ones.
import { AvroSerializer } from '@serdes-kit/avro';
import { expect, test } from 'vitest';
import { workspace } from './support/run.ts';

const PULLED_FOLDER = {
  'pulled/users.avsc': '{"type":"record","name":"User","fields":[{"name":"name","type":"string"}]}',
  'pulled/orders.avsc':
    '{"type":"record","name":"Order","fields":[{"name":"id","type":"long"},{"name":"by","type":"User"}]}',
  'pulled/.serdes-kit.json': {
    groupId: 'default',
    files: [
      {
        file: 'users.avsc',
        groupId: 'default',
        artifactId: 'users',
        version: '1',
        artifactType: 'AVRO',
        sha256: '2dc5d6abea2e61cf9664d2c2785df9e48612e495bc297ad2ef948bf97bb19ecd',
        references: [],
      },
      {
        file: 'orders.avsc',
        groupId: 'default',
        artifactId: 'orders',
        version: '1',
        artifactType: 'AVRO',
        sha256: '66ca8002854b03a98ddc6588f9bedaf8adc2f7fdd5a017a91ca5a44d5af1ab2b',
        references: [
          {
            name: 'User',
            file: 'users.avsc',
          },
        ],
      },
    ],
  },
};

const MESSAGES = `
{"destination":"orders","headers":{"solace.schema.schema-id":2,"solace.schema.avro.encoding":"BINARY"},"payload":"goCAgICAgCAEw6k="}
{"destination":"orders","headers":{"solace.schema.schema-id":2,"solace.schema.avro.encoding":"JSON"},"payload":"eyJpZCI6OTAwNzE5OTI1NDc0MDk5MywiYnkiOnsibmFtZSI6IsOpIn19"}
`;

test('a pulled folder and encoded messages in the first formats open whole', async () => {
  const { run, client } = await workspace(PULLED_FOLDER);
  expect(await run('push pulled')).toMatchObject({ code: 0 });
  expect(await client.versions.references({ artifactId: 'orders' })).toMatchObject([
    { name: 'User', artifactId: 'users' },
  ]);
  expect(await run('decode', MESSAGES)).toMatchObject({
    code: 0,
    stdout: '{"id":9007199254740993,"by":{"name":"é"}}\n'.repeat(2),
  });
});

const BUNDLE = {
  format: 'serdes-kit-bundle',
  formatVersion: 1,
  sha256: '406bcd0aa1a7e7f77c3ee8d88d8138e431c42fd41510de51e8774ffa3d11ab42',
  artifacts: [
    {
      groupId: 'default',
      artifactId: 'orders',
      artifactType: 'AVRO',
      latest: '1',
      versions: [{ version: '1', contentId: '2', state: 'ENABLED' }],
    },
    {
      groupId: 'default',
      artifactId: 'users',
      artifactType: 'AVRO',
      latest: '1',
      versions: [{ version: '1', contentId: '1', state: 'ENABLED' }],
    },
  ],
  schemas: [
    {
      contentId: '1',
      text: '{"type":"record","name":"User","fields":[{"name":"name","type":"string"}]}',
      references: [],
    },
    {
      contentId: '2',
      text: '{"type":"record","name":"Order","fields":[{"name":"id","type":"long"},{"name":"by","type":"User"}]}',
      references: [{ name: 'User', contentId: '1' }],
    },
  ],
};

test('a bundle in the first format opens, and the command writes it with each globalId', async () => {
  const message = new AvroSerializer({ bundle: BUNDLE }).serializeSync('orders', { id: 1, by: { name: 'a' } });
  expect([message.headers['solace.schema.schema-id'], ...message.payload]).toEqual([2n, 2, 2, 97]);
  const { run } = await workspace(PULLED_FOLDER);
  await run('push pulled');
  const { stdout } = await run('bundle');
  const artifacts = BUNDLE.artifacts.map(({ versions: [{ version, contentId, state }], ...artifact }) => ({
    ...artifact,
    versions: [{ version, contentId, globalId: contentId, state }],
  }));
  expect(stdout).toBe(`${JSON.stringify({ ...BUNDLE, sha256: JSON.parse(stdout).sha256, artifacts }, null, 2)}\n`);
});
