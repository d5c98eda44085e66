// Shows that the caches are bounded: the live heap after a tenth, half and all of a stream of distinct keys.
// Usage: npm run bench:memory [-- COUNT]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { SCHEMA_ID_HEADER, type SerializationError } from 'serdes-kit';
import { AvroDeserializer, AvroSerializer, topicProfile } from 'serdes-kit/avro';

const CONCURRENCY = 32;
const count: number = Number(process.argv[2] ?? 1_000_000);

async function liveMegabytes(): Promise<number> {
  if (globalThis.gc === undefined) throw new Error('Run node with --expose-gc.');
  await nextTurn();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

async function measure(
  name: string,
  subject: { close(): Promise<void> },
  call: (index: number) => Promise<unknown>,
): Promise<void> {
  const before = await liveMegabytes();
  const growth: string[] = [];
  let next = 0;
  for (const checkpoint of [count / 10, count / 2, count]) {
    const worker = async (): Promise<void> => {
      while (next < checkpoint) await call(next++);
    };
    await Promise.all(Array.from({ length: CONCURRENCY }, worker));
    growth.push(`${((await liveMegabytes()) - before).toFixed(1)} MB`);
  }
  console.log(`| ${name} | ${growth.join(' | ')} |`);
  await subject.close();
}

const registryProcess = fork(new URL('memory-registry.ts', import.meta.url));
const [{ url, everyArtifactUrl }] = await once(registryProcess, 'message');
console.log(`| Heap growth after | ${count / 10} | ${count / 2} | ${count} |\n| --- | --- | --- | --- |`);

const strategy = topicProfile([{ expression: 'sensors/>', artifactId: 'numbers' }]);
const oneArtifact = new AvroSerializer<number>({ registry: { url }, strategy });
await measure('Topics that map to one artifact', oneArtifact, (index) =>
  oneArtifact.serialize(`sensors/${index}`, index),
);

const ownArtifacts = new AvroSerializer<number>({ registry: { url: everyArtifactUrl } });
await measure('Topics that each have an artifact', ownArtifacts, (index) =>
  ownArtifacts.serialize(`sensors/${index}`, index),
);

const deserializer = new AvroDeserializer({ registry: { url } });
await measure('Unknown ids', deserializer, async (index) => {
  const message = { payload: Uint8Array.of(0), headers: { [SCHEMA_ID_HEADER]: BigInt(1000 + index) } };
  const error = (await deserializer.deserialize(message).catch((failure) => failure)) as SerializationError;
  if (error.code !== 'UNKNOWN_SCHEMA_ID') throw new Error('Expected an unknown id.', { cause: error });
});
registryProcess.disconnect();
