// Times the built package beside its peers. The options are in the README beside this folder.
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { loadBuilt } from './built.ts';
import { startConfluentStub } from './confluent-stub.ts';
import { measure, type Workload } from './harness.ts';
import { OURS_ASYNC, OURS_SYNC } from './ours.ts';
import { CONFLUENT, installPeers, KAFKAJS, RAW } from './peers.ts';
import { type Comparison, report } from './report.ts';
import { SUITES, type Suite } from './suites.ts';
import { type Setting, workloadOf } from './workloads.ts';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { sync: { type: 'boolean' }, 'no-codegen': { type: 'boolean' }, only: { type: 'string' } },
});
const names = positionals.length > 0 ? positionals : Object.keys(SUITES);
if (!names.every((name) => Object.hasOwn(SUITES, name))) {
  console.error(`Usage: npm run bench -- [${Object.keys(SUITES).join('|')}]… [--sync] [--no-codegen] [--only PATTERN]`);
  process.exit(2);
}

/** Node's own flag would stop avsc too, so `Function` refuses only while our codecs are made. */
async function withoutCodegen<T>(prepare: () => Promise<T>): Promise<T> {
  const real = Function;
  globalThis.Function = new Proxy(real, {
    construct() {
      throw new EvalError('Code generation from strings is disallowed.');
    },
  });
  try {
    return await prepare();
  } finally {
    globalThis.Function = real;
  }
}

const peers = installPeers();
console.log(`Node ${process.version}, ${availableParallelism()} x ${cpus()[0]?.model}; ${peers.join(', ')}\n`);

const local = await (await loadBuilt('local-registry')).startLocalRegistry();
const stub = await startConfluentStub();

async function run({ format, title, traffic, isFresh, sync, withoutCode, async }: Suite): Promise<void> {
  const aim = (flags['no-codegen'] && withoutCode) || sync;
  const comparisons: Comparison[] = [
    { label: `sync to ${RAW[format]}`, ours: OURS_SYNC, against: [RAW[format]], ...aim },
  ];
  if (async && !flags.sync) {
    comparisons.push({
      label: 'async to the fastest client',
      ours: OURS_ASYNC,
      against: [KAFKAJS, CONFLUENT],
      ...async,
    });
  }
  const setting: Setting = {
    url: local.url,
    stub: comparisons.length > 1 ? stub : undefined,
    prepareOurs: flags['no-codegen'] ? withoutCodegen : (prepare) => prepare(),
  };
  const workloads: Workload[] = [];
  for (const one of traffic.filter(({ name }) => new RegExp(flags.only ?? '').test(name))) {
    workloads.push(await workloadOf(format, one, isFresh, setting));
  }
  report(title, await measure(workloads), comparisons);
}

try {
  for (const name of names) await run(SUITES[name] as Suite);
} finally {
  await Promise.all([local.close(), stub.close()]);
}
