import { destinationId, recordId, topicId, topicProfile } from '@serdes-kit/schema-resolver';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { topicMatcher } from '../src/topic-expression.ts';
import { failureOf, ID, setUp, user, userV1, userV2 } from './support.ts';

const matches = (expression, topic) => topicMatcher([expression])(topic) === 0;

test.each([
  ['a/b/*', ['a/b/c', 'a/b/*'], ['a/b', 'a/b/c/d']],
  ['a/red*/c', ['a/red/c', 'a/reddish/c'], ['a/re/c', 'a/red/x/c']],
  ['a/*/c/*', ['a/b/c/d'], ['a/b/c/d/e', 'a/b/x/d']],
  ['a/*b', ['a/*b'], ['a/b', 'a/xb']],
  ['a/b*c', ['a/b*c'], ['a/bxc', 'a/bc']],
  ['a/b/>', ['a/b/c', 'a/b/c/d'], ['a', 'a/b', 'a/bc/d']],
  ['>', ['a', 'a/b'], []],
  ['a/*/>', ['a/b/c/d'], ['a/b']],
  ['a>', ['a>'], ['a', 'a/b', 'ab']],
  ['a/>/b', ['a/>/b'], ['a/x/b']],
  ['a.b/(c)+', ['a.b/(c)+'], ['axb/c', 'A.b/(c)+']],
])('%s matches %j and not %j', (expression, matching, others) => {
  expect([...matching, ...others].filter((topic) => matches(expression, topic))).toEqual(matching);
});

test('the first match agrees with regular expressions made from the same rules', () => {
  const path = fc.array(fc.constantFrom('a', 'ab', '', '*', 'a*', '*a', '>', 'a>'), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(path, { maxLength: 6 }), path, (paths, levels) => {
      const [expressions, topic] = [paths.map((parts) => parts.join('/')), levels.join('/')];
      const sources = expressions.map((expression) =>
        expression
          .replace(/\*(?!\/|$)/g, '[*]')
          .replace(/\*(?=\/|$)/g, '[^/]*')
          .replace(/(^|\/)>$/, '$1.*'),
      );
      expect(topicMatcher(expressions)(topic)).toBe(
        sources.findIndex((source) => new RegExp(`^${source}$`).test(topic)),
      );
    }),
    { seed: 3, numRuns: 3000 },
  );
});

test.each([
  ['the default', {}, 'shop/eu/users', 'default'],
  ['topicId', { strategy: topicId() }, 'shop/eu/users', 'default'],
  ['destinationId', { strategy: destinationId() }, 'shop/eu/users', 'default'],
  ['recordId', { strategy: recordId() }, 'User', 'shop'],
  ['a bare expression', { strategy: topicProfile(['other/>', 'shop/*/users', '>']) }, 'shop/*/users', 'default'],
  ['a mapping', { strategy: topicProfile([{ expression: 'shop/>', groupId: 'g', artifactId: 'a' }]) }, 'a', 'g'],
  [
    'a function',
    { strategy: (topic, { record }) => ({ artifactId: `${topic}-${record.name}` }) },
    'shop/eu/users-User',
    'default',
  ],
  ['an explicit group', { artifact: { groupId: 'g' } }, 'shop/eu/users', 'g'],
  ['an explicit artifact', { strategy: recordId(), artifact: { artifactId: 'a?#b' } }, 'a?#b', 'shop'],
])('%s chooses its artifact', async (_, options, artifactId, groupId) => {
  const { serializer, versions } = await setUp();
  await serializer({ schema: userV1, autoRegister: true, ...options }).serialize('shop/eu/users', user);
  expect(await versions(artifactId, groupId)).toHaveLength(1);
});

test.each([
  ['a profile', { strategy: topicProfile([{ expression: 'users/>', artifactId: 'users' }]) }],
  ['an explicit artifact', { artifact: { artifactId: 'users' } }],
])('under %s a new topic needs no look-up, and an error names its own topic', async (_, options) => {
  const { serializer, add } = await setUp();
  const id = await add('users', userV1);
  const writer = serializer({ ...options, cache: { maxEntries: 1 } });
  await writer.preload('users/1');
  expect([2, 3].map((number) => writer.serializeSync(`users/${number}`, user).headers[ID])).toEqual([id, id]);
  expect((await failureOf(writer.serialize('users/4', undefined))).destination).toBe('users/4');
  expect((await failureOf(writer.serialize(7, user))).code).toBe('INVALID_ARGUMENT');
});

test('a mapping can pin a version, and an explicit one overrides it', async () => {
  const { serializer, add } = await setUp();
  const ids = [await add('users', userV1), await add('users', userV2)];
  const strategy = topicProfile([{ expression: '>', artifactId: 'users', version: '1' }]);
  expect((await serializer({ strategy }).serialize('t', user)).headers[ID]).toBe(ids[0]);
  expect((await serializer({ strategy, artifact: { version: 2 } }).serialize('t', user)).headers[ID]).toBe(ids[1]);
});

test.each([
  [topicProfile(['a/>']), 'b/c', 'NO_TOPIC_MAPPING', /"b\/c"/],
  [() => 'users', 't', 'INVALID_ARTIFACT', /must return/],
  [() => Promise.reject(new Error('late')), 't', 'INVALID_ARTIFACT', /Promise/],
  [() => ({ artifactId: 'a', group: 'g' }), 't', 'INVALID_ARTIFACT', /groupId/],
  [() => JSON.parse('{'), 't', 'INVALID_ARTIFACT', /threw/],
  [
    () => {
      throw Object.create(null);
    },
    't',
    'INVALID_ARTIFACT',
    /threw/,
  ],
  [topicId(), '', 'INVALID_ARTIFACT', /artifactId/],
  [topicId(), 'café', 'INVALID_ARTIFACT', /ASCII/],
  [topicId(), '100%', 'INVALID_ARTIFACT', /%/],
  [topicId(), 7, 'INVALID_ARGUMENT', /destination/],
])('a destination that gives no artifact is refused without a request (%#)', async (strategy, topic, code, message) => {
  const { serializer, proxy } = await setUp();
  const error = await failureOf(serializer({ strategy, schema: userV1, autoRegister: true }).serialize(topic, user));
  expect(error).toMatchObject({ code, retryable: false, message: expect.stringMatching(message) });
  expect(proxy.requests).toEqual([]);
});
