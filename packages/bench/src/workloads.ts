// Turns a description of traffic into a workload with its contenders.
import { Random } from '@serdes-kit/testing';
import type { ConfluentStub } from './confluent-stub.ts';
import type { Sending, Workload } from './harness.ts';
import { ourContenders } from './ours.ts';
import { rawCodec, registryClients } from './peers.ts';
import type { Format } from './shapes.ts';
import type { Kind, Traffic } from './traffic.ts';

export interface Setting {
  /** Of an empty local registry. */
  readonly url: string;
  /** Absent when the registry clients do not take part. */
  readonly stub: ConfluentStub | undefined;
  /** Runs the set-up of our own contenders. */
  prepareOurs<T>(prepare: () => Promise<T>): Promise<T>;
}

const REGIONS = ['emea', 'apac', 'amer', 'nordics', 'latam'];
let workloadCount = 0;

/** The topic of each kind, and the source of calls. */
export function sendingsOf({ kinds, topics }: Traffic, isFresh: boolean): { roots: string[]; next(): Sending } {
  const service = `shop${workloadCount++}`;
  const roots = kinds.map((_, index) => `acme/${service}/event${index}/v1`);
  const random = new Random(3);
  let count = 0;
  const next = (): Sending => {
    const kind = count % kinds.length;
    const turn = Math.floor(count++ / kinds.length) % (topics ?? 1);
    const levels = topics === undefined ? [] : [REGIONS[turn % REGIONS.length], 100_000 + turn];
    const topic = isFresh ? ['acme', service, `event${kind}`, 'v1', ...levels].join('/') : (roots[kind] as string);
    return { kind, topic, value: (kinds[kind] as Kind).make(random) };
  };
  return { roots, next };
}

export async function workloadOf(
  format: Format,
  traffic: Traffic,
  isFresh: boolean,
  { url, stub, prepareOurs }: Setting,
): Promise<Workload> {
  const { name, kinds, only, evolution } = traffic;
  const { roots, next } = sendingsOf(traffic, isFresh);
  const ours = await prepareOurs(() =>
    ourContenders(format, traffic, roots, url, { schemaIdHeader: isFresh ? 'string' : 'long' }),
  );
  const contenders = stub
    ? [...ours, rawCodec(format, traffic), ...registryClients(stub, format, traffic)]
    : [...ours.filter(({ isAsync }) => !isAsync), rawCodec(format, traffic)];
  return { name, contenders, kinds: kinds.length, only, isFresh, next, expect: evolution?.expect };
}
