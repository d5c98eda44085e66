import { expect, test } from 'vitest';
import { misspeltName, nearestName } from '../src/index.ts';

const NAMES = ['url', 'tls', 'port', 'maxEntries', 'ttlMs', 'timeoutMs', 'username', 'findLatest', 'auth'];

test.each([
  ['uri', 'url'],
  ['prot', 'port'],
  ['MAX_ENTRIES', 'maxEntries'],
  ['maxEntires', 'maxEntries'],
  ['ttl', 'ttlMs'],
  ['user', 'username'],
  ['baseUrl', 'url'],
  ['findLatestArtifact', 'findLatest'],
  ['host', undefined],
  ['maxRetries', undefined],
  ['author', undefined],
  ['t', undefined],
  ['', undefined],
  ['x'.repeat(100_000), undefined],
])('the hint for name %# is right', (typed, meant) => {
  expect(nearestName(typed, NAMES)).toBe(meant);
});

test('a name with a word more is no misspelling', () => {
  expect(misspeltName('baseUrl', NAMES)).toBeUndefined();
});
