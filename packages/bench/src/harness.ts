import { deepStrictEqual } from 'node:assert';

/** One library, set up for one schema. Its calls return promises when `isAsync`. */
export interface Contender {
  readonly name: string;
  readonly isAsync: boolean;
  write(value: never): unknown;
  /** Takes what `write` gave. */
  read(message: never): unknown;
}

/** One message shape. Calls cycle through `values`, so that nothing can be worked out once. */
export interface Workload {
  readonly name: string;
  readonly values: readonly unknown[];
  readonly contenders: readonly Contender[];
}

/** One workload in one direction. */
export interface Cell {
  readonly name: string;
  /** For each contender, the nanoseconds per call in each round. */
  readonly rounds: ReadonlyMap<string, readonly number[]>;
}

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 31);
const ROUND_NANOSECONDS = 15e6;
const WARM_UP_NANOSECONDS = 200e6;

interface Run {
  readonly contender: Contender;
  readonly call: (input: never) => unknown;
  readonly inputs: readonly unknown[];
  readonly rounds: number[];
  count: number;
}

/** Holds each result, so that no call can be optimized away. */
const sink: { result?: unknown } = {};

function repeatSync({ call, inputs, count }: Run): void {
  for (let index = 0; index < count; index++) sink.result = call(inputs[index % inputs.length] as never);
}

async function repeatAsync({ call, inputs, count }: Run): Promise<void> {
  for (let index = 0; index < count; index++) sink.result = await call(inputs[index % inputs.length] as never);
}

async function nanosecondsPerCall(run: Run): Promise<number> {
  const start = process.hrtime.bigint();
  await (run.contender.isAsync ? repeatAsync(run) : repeatSync(run));
  return Number(process.hrtime.bigint() - start) / run.count;
}

/** Also finds how many calls fill a round. */
async function warmUp(run: Run): Promise<void> {
  for (let spent = 0; spent < WARM_UP_NANOSECONDS; ) {
    const each = await nanosecondsPerCall(run);
    spent += each * run.count;
    run.count = Math.ceil(ROUND_NANOSECONDS / each);
  }
}

/** A value with only its data: some libraries read records as instances of classes of their own. */
function plain(value: unknown): unknown {
  return structuredClone(value);
}

/** The contender's messages for the values, once each has been read back right. */
async function checkedMessages(contender: Contender, { name, values }: Workload): Promise<unknown[]> {
  const messages: unknown[] = [];
  for (const value of values) {
    const message = await contender.write(value as never);
    deepStrictEqual(
      plain(await contender.read(message as never)),
      plain(value),
      `${contender.name} changes a ${name} value`,
    );
    messages.push(message);
  }
  return messages;
}

/** Times every contender on every workload. Short rounds take turns, so that a busy moment slows all alike. */
export async function measure(workloads: readonly Workload[]): Promise<Cell[]> {
  const cells: { name: string; runs: Run[] }[] = [];
  for (const workload of workloads) {
    const [writes, reads]: [Run[], Run[]] = [[], []];
    for (const contender of workload.contenders) {
      const messages = await checkedMessages(contender, workload);
      writes.push({ contender, call: contender.write, inputs: workload.values, rounds: [], count: 1 });
      reads.push({ contender, call: contender.read, inputs: messages, rounds: [], count: 1 });
    }
    cells.push({ name: `${workload.name}, write`, runs: writes }, { name: `${workload.name}, read`, runs: reads });
  }
  // All are warmed before any is timed: shared code has then seen every shape, as it has in an application.
  for (const run of cells.flatMap(({ runs }) => runs)) await warmUp(run);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { runs } of cells) {
      for (const run of round % 2 === 0 ? runs : runs.toReversed()) run.rounds.push(await nanosecondsPerCall(run));
    }
    // Timers get their turn, so that cache entries age and are refreshed as they are in use.
    await new Promise((resolve) => setTimeout(resolve, 1));
  }
  return cells.map(({ name, runs }) => ({
    name,
    rounds: new Map(runs.map((run) => [run.contender.name, run.rounds])),
  }));
}
