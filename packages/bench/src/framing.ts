// Times Kafka's prefix beside Solace's headers.
import { loadBuilt } from './built.ts';
import { type Cell, type Contender, measure, type Workload } from './harness.ts';
import { ourContenders } from './ours.ts';
import { geometricMean, median, printTable } from './report.ts';
import { SUITES, type Suite } from './suites.ts';
import { sendingsOf } from './workloads.ts';

const MOST = 1.05;
const TRAFFIC = /^(small|nested|40 schemas, an id|change data|decimals)/;
const [HEADERS, PREFIX] = ["Solace's headers", 'the prefix'];

const local = await (await loadBuilt('local-registry')).startLocalRegistry();
const { confluentFraming } = await loadBuilt('kafka');

async function workloadsOf({ format, traffic, isFresh }: Suite): Promise<Workload[]> {
  const workloads: Workload[] = [];
  for (const one of traffic.filter(({ name }) => TRAFFIC.test(name))) {
    const { roots, next } = sendingsOf(one, isFresh);
    const syncOf = async (name: string, id: Parameters<typeof ourContenders>[4]): Promise<Contender> => ({
      ...((await ourContenders(format, one, roots, local.url, id))[0] as Contender),
      name,
    });
    const contenders = [
      await syncOf(HEADERS, { schemaIdHeader: isFresh ? 'string' : 'long' }),
      await syncOf(PREFIX, { framing: confluentFraming() }),
    ];
    const name = `${format === 'avro' ? 'Avro' : 'JSON'}: ${one.name}`;
    workloads.push({ name, contenders, kinds: one.kinds.length, only: one.only, isFresh, next });
  }
  return workloads;
}

const roundsOf = (cell: Cell, name: string): readonly number[] => cell.rounds.get(name) ?? [];

/** Each round beside its neighbour, which had the same machine. */
function costOf(cell: Cell): number {
  const headers = roundsOf(cell, HEADERS);
  return median(roundsOf(cell, PREFIX).map((time, round) => time / (headers[round] as number)));
}

const percent = (ratio: number): string => `${ratio < 1 ? '' : '+'}${(100 * (ratio - 1)).toFixed(1)}%`;

try {
  const workloads: Workload[] = [];
  for (const name of ['avro-repeated', 'json-repeated', 'avro', 'json'])
    workloads.push(...(await workloadsOf(SUITES[name] as Suite)));
  const cells = await measure(workloads);
  const timesOf = (cell: Cell): string[] => [HEADERS, PREFIX].map((name) => median(roundsOf(cell, name)).toFixed(0));
  printTable([
    ['ns per call (median)', HEADERS, PREFIX, 'cost'],
    ...cells.map((cell) => [cell.name, ...timesOf(cell), percent(costOf(cell))]),
  ]);
  for (const direction of ['write', 'read']) {
    const mean = geometricMean(cells.filter(({ name }) => name.endsWith(direction)).map(costOf));
    console.log(
      `- To ${direction}: geometric mean ${percent(mean)}. Limit ${percent(MOST)}: ${mean < MOST ? 'met' : 'missed'}.`,
    );
  }
} finally {
  await local.close();
}
