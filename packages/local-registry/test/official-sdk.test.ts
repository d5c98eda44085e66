import { RegistryClientFactory } from '@apicurio/apicurio-registry-sdk';
import { expect, test } from 'vitest';
import { record, startForTest, version } from './http.ts';

test('the official SDK manages a schema from creation to deletion', async () => {
  const { registry } = await startForTest();
  const client = RegistryClientFactory.createRegistryClient(registry.url);
  const group = client.groups.byGroupId('shop');
  const artifact = group.artifacts.byArtifactId('shop/users');
  const first = version(record({ id: 'string' }));

  await client.groups.post({ groupId: 'shop', labels: { additionalData: { team: 'sales' } } });
  expect((await group.get())?.labels?.additionalData).toEqual({ team: 'sales' });

  const request = { artifactId: 'shop/users', artifactType: 'AVRO', firstVersion: first };
  const created = await group.artifacts.post(request);
  expect(created?.version).toMatchObject({ version: '1', state: 'ENABLED', createdOn: expect.any(Date) });
  const found = await group.artifacts.post(request, { queryParameters: { ifExists: 'FIND_OR_CREATE_VERSION' } });
  expect(found?.version?.globalId).toBe(created?.version?.globalId);

  const bytes = await client.ids.contentIds.byContentId(created?.version?.contentId as number).get();
  expect(new TextDecoder().decode(bytes)).toBe(first.content.content);

  await artifact.rules.post({ ruleType: 'COMPATIBILITY', config: 'BACKWARD' });
  await expect(artifact.versions.post(version(record({ id: 'string', age: 'int' })))).rejects.toMatchObject({
    nameEscaped: 'RuleViolationException',
    additionalData: { causes: [{ description: 'age', context: '/fields/1' }] },
  });
  await artifact.versions.post(version(record({ id: 'bytes' })));
  const latest = artifact.versions.byVersionExpression('branch=latest');
  expect((await latest.get())?.version).toBe('2');
  await latest.state.put({ state: 'DISABLED' });
  expect((await latest.get())?.version).toBe('1');

  const page = await client.search.versions.get({ queryParameters: { groupId: 'shop', limit: 1, offset: 1 } });
  expect(page).toMatchObject({ count: 2, versions: [{ version: '2', state: 'DISABLED' }] });

  await artifact.delete();
  await expect(artifact.get()).rejects.toMatchObject({ status: 404, nameEscaped: 'ArtifactNotFoundException' });
});
