import { expect, test } from 'vitest';
import { checkOptions, copyError, factsOf, mustBeText, mustHaveShape, parseJson } from '../src/index.ts';

const rules = { name: mustBeText, auth: mustHaveShape({ token: mustBeText }) };

test.each([
  [() => checkOptions({ auth: { token: 1 } }, rules), { option: 'auth.token' }],
  [() => parseJson('[[1]]', 1), { limit: 'maxDepth' }],
  [() => parseJson('{\n x', 5), { position: { line: 2, column: 2 } }],
])('an error, and its copy, carry what the message says: %#', async (fail, facts) => {
  const error = await Promise.resolve().then(fail).catch(copyError);
  expect(factsOf(error)).toMatchObject(facts);
});
