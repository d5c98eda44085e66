import { expect, test } from 'vitest';
import { workspace, writeFiles } from './support/run.ts';

const FILE = '--properties=app.properties';

test.each([
  ['--attempts=0', '', {}, '--attempts must be a whole number of 1'],
  [FILE, 'request.attempts=three', {}, '"solace.registry.request.attempts" in app.properties must be a whole number'],
  [FILE, 'request.attempt-backoff-ms=9999999999', {}, 'attempt-backoff-ms" in app.properties must be'],
  [FILE, 'url=localhost', {}, '"solace.registry.url" in app.properties must be a URL'],
  [FILE, '', { REGISTRY_URL: 'localhost' }, 'REGISTRY_URL must be a URL'],
  [FILE, '', { REGISTRY_TIMEOUT_MS: 'soon' }, 'REGISTRY_TIMEOUT_MS must be a whole number'],
  [FILE, '', { REGISTRY_TOKEN: 'Bearer a' }, 'REGISTRY_TOKEN must be'],
  [FILE, '', { REGISTRY_CA: 'none.pem' }, 'the file of REGISTRY_CA'],
])('a bad setting is reported where it was given: %s %s %j', async (flag, line, env, words) => {
  const { run } = await workspace({ 'app.properties': line && `solace.registry.${line}` });
  expect(await run(`pull ${flag}`, '', env)).toMatchObject({ code: 2, stderr: expect.stringContaining(words) });
});

test('a properties file may be in ISO 8859-1', async () => {
  const users = [{ username: 'app', password: 'grün', role: 'sr-admin' }];
  const { run, folder } = await workspace({ 'count.avsc': '"int"' }, { users });
  const text = '# für den Laden\nsolace.registry.auth.username=app\nsolace.registry.auth.password=grün';
  writeFiles(folder, { 'app.properties': Buffer.from(text, 'latin1') });
  expect(await run(`push count.avsc ${FILE}`)).toMatchObject({ code: 0, stderr: '' });
});
