// Shows that a message costs about what its bytes do, in time and memory, whatever its shape or size.
// Usage: npm run bench:sizes
import { loadBuilt } from './built.ts';
import { type Arrival, type Contender, type Message, processorNanoseconds } from './harness.ts';
import { installPeers } from './peers.ts';
import { heldMegabytes, median, printTable } from './report.ts';
import { extremeTraffic } from './traffic.ts';
import { workloadOf } from './workloads.ts';

const SAMPLE_BYTES = 2e6;
const VALUE_BYTES = 200_000;

function nanosecondsPerByte<Input>(call: (input: Input) => unknown, inputs: readonly Input[], bytes: number): string {
  const calls = Math.ceil(SAMPLE_BYTES / bytes);
  const samples = Array.from({ length: 15 }, () => {
    const start = processorNanoseconds();
    for (let index = 0; index < calls; index++) call(inputs[index % inputs.length] as Input);
    return (processorNanoseconds() - start) / calls / bytes;
  });
  return median(samples).toFixed(1);
}

installPeers();
const local = await (await loadBuilt('local-registry')).startLocalRegistry();
for (const format of ['avro', 'json'] as const) {
  const rows = [[`${format}, ns per byte`, 'bytes', 'write', 'read', 'raw write', 'raw read', 'MB held by the value']];
  for (const traffic of extremeTraffic(format)) {
    const setting = { url: local.url, stub: undefined, prepareOurs: <T>(prepare: () => Promise<T>) => prepare() };
    const { contenders, next } = await workloadOf(format, traffic, true, setting);
    const [ours, raw] = contenders as [Contender, Contender];
    const size = (ours.write(next()) as Message).payload.length;
    const sendings = Array.from({ length: Math.ceil(VALUE_BYTES / size) }, next);
    const arrivals = sendings.map((sending): Arrival => ({ ...sending, ...(ours.write(sending) as Message) }));
    const bytes = arrivals.reduce((sum, { payload }) => sum + payload.length, 0) / arrivals.length;
    const costs = ({ write, read }: Contender): string[] => [
      nanosecondsPerByte(write, sendings, bytes),
      nanosecondsPerByte(read, arrivals, bytes),
    ];
    // Neither raw codec can hold a big integer.
    const rawCosts = traffic.name.includes('big integer') ? ['', ''] : costs(raw);
    const held = size < 50_000 ? '' : heldMegabytes(() => ours.read(arrivals[0] as Arrival)).toFixed(1);
    rows.push([traffic.name, Math.round(bytes).toLocaleString('en'), ...costs(ours), ...rawCosts, held]);
  }
  printTable(rows);
}
await local.close();
