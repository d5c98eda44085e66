// Shows what a byte costs, in time and memory, whatever the message's shape or size.
// Usage: npm run bench:sizes
import { loadBuilt } from './built.ts';
import { type Contender, type Message, measure } from './harness.ts';
import { installPeers } from './peers.ts';
import { heldMegabytes, median, printTable } from './report.ts';
import { extremeTraffic } from './traffic.ts';
import { workloadOf } from './workloads.ts';

installPeers();
const local = await (await loadBuilt('local-registry')).startLocalRegistry();
const setting = { url: local.url, stub: undefined, prepareOurs: <T>(prepare: () => Promise<T>) => prepare() };
for (const format of ['avro', 'json'] as const) {
  const rows = [[`${format}, ns per byte`, 'bytes', 'write', 'raw write', 'read', 'raw read', 'MB held by the value']];
  for (const traffic of extremeTraffic(format)) {
    const workload = await workloadOf(format, traffic, true, setting);
    const [ours, raw] = workload.contenders as [Contender, Contender];
    // Neither raw codec can hold a big integer.
    const contenders = traffic.name.includes('big integer') ? [ours] : [ours, raw];
    const cells = await measure([{ ...workload, contenders }]);
    const bytes = cells[0]?.bytes ?? 0;
    const costs = cells.flatMap(({ rounds }) =>
      [ours, raw].map(({ name }) => (rounds.has(name) ? (median(rounds.get(name) ?? []) / bytes).toFixed(1) : '')),
    );
    const sending = workload.next();
    const arrival = { ...sending, ...(ours.write(sending) as Message) };
    const held = bytes < 50_000 ? '' : heldMegabytes(() => ours.read(arrival)).toFixed(1);
    rows.push([traffic.name, bytes.toLocaleString('en'), ...costs, held]);
  }
  printTable(rows);
}
await local.close();
