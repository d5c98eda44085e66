import { inspect } from 'node:util';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { recordId, SchemaResolver, topicId, topicProfile } from '@serdes-kit/schema-resolver';
import { expect, test } from 'vitest';
import { failureOf, userV1 } from './support.ts';

// No test here sends a request.
const registry = { url: 'http://127.0.0.1:1/apis/registry/v3' };

test.each([
  [undefined, /options must be an object/],
  [{}, /"registry" is missing/],
  [{ registry: registry.url }, /"registry" must be an object/],
  [{ registry: {} }, /"registry\.url"/],
  [{ registry: { url: 'localhost:8081' } }, /"registry\.url"/],
  [{ registry: { ...registry, timeout: 5 } }, /Did you mean "registry\.timeoutMs"/],
  [{ url: registry.url }, /Did you mean "registry\.url"/],
  [{ registry: { ...registry, username: 'app' } }, /Did you mean "registry\.auth\.username"/],
  [{ registry, useCachedOnError: true }, /Did you mean "cache\.useCachedOnError"/],
  [{ registry, groupId: 'shop' }, /Did you mean "artifact\.groupId"/],
  [{ registry, autoregister: true }, /Did you mean "autoRegister"/],
  [{ registry, findLatestArtifact: true }, /Did you mean "findLatest"/],
  [{ registry, cache: { ttl: 5 } }, /Did you mean "cache\.ttlMs"/],
  [{ registry, cache: { ttlMs: -1 } }, /"cache\.ttlMs" must be a whole number/],
  [{ registry, cache: { ttlMs: 2 ** 31 } }, /"cache\.ttlMs" must be a whole number/],
  [{ registry, limits: { maxPayload: 1 } }, /Did you mean "limits\.maxPayloadBytes"/],
  [{ registry, findLatest: 'true' }, /"findLatest" must be true or false/],
  [{ registry, schemaIdHeader: 'str' }, /Did you mean "string"/],
  [{ registry, schema: userV1, autoRegister: { ifExists: 'CREATE' } }, /Did you mean "CREATE_VERSION"/],
  [{ registry, autoRegister: true }, /needs "schema" or "schemaLocation"/],
  [{ registry, strategy: recordId() }, /recordId\(\) strategy needs/],
  [{ registry, strategy: 'topicId' }, /"strategy" must be/],
  [{ registry, strategy: topicId }, /topicId\(\)/],
  [{ registry, schema: userV1, schemaLocation: 'user.avsc' }, /not both/],
  [{ registry, schemaLocation: 'absent.avsc' }, /Cannot read .*absent\.avsc/],
  [{ registry, schemaLocation: 'https://example.com/user.avsc' }, /never fetched/],
  [{ registry, schema: Buffer.from('"int"') }, /"schema" must be/],
  [{ registry, schema: 'schemas/user.avsc' }, /not a path. Use "schemaLocation"/],
  [{ registry, resolver: new SchemaResolver({ registry }) }, /not both/],
  [{ resolver: {} }, /must be a SchemaResolver/],
])('the constructor refuses a wrong option (%#)', async (options, message) => {
  expect(await failureOf(() => new AvroSerializer(options))).toMatchObject({
    code: 'INVALID_OPTION',
    message: expect.stringMatching(message),
  });
});

test.each([
  [[], /at least one/],
  ['a/>', /must be an array/],
  [[{ topicExpression: 'a/>' }], /Did you mean "topicProfile\[0\]\.expression"/],
])('topicProfile(%j) is refused', (mappings, message) => {
  expect(() => topicProfile(mappings)).toThrow(message);
});

test.each([
  ['solace.registry.truststore.path', '"registry.tls"'],
  ['solace.registry.cache.use-cached-on-error', '"cache.useCachedOnError"'],
])('the property %s is pointed to its option', (key, option) => {
  expect(() => AvroDeserializer.fromProperties({ 'solace.registry.url': registry.url, [key]: 'x' })).toThrow(option);
});

test('neither an instance nor an option error shows a credential', async () => {
  const auth = { username: 'app', password: 'hunter2' };
  const shown = [
    new AvroDeserializer({ registry: { ...registry, auth } }),
    new SchemaResolver({ registry: { ...registry, auth } }),
    await failureOf(() => new AvroDeserializer({ registry: { ...registry, auth: 'app:hunter2' } })),
    await failureOf(() => new AvroDeserializer({ registry: { url: 'http://app:hunter2@[bad' } })),
    await failureOf(() => AvroDeserializer.fromProperties('solace.registry.auth.pasword=hunter2')),
  ];
  expect(inspect(shown, { depth: null, showHidden: true })).not.toMatch(new RegExp(`hunter2|${btoa('app:hunter2')}`));
});
