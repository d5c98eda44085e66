import { expect, test } from 'vitest';
import { checkOptions, copyError, factsOf, mustBeListOf, mustBeText, mustHaveShape, parseJson } from '../src/index.ts';

const rules = { name: mustBeText, tags: mustBeListOf(mustBeText), auth: mustHaveShape({ token: mustBeText }) };

test.each([
  [
    () => checkOptions({ auth: { token: 1 } }, rules),
    { option: 'auth.token', reason: 'must be a non-empty string, but is 1.' },
  ],
  [() => checkOptions({ tags: ['a', ''] }, rules), { option: 'tags[1]', reason: expect.stringMatching(/^must be/) }],
  [() => checkOptions({ auth: { tokn: 'a' } }, rules), { option: 'auth.tokn' }],
  [() => parseJson('[[1]]', 1), { limit: 'maxDepth' }],
  [() => parseJson('{\n x', 5), { position: { line: 2, column: 2 } }],
])('an error, and its copy, carry what the message says: %#', async (fail, facts) => {
  const error = await Promise.resolve().then(fail).catch(copyError);
  expect(factsOf(error)).toMatchObject(facts);
});
