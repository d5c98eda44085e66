// Times the built package beside its peers. Usage: npm run bench [-- avro|json]
// Each format is a module beside this one that exports `run(registries)`.
import { availableParallelism, cpus } from 'node:os';
import { loadBuilt } from './built.ts';
import { startConfluentStub } from './confluent-stub.ts';
import type { Registries } from './ours.ts';
import { installPeers } from './peers.ts';

const FORMATS = ['avro', 'json'];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : FORMATS;
if (!chosen.every((name) => FORMATS.includes(name))) {
  console.error(`Usage: npm run bench [-- ${FORMATS.join('|')}]`);
  process.exit(2);
}

const peers = installPeers();
console.log(`Node ${process.version}, ${availableParallelism()} x ${cpus()[0]?.model}; ${peers.join(', ')}\n`);

const local = await (await loadBuilt('local-registry')).startLocalRegistry();
const stub = await startConfluentStub();
try {
  for (const name of chosen) {
    const format: { run(registries: Registries): Promise<void> } = await import(`./${name}.ts`);
    await format.run({ registry: { url: local.url }, stub });
  }
} finally {
  await Promise.all([local.close(), stub.close()]);
}
