import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { startLocalRegistry } from '@serdes-kit/local-registry';
import { SchemaResolver } from '@serdes-kit/schema-resolver';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePropertiesText } from '../src/properties/text.ts';
import { closing, failureOf, ID, ID_STRING, setUp, user, userV1, userV2 } from './support.ts';

test.each([
  ['a=1\nb : 2\r\nc 3\rd', { a: '1', b: '2', c: '3', d: '' }],
  ['\uFEFF# note \\\n! note\n\n  a = x=y#z ', { a: 'x=y#z ' }],
  ['url=http\\://host\\:80/a\\\n    /b', { url: 'http://host:80/a/b' }],
  ['a\\ b\\=c=\\u00e9\\t\\\\\nd=\\', { 'a b=c': 'é\t\\', d: '' }],
  ['a=1\na=2', { a: '2' }],
])('%j reads as Java reads it', (text, expected) => {
  expect(Object.fromEntries(parsePropertiesText(text))).toEqual(expected);
});

test('any text survives the escapes that Java writes', () => {
  const escaped = (text) =>
    text.replace(/[^a-z0-9]/gi, (unit) =>
      /[ -~]/.test(unit) ? `\\${unit}` : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(text, text, (key, value) => {
      expect([...parsePropertiesText(`${escaped(key)}=${escaped(value)}\r\n`)]).toEqual([[key, value]]);
    }),
    { seed: 3, numRuns: 500 },
  );
});

test('one file configures a serializer, a deserializer and a resolver', async () => {
  const users = [{ username: 'app', password: 'pa ss:é', role: 'sr-admin' }];
  const { proxy, versions } = await setUp({
    users: [{ username: 'root', password: 'root', role: 'sr-admin' }, ...users],
  });
  const text = `
    solace.messaging.transport.host = left to the application
    solace.registry.url = ${proxy.url}
    solace.registry.auth.username = app
    solace.registry.auth.password = pa ss:\\u00e9
    solace.registry.request.attempts = 2
    solace.registry.request.attempt-backoff-ms = 1
    solace.registry.auto-register-artifact = True
    solace.registry.auto-register-artifact-if-exists = FindOrCreateVersion
    solace.registry.artifact-resolver-strategy = com.solace.serdes.avro.strategy.RecordIdStrategy
    solace.registry.artifact.explicit-group-id = people
    solace.registry.schema-header-identifiers = SchemaIdString
    solace.jsonschema.validate-schema = false
  `;
  const message = await closing(AvroSerializer.fromProperties(text, { schema: userV1 })).serialize('t', user);
  expect(message.headers[ID_STRING]).toBe(String((await versions('User', 'people'))[0].contentId));
  expect(message.headers).not.toHaveProperty([ID]);
  const resolver = closing(SchemaResolver.fromProperties(text));
  expect(await closing(AvroDeserializer.fromProperties(text, { resolver })).deserialize(message)).toEqual(user);

  await proxy.fail({ status: 503 });
  for (const [overrides, attempts] of [
    [undefined, 2],
    [{ registry: { attempts: 4 } }, 4],
  ]) {
    proxy.requests.length = 0;
    await failureOf(closing(AvroDeserializer.fromProperties(text, overrides)).deserialize(message));
    expect(proxy.requests).toHaveLength(attempts);
  }
});

test.each([
  [{ 'solace.registry.find-latest': true }, 1],
  [{ 'solace.registry.find-latest-artifact': 'true' }, 1],
  [{ 'solace.registry.find-latest': 'false' }, 0],
  [{ 'solace.registry.artifact.explicit-version': 2 }, 1],
  [{ 'solace.registry.strategy-topic-profile': '[{"expression":">","artifactId":"users","version":"2"}]' }, 1],
  [{ 'solace.registry.strategy-topic-profile': [{ expression: 'u*', artifactId: 'users', version: '2' }] }, 1],
  [
    {
      'solace.registry.strategy-topic-profile': 'other/>, users',
      'solace.registry.artifact-resolver-strategy': 'SolaceTopicIdStrategy',
    },
    0,
  ],
  [
    {
      'solace.registry.artifact-resolver-strategy': 'DESTINATION_ID',
      'solace.registry.schema-header-identifiers': 'SCHEMA_ID_STRING, SCHEMA_ID',
    },
    0,
  ],
])('%j chooses its version', async (properties, index) => {
  const { add, proxy } = await setUp();
  const ids = [await add('users', userV1), await add('users', userV2)];
  const writer = closing(
    AvroSerializer.fromProperties({ 'solace.registry.url': proxy.url, ...properties }, { schema: userV1 }),
  );
  expect((await writer.serialize('users', user)).headers[ID]).toBe(ids[index]);
});

test.each([
  ['solace.registry.find-lastest=true', /Did you mean "solace\.registry\.find-latest"/],
  ['solace.regisrty.find-latest=true', /Did you mean "solace\.registry\.find-latest"/],
  ['solace.registry.find-latest=yes', /find-latest" must be one of true, false/],
  ['solace.registry.request.attempts=three', /attempts" must be a whole number/],
  ['solace.registry.schema-header-identifiers=SCHEMA_STRING', /Did you mean SCHEMA_ID_STRING/],
  ['solace.registry.artifact-resolver-strategy=com.example.Own', /as a function/],
  ['solace.registry.auth.username=app', /^Property "solace.registry.auth.password" is missing/],
  ['solace.registry.request.attempts=0', /^Property "solace.registry.request.attempts" must be a whole number of 1/],
  ['solace.registry.cache.artifact-ttl-ms=99999999999', /^Property "solace.registry.cache.artifact-ttl-ms" must/],
  ['solace.registry.url=localhost', /^Property "solace.registry.url" must be a URL/],
  ['solace.registry.auto-register-artifact=true', /^Property "solace.registry.auto-register-artifact" needs/],
  ['solace.registry.strategy-topic-profile=[{}]', /^Property "solace.registry.strategy-topic-profile" is wrong/],
  ['solace.registry.host=a', /^Unknown property "solace.registry.host"\.$/],
  ['solace.registry.url=', /solace\.registry\.url/],
  ['a=\\u12', /Line 2/],
])('%s is refused', async (line, message) => {
  const error = await failureOf(() => AvroSerializer.fromProperties(`solace.registry.url=http://127.0.0.1:1\n${line}`));
  expect(error).toMatchObject({ code: 'INVALID_OPTION', message: expect.stringMatching(message) });
});

test('a bad override is reported as an option', () => {
  const make = () => AvroSerializer.fromProperties('solace.registry.url=http://a', { registry: { attempts: 0 } });
  expect(make).toThrow(/^Option "registry.attempts" must/);
});

test.each(['latin1', 'utf8', 'utf16le'] as const)('the bytes of a file in %s are read', async (encoding) => {
  const local = closing(await startLocalRegistry({ users: [{ username: 'app', password: 'grün', role: 'sr-admin' }] }));
  const settings = { url: local.url, 'auth.username': 'app', 'auth.password': 'grün' };
  const text = Object.entries(settings).map(([key, value]) => `solace.registry.${key}=${value}\n`);
  const bytes = Buffer.from(text.join(''), encoding);
  const writer = closing(AvroSerializer.fromProperties(bytes, { schema: '"int"', autoRegister: true }));
  expect([...(await writer.serialize('counts', 1)).payload]).toEqual([2]);
});
