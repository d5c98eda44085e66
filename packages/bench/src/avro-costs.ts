// What a message costs besides warm time: the first one of a schema, memory, and growth with size.

import { loadBuilt } from './built.ts';
import type { Contender, Workload } from './harness.ts';
import type { Registries } from './ours.ts';
import { requirePeer } from './peers.ts';
import { median, printTable } from './report.ts';

const SAMPLES = 21;

function allocatedBytes(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Batches are short, so that few meet a collection; the median leaves those out. */
function bytesPerCall(call: (input: never) => unknown, inputs: readonly unknown[], count: number): string {
  const samples = Array.from({ length: SAMPLES }, () => {
    const before = allocatedBytes();
    for (let index = 0; index < count; index++) call(inputs[index % inputs.length] as never);
    return (allocatedBytes() - before) / count;
  });
  return Math.round(median(samples.filter((bytes) => bytes > 0))).toLocaleString('en');
}

export function reportAllocation(workloads: readonly Workload[]): void {
  const rows = workloads.flatMap(({ name, values, contenders }) => {
    const count = Math.ceil(400_000 / JSON.stringify(values[0]).length);
    const sync = contenders.filter(({ isAsync }) => !isAsync);
    const messagesOf = (write: (value: never) => unknown): unknown[] => values.map((value) => write(value as never));
    return [
      [`${name}, write`, ...sync.map(({ write }) => bytesPerCall(write, values, count))],
      [`${name}, read`, ...sync.map(({ write, read }) => bytesPerCall(read, messagesOf(write), count))],
    ];
  });
  const names = workloads[0]?.contenders.filter(({ isAsync }) => !isAsync).map(({ name }) => name) ?? [];
  printTable([['Bytes allocated per call', ...names], ...rows]);
}

export async function reportFirstMessage(registry: Registries['registry'], base: object, value: object): Promise<void> {
  const { AvroDeserializer, AvroSerializer } = await loadBuilt('avro');
  const { Type } = requirePeer('avsc');
  const timings = new Map<string, number[]>();
  const timed = async <T>(name: string, action: () => T): Promise<Awaited<T>> => {
    const start = performance.now();
    const result = await action();
    timings.set(name, [...(timings.get(name) ?? []), performance.now() - start]);
    return result;
  };
  for (let sample = 0; sample < SAMPLES; sample++) {
    // A field of its own keeps the engine from reusing the code that it compiled for the last sample.
    const fields = [...(base as { fields: object[] }).fields, { name: `extra${sample}`, type: 'null', default: null }];
    const schema = { ...base, fields };
    const serializer = new AvroSerializer({ registry, schema: JSON.stringify(schema), autoRegister: true });
    const deserializer = new AvroDeserializer({ registry });
    const destination = `avro/first/${sample}`;
    const message = await timed('write: connect, register, generate', () => serializer.serialize(destination, value));
    await timed('read: connect, fetch, generate', () => deserializer.deserialize(message));
    await timed('raw avsc: parse, write; no registry', () => Type.forSchema(schema).toBuffer(value));
    await Promise.all([serializer.close(), deserializer.close()]);
  }
  const rows = [...timings].map(([name, samples]) => [name, median(samples).toFixed(2)]);
  printTable([['First nested message of a schema, local registry', 'ms (median)'], ...rows]);
}

/** Time per byte must stay level as a message grows. The workload's values hold their bulk in an array called `orders`. */
export function reportScaling({ values, contenders }: Workload): void {
  const { write, read } = contenders[0] as Contender;
  const { orders, ...rest } = values[0] as { orders: unknown[] };
  const rows = [1, 10, 100, 1000].map((factor) => {
    const value = { ...rest, orders: Array.from({ length: factor }, () => orders).flat() };
    const message = write(value as never) as { payload: Uint8Array };
    const bytes = message.payload.length;
    const perByte = (action: () => unknown): string => {
      const samples = Array.from({ length: 7 }, () => {
        const start = performance.now();
        action();
        return ((performance.now() - start) * 1e6) / bytes;
      });
      return median(samples).toFixed(1);
    };
    return [
      `${bytes.toLocaleString('en')} B`,
      perByte(() => write(value as never)),
      perByte(() => read(message as never)),
    ];
  });
  printTable([['ns per byte, ours', 'write', 'read'], ...rows]);
}
