import { AvroDeserializer, AvroSerializer } from '@serdes-kit/avro';
import { confluentFraming } from '@serdes-kit/kafka';
import { expect, onTestFinished, test } from 'vitest';
import { startRecordedRegistry } from '../../kafka/test/support/recorded-registry.ts';
import { record, workspace, writeFiles } from './support/run.ts';

const user = record('User', { name: 'string' });
const ADA = '{"name":"Ada"}\n';

async function onConfluent(files) {
  const space = await workspace(files);
  const env = { REGISTRY_URL: space.url.replace('/registry/v3', '/ccompat/v7') };
  return { ...space, confluent: (args, input) => space.run(args, input, env) };
}

test("the commands work on Confluent's API, and pull says that it cannot", async () => {
  const order = record('Order', { by: 'User' });
  const files = { 'user.avsc': user, 'order.avsc': order, 'next/user.avsc': record('User', { age: 'int' }) };
  const { confluent, client } = await onConfluent(files);
  expect((await confluent('push user.avsc --artifact users-value')).stdout).toMatch(/^created +users-value version 1/);
  expect((await confluent('push user.avsc --artifact users-value')).stdout).toMatch(/^unchanged/);
  expect((await confluent('push order.avsc --artifact orders-value')).code).toBe(0);
  const { stdout: line } = await confluent('encode --topic users', ADA);
  expect(JSON.parse(line)).toEqual({ destination: 'users', headers: {}, payload: btoa('\0\0\0\0\x01\x06Ada') });
  expect((await confluent('decode', line)).stdout).toBe(ADA);
  expect((await confluent('validate --artifact orders-value', '{"by":{"name":1}}')).stdout).toContain('/by/name');
  expect((await confluent('types --artifact orders-value')).stdout).toContain('by: User');

  const check = async () => JSON.parse((await confluent('check next/user.avsc --artifact users-value --json')).stdout);
  expect(await check()).toMatchObject({ mode: 'NONE', compatible: true });
  await client.rules.create({ artifactId: 'users-value' }, { ruleType: 'COMPATIBILITY', config: 'FULL' });
  expect(await check()).toMatchObject({ mode: 'FULL', compatible: false });

  const bundle = (await confluent('bundle')).stdout;
  const options = { bundle, framing: confluentFraming() };
  const message = new AvroSerializer(options).serializeSync('orders', { by: { name: 'a' } });
  expect(new AvroDeserializer(options).deserializeSync(message)).toEqual({ by: { name: 'a' } });
  expect(await confluent('pull')).toMatchObject({ code: 2, stderr: expect.stringContaining("on Confluent's API") });
  expect(await confluent('bundle --group shop')).toMatchObject({ code: 2, stderr: expect.stringContaining('groups') });
});

test('decode reads a captured Kafka payload in each framing', async () => {
  const { run, confluent, folder } = await onConfluent({ 'user.avsc': user, 'scan.avsc': '"bytes"' });
  await run('push user.avsc --artifact one');
  await run('push user.avsc --artifact two');
  await run('push scan.avsc');
  writeFiles(folder, { 'value.bin': Buffer.from('000000000106416461', 'hex') });
  const outputs = await Promise.all([
    confluent('decode value.bin'),
    run('decode value.bin --framing confluent --schema user.avsc'),
    run('decode --framing apicurio --id-kind globalId --id-bytes 8 --hex 00000000000000000206416461'),
    run('decode --framing apicurio --hex 06416461 --header apicurio.value.globalId=2'),
    run('decode --framing apicurio --raw -H apicurio.value.contentId=1 -H apicurio.value.encoding=JSON', ADA),
  ]);
  expect(outputs.map(({ stdout, stderr }) => stdout + stderr)).toEqual(outputs.map(() => ADA));
  const scan = (framing) => run(`decode --framing ${framing} --bytes hex --hex 0000000002040102`);
  expect([(await scan('confluent')).stdout, (await scan('apicurio')).stdout]).toEqual(['"040102"\n', '"0102"\n']);
  expect((await run('decode value.bin --raw')).stderr).toContain('--framing');
  expect((await run('decode value.bin --id 1')).stderr).toContain('--framing');
  expect(await confluent('decode --hex 0000')).toMatchObject({ code: 1, stderr: expect.stringContaining('2 bytes') });
});

test('decode and a bundle keep to data contract rules, and know GUIDs', async () => {
  const guid = 'c28d4805-5fb7-4634-b22c-d01d2e26f768';
  const ruleSet = { domainRules: [{ name: 'hide', type: 'ENCRYPT', mode: 'WRITEREAD' }] };
  const stored = { subject: 'users-value', version: 1, id: 7, guid, text: JSON.stringify(user), ruleSet };
  const server = await startRecordedRegistry([stored, { ...stored, subject: ':.hr:users-value', text: '"int"' }]);
  onTestFinished(server.close);
  const { run } = await workspace();
  const there = (args) => run(args, '', { REGISTRY_URL: server.confluent.url, REGISTRY_API: 'confluent' });
  const decode = `decode --hex 06416461 --header __value_schema_id=${guid}`;
  expect(await there(decode)).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining('"hide"') });
  expect((await there(`${decode} --ignore-rule hide`)).stdout).toBe(ADA);

  const { stdout: bundle, stderr } = await there('bundle');
  expect(stderr).toContain('Skipped :.hr:users-value');
  const options = { bundle, framing: confluentFraming() };
  const refusal = expect.objectContaining({ code: 'UNSUPPORTED_RULE' });
  expect(() => new AvroSerializer(options).serializeSync('users', { name: 'Ada' })).toThrow(refusal);
  const headers = { __value_schema_id: Buffer.from(`01${guid.replaceAll('-', '')}`, 'hex') };
  const message = { payload: Buffer.from('\x06Ada'), headers };
  expect(() => new AvroDeserializer(options).deserializeSync(message)).toThrow(refusal);
  expect(new AvroDeserializer({ ...options, ignoreRules: ['hide'] }).deserializeSync(message)).toEqual({ name: 'Ada' });
});
