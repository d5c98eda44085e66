import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { RegistryClient } from '@serdes-kit/registry-client';
import { startFaultProxy } from '@serdes-kit/testing';
import { describe, test, vi } from 'vitest';
import { COMMANDS } from '../src/commands/index.ts';
import { ROOT, record, startRegistry, workspace, writeFiles } from './support/run.ts';

// Five tests run at once, each with several processes.
vi.setConfig({ testTimeout: 240_000 });

const USER = record('shop.User', { name: 'string', id: 'long' });
const USER_JSON = {
  type: 'object',
  properties: { name: { type: 'string' }, id: { type: 'integer' } },
  required: ['name'],
};
const USERS = '{"name":"Zoë","id":9007199254740993}\n{"name":"Ada","id":1}\n';
const FILES = { 'user.avsc': USER, 'user.json': USER_JSON, 'users.jsonl': USERS };

async function add(client, artifactId, schema, { groupId = 'default', artifactType = 'AVRO', references = [] } = {}) {
  const firstVersion = { content: { content: JSON.stringify(schema), references } };
  return (
    await client.artifacts.create(groupId, { artifactId, artifactType, firstVersion }, { ifExists: 'CREATE_VERSION' })
  ).version;
}

/** Everything in a registry but its ids and dates. */
async function contentsOf(client) {
  const versions = await client.search.versions().toArray();
  const lines = versions.map(async ({ groupId, artifactId, version, contentId }) =>
    JSON.stringify([
      groupId,
      artifactId,
      version,
      await client.ids.getContentById(contentId),
      await client.ids.referencesByContentId(contentId),
    ]),
  );
  return (await Promise.all(lines)).sort();
}

describe.concurrent('usage', () => {
  test.for([
    ['valdate', 'Did you mean "validate"'],
    ['push --pasword=hunter2', 'Did you mean --password'],
    ['encode --topic --json', '--topic needs a value'],
    ['check user.avsc --against user.avsc --mode sideways', 'BACKWARD_TRANSITIVE'],
    ['validate missing.jsonl --schema user.avsc', 'Cannot read missing.jsonl'],
    ['list', 'There are: registry, push'],
    ['push --dry-run', 'Unknown option --dry-run. See'],
    ['check user.avsc user.avsc', '--against OLD'],
    ['validate --schema user.avsc --version 2', '--version goes with --artifact'],
    ['types missing.avsc', 'Cannot read missing.avsc: no such file'],
    ['decode --id 1 --hex 064', 'neither a file nor hex'],
    ['pull --registry=me:hunter2@localhost', '--registry must be'],
  ])('%s exits with 2', async ([args, words], { expect }) => {
    const { code, stdout, stderr } = await (await workspace(FILES)).run(args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toContain(words);
    expect(stderr).not.toContain('hunter2');
  });

  test('help and version', async ({ expect }) => {
    const { run } = await workspace();
    expect(await run('--version')).toEqual({ code: 0, stdout: '1.2.3\n', stderr: '' });
    expect(await run('check -h')).toMatchObject({ code: 0, stdout: expect.stringContaining('--against FILE') });
  });

  test('shared options may come before the command', async ({ expect }) => {
    const { run, url } = await workspace(FILES);
    const { stdout } = await run(`--json --registry ${url} --attempts=1 push user.avsc`, '', { REGISTRY_URL: '' });
    expect(JSON.parse(stdout).artifacts).toMatchObject([{ status: 'created' }]);
  });

  test('a record given as the schema draws a warning', async ({ expect }) => {
    const { run } = await workspace({ ...FILES, 'one.json': { name: 'Ada' } });
    expect((await run('validate user.json --schema one.json')).stderr).toContain('one.json has no schema keyword');
  });

  test('the manual names every flag', ({ expect }) => {
    const manual = readFileSync(join(ROOT, 'docs/cli.md'), 'utf8');
    const flags = COMMANDS.flatMap((command) => Object.keys(command.flags));
    expect(flags.filter((flag) => !manual.includes(`--${flag}`))).toEqual([]);
  });

  test('a flag wins over the properties file, and that over the environment', async ({ expect }) => {
    const users = [{ username: 'dev', password: 'hunter2', role: 'sr-developer' }];
    const { run, url, folder } = await workspace(FILES, { users });
    writeFiles(folder, { 'app.properties': `solace.registry.url=${url}\r\nsolace.registry.auth.username=dev\r\n` });
    const env = { REGISTRY_URL: `${url}/wrong`, REGISTRY_USERNAME: 'nobody', REGISTRY_PASSWORD: 'hunter2' };
    expect(await run('push user.avsc --properties app.properties', '', env)).toMatchObject({ code: 0 });
    const refused = await run('push user.avsc --properties app.properties --password hunter3 --json', '', env);
    expect(refused).toMatchObject({ code: 3, stdout: '', stderr: expect.not.stringContaining('hunter') });
    expect(JSON.parse(refused.stderr).error.code).toBe('UNAUTHORIZED');
  });
});

describe.concurrent('encode and decode', () => {
  test.for(['user.avsc', 'user.json'])('one pipes into the other with %s', async (schema, { expect }) => {
    const { run } = await workspace(FILES);
    const encoded = await run(`encode users.jsonl --topic shop/users --schema ${schema} --auto-register`);
    expect(await run('decode', encoded.stdout)).toEqual({ code: 0, stdout: USERS, stderr: '' });
  });

  test('the library reads what encode writes, and a bad record stops nothing', async ({ expect }) => {
    const properties = 'solace.avro.encoding=JSON\nsolace.registry.strategy-topic-profile=shop/>';
    const { run, client, url } = await workspace({ 'app.properties': properties });
    await add(client, 'shop/>', USER);
    const { code, stdout, stderr } = await run(
      'encode -t shop/eu --properties app.properties',
      '{"id":1}\n{"name":"Ada","id":1}',
    );
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/^<stdin>:1: .*\/name/) });
    const { headers, payload } = JSON.parse(stdout);
    expect(headers['solace.schema.avro.encoding']).toBe('JSON');
    const message = { headers, payload: Buffer.from(payload, 'base64') };
    expect(await new AvroDeserializer({ registry: { url } }).deserialize(message)).toEqual({ name: 'Ada', id: 1 });
  });

  test('a record comes out before the input ends, and a closed pipe is no failure', async ({ expect }) => {
    const { start, client } = await workspace();
    await add(client, 'users', USER);
    const child = start('encode --topic users');
    child.stdin.write('{"name":"Ada","id":1}\n');
    expect(JSON.parse(await once(createInterface(child.stdout), 'line')).payload).toBe('BkFkYQI=');
    child.stdout.destroy();
    child.stdin.write(USERS);
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  test('progress shows on a terminal, and is wiped at the end', async ({ expect }) => {
    const { start } = await workspace({ ...FILES, 'terminal.cjs': 'process.stderr.isTTY = true;' });
    const child = start('validate --schema user.avsc', { NODE_OPTIONS: '--require ./terminal.cjs' });
    const chunks = [];
    child.stderr.setEncoding('utf8').on('data', (chunk) => chunks.push(chunk));
    // Records keep coming until progress is seen, however slow the machine.
    const feeding = setInterval(() => child.stdin.write(USERS), 50);
    await once(child.stderr, 'data').finally(() => clearInterval(feeding));
    child.stdin.end();
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(chunks.join('').replaceAll('\r\x1b[K', '<wipe>')).toMatch(/^(<wipe>[\d,]+ records?…\r)+<wipe>$/);
  });

  test('a payload that is text gets a hint', async ({ expect }) => {
    const { run, client } = await workspace();
    const { contentId } = await add(client, 'users', USER);
    const hint = async (input) => (await run(`decode --id ${contentId}`, input)).stderr;
    expect(await hint('{"name":"Ada","id":1}')).toContain('try --encoding json');
    expect(await hint('{"headers":{},"payload":""}')).toContain('needs no id');
  });

  test('a captured payload, in each form', async ({ expect }) => {
    const { run, url, folder } = await workspace(FILES);
    const serializer = new AvroSerializer({ registry: { url }, schema: USER, autoRegister: true });
    const { payload, headers } = await serializer.serialize('users', { name: 'Ada', id: 1 });
    const id = headers['solace.schema.schema-id'];
    writeFiles(folder, {
      'dead.bin': Buffer.from(payload),
      'headers.txt': `POST /users HTTP/1.1\r\nSolace-User-Property-solace.schema.schema-id: ${id}; type=int64\r\n`,
    });
    const results = await Promise.all([
      run('decode dead.bin --headers headers.txt'),
      run('decode dead.bin --headers -', `solace.schema.schema-id=${id}`),
      run(`decode --id ${id} --hex`, '06 41 64\n61 02\n'),
      run('decode --base64 BkFkYQI= --schema user.avsc', '', { REGISTRY_URL: '' }),
    ]);
    expect(results).toEqual(Array(4).fill({ code: 0, stdout: '{"name":"Ada","id":1}\n', stderr: '' }));
    expect(await run(`decode -H solace.schema.schema-id-string=${id}`, '0641646102')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('try --hex'),
    });
  });

  test('an unknown id is bad data, asked for once; an outage is a registry fault', async ({
    expect,
    onTestFinished,
  }) => {
    const { run, url } = await workspace();
    const proxy = await startFaultProxy(url);
    onTestFinished(proxy.close);
    const messages = '{"headers":{"solace.schema.schema-id":99},"payload":""}\n'.repeat(50);
    const decode = () => run(`decode --registry ${proxy.url} --attempts 1`, messages);
    expect(await decode()).toMatchObject({ code: 1, stderr: expect.stringContaining('50 of 50 records failed') });
    expect(proxy.requests).toHaveLength(1);
    await proxy.fail({ status: 503 });
    expect(await decode()).toMatchObject({ code: 3, stderr: expect.stringMatching(/^Error: .*503.*\n$/) });
  });
});

describe.concurrent('validate', () => {
  test('names the line and the field, in files as Windows saves them', async ({ expect }) => {
    const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
    const { run } = await workspace({
      'my schéma.json': utf16(JSON.stringify(USER_JSON)),
      'dé mo.json': utf16('[\r\n{"name":"a"},\r\n\r\n{"id":"x"}\r\n]'),
    });
    const { code, stdout } = await run(['validate', 'dé mo.json', '--schema', 'my schéma.json', '--json']);
    const report = JSON.parse(stdout);
    expect({ code, ...report }).toMatchObject({ code: 1, valid: false, records: 2, failed: 1 });
    expect(report.errors.map(({ line, path }) => `${line} ${path}`).sort()).toEqual(['4 /id', '4 /name']);
  });

  test('an array is one record when the schema is for arrays', async ({ expect }) => {
    const { run, client } = await workspace();
    await add(client, 'pair', { type: 'array', minItems: 2 }, { artifactType: 'JSON' });
    expect(await run('validate --artifact pair', '[1,2]\n[3]')).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^<stdin>:2: .*\n$/),
    });
  });
});

describe.concurrent('check', () => {
  const withAge = record('shop.User', { name: 'string', id: 'long', age: 'int' });

  test('explains a break by field, and warns of a changed logical type', async ({ expect }) => {
    const timed = record('shop.User', { name: 'string', id: { type: 'long', logicalType: 'timestamp-millis' } });
    const { run } = await workspace({ ...FILES, 'age.avsc': withAge, 'timed.avsc': timed });
    expect(await run('check age.avsc --against user.avsc')).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/\/age .*no default/),
    });
    expect(await run('check timed.avsc --against - --mode full', JSON.stringify(USER))).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/\/id \[warning\].*timestamp-millis/),
    });
  });

  test('--version picks what to compare with, and a closed pipe does not change the verdict', async ({ expect }) => {
    const { start, client } = await workspace({ 'age.avsc': withAge });
    await add(client, 'users', USER);
    await add(client, 'users', withAge);
    const child = start('check age.avsc --artifact users --version 1');
    child.stdout.destroy();
    expect(await once(child, 'exit')).toEqual([1, null]);
  });

  test("follows the registry's rule, skips disabled versions and writes nothing", async ({ expect }) => {
    const { run, client } = await workspace({ 'new.avsc': record('shop.User', { name: 'string' }) });
    await add(client, 'users', USER);
    await client.versions.setState(await add(client, 'users', withAge), 'DISABLED');
    await add(client, 'users', record('shop.User', { name: 'string' }));
    await client.rules.set('global', { ruleType: 'COMPATIBILITY', config: 'FORWARD_TRANSITIVE' });
    const before = await contentsOf(client);
    const { code, stdout } = await run('check new.avsc --artifact users --json');
    expect({ code, ...JSON.parse(stdout) }).toMatchObject({
      code: 1,
      mode: 'FORWARD_TRANSITIVE',
      breaks: [{ path: '/id', against: 'users version 1' }],
    });
    expect(await contentsOf(client)).toEqual(before);
  });

  const closed = (properties) => ({ type: 'object', additionalProperties: false, properties });
  const later = (title) => ({ $schema: 'https://json-schema.org/draft/2020-12/schema', title });
  const toPart = { 'part.avsc': record('Part', {}), 'a.avsc': record('A', { part: 'Part' }) };
  const nested = {
    'a.json': closed({ b: { $ref: 'in/b.json' } }),
    'in/b.json': closed({ c: { $ref: 'c.json' } }),
    'in/c.json': closed({}),
  };

  test.for([
    ['drops a referenced type', toPart, { 'a.avsc': record('A', {}) }, 1],
    ['is of a later draft', { 'a.json': later('old') }, { 'a.json': later('new') }, 1],
    ['is of a later draft, and unchanged', { 'a.json': later('old') }, {}, 0],
    [
      'has a part of a later draft',
      { 'a.json': { $ref: 'b.json' }, 'b.json': later('old') },
      { 'b.json': later('new') },
      1,
    ],
    ['has nested references', nested, { 'in/c.json': closed({ d: { type: 'string' } }) }, 0],
  ])('agrees with push on a schema that %s', async ([, files, changes, code], { expect }) => {
    const { run, client, folder } = await workspace(files);
    const file = Object.keys(files).find((name) => name.startsWith('a.'));
    await run(`push ${file}`);
    await client.rules.set('global', { ruleType: 'COMPATIBILITY', config: 'BACKWARD' });
    writeFiles(folder, changes);
    const checked = await run(`check ${file} --artifact a`);
    expect([checked.code, (await run(`push ${file}`)).code]).toEqual([code, code]);
    expect(checked.stdout.includes('The registry would refuse')).toBe(code === 1);
  });
});

describe.concurrent('push and pull', () => {
  const statuses = ({ stdout }) => new Set(JSON.parse(stdout).artifacts.map(({ status }) => status));

  test('a folder with references and a cycle is pushed once, and moves to another registry', async ({ expect }) => {
    const { run, client } = await workspace({
      'schemas/account.avsc': record('shop.Account', { owner: 'shop.User' }),
      'schemas/user.avsc': USER,
      'schemas/club/club.avsc': record('Club', { team: 'Team', coach: 'Person' }),
      'schemas/club/league.avsc': record('League', { top: 'Team' }),
      'schemas/club/person.avsc': record('Person', { team: ['null', 'Team'], user: 'shop.User' }),
      'schemas/club/team.avsc': record('Team', { lead: 'Person' }),
      'schemas/tree/a.json': { type: 'object', properties: { b: { $ref: 'b.json' } } },
      'schemas/tree/b.json': { type: 'object', properties: { a: { $ref: 'a.json' } } },
    });
    expect(statuses(await run('push schemas --json'))).toEqual(new Set(['created']));
    const pushed = await contentsOf(client);
    expect(pushed).toHaveLength(8);
    expect(await client.versions.references({ artifactId: 'account' })).toMatchObject([
      { artifactId: 'user', name: 'shop.User' },
    ]);
    expect(statuses(await run('push schemas --json'))).toEqual(new Set(['unchanged']));
    expect(await contentsOf(client)).toEqual(pushed);
    const other = await startRegistry();
    await run('pull --out copy');
    await run(`push copy --registry ${other.url}`);
    expect(await contentsOf(other.client)).toEqual(pushed);
  });

  test('a pulled cycle still reads, and is joined when it moves to another registry', async ({ expect }) => {
    const { run, client } = await workspace();
    const to = (name) => ({ artifactType: 'JSON', references: [{ name, artifactId: name, version: '1' }] });
    await add(client, 'hen', { type: 'object', properties: { egg: { $ref: 'egg' } } }, to('egg'));
    await add(client, 'egg', { type: 'object', properties: { hen: { $ref: 'hen' } } }, to('hen'));
    await run('pull --out copy');
    expect((await run('validate --schema copy/hen.json', '{"egg":{"hen":1}}')).stdout).toContain('/egg/hen');
    expect(statuses(await run('push copy --json'))).toEqual(new Set(['unchanged']));
    const other = await startRegistry();
    expect(statuses(await run(`push copy --json --registry ${other.url}`))).toEqual(new Set(['created']));
    expect(await other.client.versions.references({ artifactId: 'hen' })).toEqual([]);
    expect(await run(`validate --artifact hen --registry ${other.url}`, '{"egg":{"hen":1}}')).toMatchObject({
      code: 1,
    });
  });

  test('a closed pipe does not cut a push short, and a version that is not made is told', async ({ expect }) => {
    const { start, run, client } = await workspace({ 's/a.avsc': '"int"', 's/b.avsc': '"long"', 's/c.avsc': '"null"' });
    const child = start('push s');
    child.stdout.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect(await contentsOf(client)).toHaveLength(3);
    expect((await run('push s/a.avsc --version 7')).stderr).toContain('Version 7 was not made');
  });

  test('pinned versions, other groups and odd ids survive the round trip, inside the folder', async ({ expect }) => {
    const { run, client, folder } = await workspace();
    const common = { groupId: 'common' };
    await add(client, 'address', record('Address', { city: 'string' }), common);
    await add(client, 'address', record('Address', { town: 'string' }), common);
    const references = [{ ...common, artifactId: 'address', version: '1', name: 'Address' }];
    await add(client, 'shop/users', record('User', { home: 'Address' }), { references });
    for (const id of ['../x', '/abs', 'a//b/', 'A//B/', '..\\y', 'con', 'shop/*', 'x'.repeat(512)])
      await add(client, id, record('R', { n: 'int' }));
    const original = await contentsOf(client);

    expect(await run('pull --out in/side')).toMatchObject({ code: 0, stderr: '' });
    expect([readdirSync(folder), readdirSync(join(folder, 'in'))]).toEqual([['in'], ['side']]);
    expect(await run('validate --schema in/side/shop/users.avsc', '{"home":{"city":"Bonn"}}')).toMatchObject({
      code: 0,
    });
    expect(statuses(await run('push in/side --json'))).toEqual(new Set(['unchanged']));
    const other = await startRegistry();
    await run(`push in/side --registry ${other.url}`);
    expect(await contentsOf(other.client)).toEqual(original);
  });

  test('pull updates its own files, but does not overwrite an edit', async ({ expect }) => {
    const { run, client, folder } = await workspace();
    await add(client, 'n', 'int');
    await run('pull n');
    await add(client, 'n', 'long');
    await run('pull n');
    expect(readFileSync(join(folder, 'n.avsc'), 'utf8')).toBe('"long"');
    writeFiles(folder, { 'n.avsc': '"double"', 'package.json': { type: 'module' }, 'new/m.avsc': '"int"' });
    expect(await run('pull n')).toMatchObject({ code: 2, stderr: expect.stringContaining('--force') });
    expect(await run('push .')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^created +n version 3.*\ncreated +new\/m version 1.*\n$/),
    });
  });

  test('a broken file, or a rule, makes push exit with 1', async ({ expect }) => {
    const { run, client } = await workspace({ 's/a.avsc': '"int"', 's/b.avsc': '{"type":"recrod"}' });
    expect(await run('push s')).toMatchObject({ code: 1, stderr: expect.stringContaining('b.avsc') });
    expect(await contentsOf(client)).toEqual([]);
    await client.rules.set(await add(client, 'a', 'string'), { ruleType: 'COMPATIBILITY', config: 'BACKWARD' });
    expect(await run('push s/a.avsc')).toMatchObject({ code: 1, stderr: expect.stringContaining('RuleViolation') });
  });
});

describe.concurrent.skipIf(process.platform === 'win32')('the shell examples', () => {
  const blocks = ['docs/cli.md', 'packages/cli/README.md'].flatMap((page) =>
    [...readFileSync(join(ROOT, page), 'utf8').matchAll(/^```sh\n(.*?)^```/gms)].map(([, script], index) => [
      `${page}, block ${index + 1}`,
      script,
    ]),
  );
  const schema = record('User', { name: 'string' });
  const ada = '{"name":"Ada"}';

  test.for(blocks)('%s', async ([, script], { expect }) => {
    const { shell, client } = await workspace({
      'user.avsc': schema,
      'users.jsonl': ada,
      'payload.bin': '\x06Ada',
      'kafka.bin': '\0\0\0\0\x01\x06Ada',
      'dump.txt': 'BkFkYQ==\n',
      'headers.txt': 'solace.schema.schema-id: 1\n',
      'message.txt': "  Key 'solace.schema.schema-id' (INT64): 1\n\nBinary Attachment: len=4\n  06 41 64 61    .Ada\n",
    });
    await add(client, 'first', schema);
    const { code, stdout, stderr } = await shell(script);
    expect({ code, stderr }).toEqual({ code: 0, stderr: expect.not.stringMatching(/Error|Warning|failed/) });
    expect(stdout.split('\n').filter((line) => line === ada)).toHaveLength(script.match(/serdes-kit decode/g).length);
  });
});

test.concurrent('types come from files and from the registry', async ({ expect }) => {
  const { run, client, folder } = await workspace(FILES);
  await add(client, 'shop/tags', { type: 'array', items: { type: 'string' } }, { artifactType: 'JSON' });
  await run('types user.avsc --artifact shop/tags --longs bigint --out src/types.ts');
  const source = readFileSync(join(folder, 'src/types.ts'), 'utf8');
  expect(source).toContain('export interface User {\n  name: string;\n  id: bigint;\n}');
  expect(source).toContain('export type Tags = string[];');
});

test.concurrent('registry serves a folder until it is stopped', async ({ expect }) => {
  const { start, run } = await workspace({ 'schemas/shop/users.avsc': USER });
  const child = start('registry schemas --port 0 --cors http://localhost:1 --cors http://localhost:2');
  const [url] = await once(createInterface(child.stdout), 'line');
  const { headers } = await fetch(`${url}/system/info`, { headers: { origin: 'http://localhost:2' } });
  expect(headers.get('access-control-allow-origin')).toBe('http://localhost:2');
  expect(JSON.parse(await new RegistryClient({ url }).versions.getContent({ artifactId: 'shop/users' }))).toEqual(USER);
  expect(await run(`registry --port ${new URL(url).port}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('in use'),
  });
  child.kill('SIGTERM');
  expect(await once(child, 'exit')).toEqual([0, null]);
});
