// Sets the messaging layer beside the bare clients, on real brokers. Usage: npm run bench:messaging [-- amqp|mqtt]
import { deepStrictEqual } from 'node:assert';
import { availableParallelism, cpus } from 'node:os';
import { withServers } from '../../../messaging/brokers/servers.ts';
import { AVRO_MESSAGES, type AvroMessage } from '../avro-messages.ts';
import { loadBuilt } from '../built.ts';
import { median, printTable } from '../report.ts';
import { amqpContest } from './amqp.ts';
import { type Client, type Contest, type Route, WINDOW } from './client.ts';
import { mqttContest } from './mqtt.ts';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 15);
const WARM_UP_ROUNDS = 2;
/** Enough for the start and the stop of a consumer, which each round includes, not to show. */
const MESSAGES = 16_000;
const TARGET = 0.8;

const PROTOCOLS = { amqp: amqpContest, mqtt: mqttContest };
const chosen = Object.entries(PROTOCOLS).filter(([name]) => (process.argv[2] ?? name) === name);
if (chosen.length === 0) {
  console.error(`Usage: npm run bench:messaging [-- ${Object.keys(PROTOCOLS).join('|')}]`);
  process.exit(2);
}

const { schema, make } = AVRO_MESSAGES.find(({ name }) => name === 'nested') as AvroMessage;
const values = Array.from({ length: MESSAGES }, (_, seed) => make(seed) as { id: string });

/** This process's user and system time, in microseconds for each message. The broker's is not in it. */
async function processorTime(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / MESSAGES;
}

function publishAll(client: Client, { destinations }: Route): Promise<unknown> {
  let next = 0;
  async function keepPublishing(): Promise<void> {
    for (let at = next++; at < MESSAGES; at = next++) {
      await client.publish(destinations[at % destinations.length] as string, values[at] as object);
    }
  }
  return Promise.all(Array.from({ length: WINDOW }, keepPublishing));
}

async function consumeAll(client: Client, { source }: Route, ids: string[]): Promise<void> {
  let stopping: ReturnType<Client['consume']> | undefined;
  await new Promise((resolve, reject) => {
    stopping = client.consume(source, (value) => {
      if (ids.push((value as { id: string }).id) === MESSAGES) setImmediate(resolve);
    });
    stopping.catch(reject);
  });
  await (await stopping)?.();
}

/** For each row of the table, each contender's time in each round. */
async function measure(contest: Contest): Promise<Map<string, Record<'ours' | 'bare', number[]>>> {
  const rows = new Map<string, Record<'ours' | 'bare', number[]>>();
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const route of contest.routes) {
      for (const name of round % 2 === 0 ? (['ours', 'bare'] as const) : (['bare', 'ours'] as const)) {
        const ids: string[] = [];
        const times = {
          publish: await processorTime(() => publishAll(contest[name], route)),
          consume: await processorTime(() => consumeAll(contest[name], route, ids)),
        };
        deepStrictEqual(ids.sort(), values.map(({ id }) => id).sort(), `${name} did not read each message once`);
        for (const [direction, time] of round < 0 ? [] : Object.entries(times)) {
          const title = `${route.name}, ${direction}`;
          const row = rows.get(title) ?? { ours: [], bare: [] };
          rows.set(title, row);
          row[name].push(time);
        }
      }
    }
  }
  return rows;
}

console.log(`Node ${process.version}, ${availableParallelism()} x ${cpus()[0]?.model}; a window of ${WINDOW}\n`);
const { AvroDeserializer, AvroSerializer } = await loadBuilt('avro');
const local = await (await loadBuilt('local-registry')).startLocalRegistry();
const registry = { url: local.url };
const serdes = {
  serializer: new AvroSerializer<object>({ registry, schema, autoRegister: true }),
  deserializer: new AvroDeserializer({ registry }),
};
const table = [['Messages per processor second', 'Ours', 'Bare', 'Ratio', 'Range', `Target, ${TARGET}x`]];
const perSecond = (times: number[]): string => Math.round(1e6 / median(times)).toLocaleString('en');
await withServers(async (servers) => {
  for (const [protocol, open] of chosen) {
    const contest = await open(servers, serdes);
    for (const [title, { ours, bare }] of await measure(contest)) {
      const ratios = ours.map((time, round) => (bare[round] as number) / time);
      const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
      const ratio = median(ratios);
      const figures = [perSecond(ours), perSecond(bare), `${ratio.toFixed(2)}x`, range];
      table.push([`${protocol.toUpperCase()}, ${title}`, ...figures, ratio >= TARGET ? 'met' : 'missed']);
    }
    await contest.close();
  }
});
printTable(table);
await local.close();
