import { destinationId, recordId, topicId, topicProfile } from '@serdes-kit/schema-resolver';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileTopicExpression } from '../src/topic-expression.ts';
import { failureOf, ID, setUp, user, userV1, userV2 } from './support.ts';

const matches = (expression, topic) => compileTopicExpression(expression)(topic.split('/'));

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

test('matching agrees with a regular expression made from the same rules', () => {
  const path = fc.array(fc.constantFrom('a', 'ab', '', '*', 'a*', '*a', '>', 'a>'), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(path, path, (expression, topic) => {
      const source = expression
        .join('/')
        .replace(/\*(?!\/|$)/g, '[*]')
        .replace(/\*(?=\/|$)/g, '[^/]*')
        .replace(/(^|\/)>$/, '$1.*');
      expect(compileTopicExpression(expression.join('/'))(topic)).toBe(new RegExp(`^${source}$`).test(topic.join('/')));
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
