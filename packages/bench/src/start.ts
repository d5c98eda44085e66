// What it costs to start: the size of a page's bundle, and the processor time from import to the first message.
// Usage: npm run bench:start -- [ROUNDS]
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runProcess } from '@serdes-kit/testing';
import { workspaceRoot } from '../../tooling/src/entry-points.ts';
import { pageKilobytes } from '../../tooling/src/web-bundle.ts';
import { AVRO_MESSAGES, type AvroMessage } from './avro-messages.ts';
import { loadBuilt } from './built.ts';
import { startConfluentStub } from './confluent-stub.ts';
import { JSON_MESSAGES } from './json-messages.ts';
import { installPeers, KAFKAJS } from './peers.ts';
import { median, printTable } from './report.ts';

const rounds = Number(process.argv[2] ?? 21);
installPeers();
const project = mkdtempSync(join(tmpdir(), 'serdes-kit-start-'));
mkdirSync(join(project, 'node_modules'));
symlinkSync(workspaceRoot, join(project, 'node_modules/serdes-kit'), 'junction');
const peerScope = fileURLToPath(new URL('../peers/node_modules/@kafkajs', import.meta.url));
symlinkSync(peerScope, join(project, 'node_modules/@kafkajs'), 'junction');

async function run(...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await runProcess(process.execPath, args, { cwd: project });
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

/** A program that writes one message and reads it back. It prints the time of all its threads, less Node's own start. */
function program(name: string, body: string): string {
  const source = `const start = process.cpuUsage();
    ${body}
    const { user, system } = process.cpuUsage(start);
    console.log((user + system) / 1000);
    process.exit();`;
  writeFileSync(join(project, `${name}.mjs`), source);
  return `${name}.mjs`;
}

const FORMATS = [
  { entry: 'avro', prefix: 'Avro', type: 'AVRO', message: AVRO_MESSAGES[0], targetKb: '45', bundleTarget: '0.6' },
  {
    entry: 'json-schema',
    prefix: 'JsonSchema',
    type: 'JSON',
    message: JSON_MESSAGES[0],
    targetKb: '80',
    bundleTarget: '',
  },
] as const;

const sizes = [['KB for a page with both classes, gzipped', 'at first, if split', 'in one file', 'target']];
for (const { entry, prefix, targetKb } of FORMATS) {
  const source = `export { ${prefix}Serializer, ${prefix}Deserializer } from 'serdes-kit/${entry}';`;
  const { atFirst, whole } = await pageKilobytes(source, project);
  sizes.push([entry, atFirst.toFixed(1), whole.toFixed(1), targetKb]);
}
printTable(sizes);

const local = await (await loadBuilt('local-registry')).startLocalRegistry();
const stub = await startConfluentStub();
const rows = [['Processor ms to the first message', 'ours', KAFKAJS, 'share', 'target']];
for (const { entry, prefix, type, message, bundleTarget } of FORMATS) {
  const { schema, make } = message as AvroMessage;
  const value = make(1);
  const command = [join(workspaceRoot, 'dist/bin.mjs')];
  writeFileSync(join(project, 'schema.json'), JSON.stringify(schema));
  await run(...command, 'push', 'schema.json', '--artifact', entry, '--registry', local.url);
  const bundle = await run(...command, 'bundle', entry, '--registry', local.url);
  const ours = (options: string): string => `
    const { ${prefix}Serializer: Writer, ${prefix}Deserializer: Reader } = await import('serdes-kit/${entry}');
    const options = ${options};
    await new Reader(options).deserialize(await new Writer(options).serialize('${entry}', ${JSON.stringify(value)}));`;
  const theirs = `
    const { SchemaRegistry } = await import('${KAFKAJS}');
    const client = new SchemaRegistry({ host: '${stub.url}' }, { JSON: { strict: false, validateFormats: false } });
    await client.decode(await client.encode(${stub.add(type, schema).id}, ${JSON.stringify(value)}));`;
  const programs = [
    program('theirs', theirs),
    program('registry', ours(JSON.stringify({ registry: { url: local.url } }))),
    program('bundle', ours(`{ bundle: ${bundle} }`)),
  ];
  const samples = programs.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, file] of programs.entries()) samples[index]?.push(Number(await run(file)));
  }
  const [peer, withRegistry, withBundle] = samples.map(median) as [number, number, number];
  const cells = (time: number): string[] => [time.toFixed(0), peer.toFixed(0), (time / peer).toFixed(2)];
  rows.push([`${entry}, from a registry`, ...cells(withRegistry), '1.0']);
  rows.push([`${entry}, from a bundle`, ...cells(withBundle), bundleTarget]);
}
printTable(rows);
await Promise.all([local.close(), stub.close()]);
rmSync(project, { recursive: true });
