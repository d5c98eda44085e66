import { deepStrictEqual } from 'node:assert';

/** One call to a serializer. `kind` says which of the workload's schemas it has; only the peers look at that. */
export interface Sending {
  readonly kind: number;
  readonly topic: string;
  readonly value: unknown;
}

export interface Message {
  readonly payload: Buffer;
  readonly headers?: Record<string, unknown> | undefined;
}

export interface Arrival extends Message {
  readonly kind: number;
  readonly topic: string;
}

/** One library, set up for one workload. Its calls return promises when `isAsync`. */
export interface Contender {
  readonly name: string;
  readonly isAsync: boolean;
  /** Gives a `Message`, or only its payload. */
  write(sending: Sending): unknown;
  read(arrival: Arrival): unknown;
}

export interface Workload {
  readonly name: string;
  readonly contenders: readonly Contender[];
  readonly kinds: number;
  readonly only?: 'write' | 'read' | undefined;
  /** Whether each call gets objects that no call has seen. Otherwise a few are taken in turn. */
  readonly isFresh: boolean;
  next(): Sending;
  /** What must be read, if that is not the value itself. */
  readonly expect?: ((value: never) => unknown) | undefined;
}

/** One workload in one direction. */
export interface Cell {
  readonly name: string;
  /** The mean size of the first contender's payloads. */
  readonly bytes: number;
  /** For each contender, the nanoseconds per call in each round. */
  readonly rounds: ReadonlyMap<string, readonly number[]>;
}

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 15);
const ROUND_NANOSECONDS = 8e6;
/** Untimed, before each round. Without it a contender pays for the garbage and the cold caches that the one before left. */
const LEAD_IN_NANOSECONDS = 4e6;
const WARM_UP_NANOSECONDS = 250e6;
/** Each schema has code of its own, which the engine optimizes only after some thousand calls. */
const WARM_UP_NANOSECONDS_PER_KIND = 50e6;
/** Inputs are made this many at a time, so that they are in the processor's cache, as a service's own are. */
const BATCH_CALLS = 400;
const BATCH_BYTES = 400_000;
const REPEATED_VALUES = 32;
const STORED_MESSAGES = 2000;
const STORED_BYTES = 4e6;

interface Run {
  readonly contender: Contender;
  readonly call: (input: never) => unknown;
  batch(): readonly unknown[];
  readonly rounds: number[];
}

/** Holds each result, so that no call can be optimized away. */
const sink: { result?: unknown } = {};

function callSync({ call }: Run, inputs: readonly unknown[]): void {
  for (let index = 0; index < inputs.length; index++) sink.result = call(inputs[index] as never);
}

async function callAsync({ call }: Run, inputs: readonly unknown[]): Promise<void> {
  for (let index = 0; index < inputs.length; index++) sink.result = await call(inputs[index] as never);
}

/** Of the whole process, so that the collector's threads count and other programs do not. */
function processorNanoseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) * 1000;
}

async function nanosecondsPerCall(run: Run, duration: number): Promise<number> {
  let [spent, calls] = [0, 0];
  while (spent < duration) {
    const inputs = run.batch();
    const start = processorNanoseconds();
    if (run.contender.isAsync) await callAsync(run, inputs);
    else callSync(run, inputs);
    spent += processorNanoseconds() - start;
    calls += inputs.length;
  }
  return spent / calls;
}

/** A value with only its data: some libraries read records as instances of classes of their own. */
function plain(value: unknown): unknown {
  return structuredClone(value);
}

/** As a client hands it over: a new buffer, and new headers with new strings. */
function arrive({ kind, topic, payload, headers }: Arrival): Arrival {
  return { kind, topic, payload: Buffer.from(payload), headers: headers && JSON.parse(JSON.stringify(headers)) };
}

/** The contender's messages for some values, once each has been read back right. */
async function checkedMessages(contender: Contender, workload: Workload): Promise<Arrival[]> {
  const { name, isFresh, expect = (value: unknown): unknown => value } = workload;
  const arrivals: Arrival[] = [];
  for (let bytes = 0; arrivals.length < (isFresh ? STORED_MESSAGES : REPEATED_VALUES) && bytes < STORED_BYTES; ) {
    const sending = workload.next();
    const written = await contender.write(sending);
    const { payload, headers } = (written instanceof Uint8Array ? { payload: written } : written) as Message;
    const arrival = { kind: sending.kind, topic: sending.topic, payload, headers };
    const read = plain(await contender.read(arrival));
    deepStrictEqual(read, plain(expect(sending.value as never)), `${contender.name} changes a value of "${name}"`);
    arrivals.push(arrival);
    bytes += payload.length;
  }
  return arrivals;
}

async function runsOf(
  contender: Contender,
  workload: Workload,
  toWrite: () => Sending,
): Promise<{ write: Run; read: Run; bytes: number }> {
  const arrivals = await checkedMessages(contender, workload);
  const bytes = arrivals.reduce((sum, { payload }) => sum + payload.length, 0) / arrivals.length;
  const length = Math.ceil(Math.min(BATCH_CALLS, BATCH_BYTES / bytes));
  const batchOf = (make: () => unknown): Run['batch'] => {
    if (workload.isFresh) return () => Array.from({ length }, make);
    const few = Array.from({ length: REPEATED_VALUES }, make);
    const batch = Array.from({ length: 4 * length }, (_, index) => few[index % few.length]);
    return () => batch;
  };
  let turn = 0;
  const nextArrival = (): Arrival => arrivals[turn++ % arrivals.length] as Arrival;
  const toRead = workload.isFresh ? () => arrive(nextArrival()) : nextArrival;
  return {
    write: { contender, call: contender.write, batch: batchOf(toWrite), rounds: [] },
    read: { contender, call: contender.read, batch: batchOf(toRead), rounds: [] },
    bytes,
  };
}

/** Times every contender on every workload. Short rounds take turns, so that a busy moment slows all alike. */
export async function measure(workloads: readonly Workload[]): Promise<Cell[]> {
  const cells: { name: string; bytes: number; kinds: number; runs: Run[] }[] = [];
  for (const workload of workloads) {
    const all = [];
    // Repeated values are the same objects for all, as their place in memory changes what they cost.
    const repeated: Sending[] = [];
    for (const contender of workload.contenders) {
      let turn = 0;
      const toWrite = workload.isFresh ? workload.next : (): Sending => (repeated[turn++] ??= workload.next());
      all.push(await runsOf(contender, workload, toWrite));
    }
    const bytes = Math.round(all[0]?.bytes ?? 0);
    const name = `${workload.name} (${bytes.toLocaleString('en')} B)`;
    for (const direction of workload.only ? [workload.only] : (['write', 'read'] as const)) {
      cells.push({
        name: `${name}, ${direction}`,
        bytes,
        kinds: workload.kinds,
        runs: all.map((runs) => runs[direction]),
      });
    }
  }
  // All are warmed before any is timed: shared code has then seen every shape, as it has in an application.
  for (const { kinds, runs } of cells) {
    const duration = Math.max(WARM_UP_NANOSECONDS, kinds * WARM_UP_NANOSECONDS_PER_KIND);
    for (const run of runs) await nanosecondsPerCall(run, duration);
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { runs } of cells) {
      const first = round % runs.length;
      for (const run of [...runs.slice(first), ...runs.slice(0, first)]) {
        await nanosecondsPerCall(run, LEAD_IN_NANOSECONDS);
        run.rounds.push(await nanosecondsPerCall(run, ROUND_NANOSECONDS));
      }
    }
    // Timers get their turn, so that cache entries age and are refreshed as they are in use.
    await new Promise((resolve) => setTimeout(resolve, 1));
  }
  return cells.map(({ name, bytes, runs }) => ({
    name,
    bytes,
    rounds: new Map(runs.map((run) => [run.contender.name, run.rounds])),
  }));
}
