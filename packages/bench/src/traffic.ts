// The realistic workloads: what a service sees, in both formats.
import { Random } from '@serdes-kit/testing';
import type { Format, Shape } from './shapes.ts';
import * as shapes from './shapes.ts';

/** One schema of a workload. */
export interface Kind {
  readonly schema: object;
  make(random: Random): unknown;
}

export interface Traffic {
  readonly name: string;
  /** Taken in turn. */
  readonly kinds: readonly Kind[];
  /** How many topics each kind has. @default 1 */
  readonly topics?: number;
  readonly only?: 'write' | 'read';
  readonly encoding?: 'json';
  readonly evolution?: { readonly schema: object; expect(value: never): unknown };
}

const { blob, code, date, decimal, flag, int, labels, list, long, nullable, phrase, price, prose } = shapes;
const { record, symbol, timestamp, union, uuid, word } = shapes;

const NAMES = `id name status amount count created updated owner region source note total code label weight active
  channel price score level`.split(/\s+/);
const SCALARS = [word, code, phrase, int, int, long, price, flag, nullable(code), nullable(int)];

function someFields(random: Random, count: number, choices: readonly Shape[] = SCALARS): Record<string, Shape> {
  const names = random.shuffle(NAMES);
  const nameAt = (index: number): string => `${names[index % names.length]}${index < names.length ? '' : `_${index}`}`;
  return Object.fromEntries(random.list(count, (index) => [nameAt(index), random.pick(choices)]));
}

function event(random: Random, index: number): Shape {
  return record(`Event${index}`, {
    ...someFields(random, 4 + random.below(8)),
    ...(random.chance(0.6) && { state: symbol('State', ['NEW', 'OPEN', 'HELD', 'DONE', 'FAILED']) }),
    ...(random.chance(0.5) && { party: record('Party', someFields(random, 2 + random.below(4))) }),
    ...(random.chance(0.4) && { lines: list(record('Line', someFields(random, 3 + random.below(3))), 0, 5) }),
    ...(random.chance(0.3) && { labels }),
  });
}

const random = new Random(1);
const events = random.list(40, (index) => event(random, index));
const row = record('Row', someFields(random, 12));
const change = record('Change', {
  before: nullable(row),
  after: nullable(shapes.again('Row', row)),
  source: record('Source', { connector: word, db: word, table: word, ts_ms: long, txId: nullable(long), lsn: long }),
  op: word,
  ts_ms: nullable(long),
});
const wide = record('Wide', someFields(random, 150, [word, code, int, long, price, flag].map(nullable)));
const payment = record('Payment', {
  id: uuid,
  account: uuid,
  amount: decimal,
  fee: decimal,
  balance: nullable(decimal),
  bookedOn: date,
  dueOn: date,
  createdAt: timestamp,
  settledAt: nullable(timestamp),
});
const actions = Object.fromEntries(
  random.list(30, (index) => [`Action${index}`, someFields(random, 2 + random.below(4))]),
);
const journal = record('Journal', { id: code, actions: list(union(actions), 10, 30) });
const article = record('Article', { id: code, title: phrase, body: prose(4096) });
const upload = record('Upload', { id: code, size: int, content: blob(6144) });
const orderFields = {
  id: code,
  count: int,
  at: long,
  note: phrase,
  trace: phrase,
  owner: nullable(code),
  total: price,
};
const lineFields = { sku: code, title: phrase, quantity: int, price };
const order = record('Order', { ...orderFields, lines: list(record('Line', lineFields), 1, 5), labels });

function kindOf(shape: Shape, format: Format): Kind {
  return { schema: shape[format] as object, make: (source) => shape.make(source, format) };
}

/** Drops three fields, adds two and promotes two. */
function evolution(): NonNullable<Traffic['evolution']> {
  const { trace: _trace, ...kept } = orderFields;
  const { title: _title, ...keptOfLine } = lineFields;
  const lines = list(record('Line', { ...keptOfLine, quantity: price }), 0, 0);
  const schema = record('Order', { ...kept, count: long, lines }).avro as { fields: object[] };
  schema.fields.push(
    { name: 'currency', type: 'string', default: 'EUR' },
    { name: 'coupon', type: ['null', 'string'], default: null },
  );
  const expect = ({ trace, labels, lines, ...rest }: Record<string, Record<string, unknown>[]>): object => ({
    ...rest,
    lines: lines?.map(({ title, ...line }) => line),
    currency: 'EUR',
    coupon: null,
  });
  return { schema, expect };
}

function irregular(source: Random, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => irregular(source, item));
  if (typeof value !== 'object' || value === null) return value;
  const given = Object.entries(value).filter(([, member]) => member !== null);
  return Object.fromEntries(source.shuffle(given).map(([key, member]) => [key, irregular(source, member)]));
}

export function realisticTraffic(format: Format): Traffic[] {
  const of = (...all: Shape[]): Kind[] => all.map((shape) => kindOf(shape, format));
  const shared: Traffic[] = [
    { name: '40 schemas, 2,000 topics', kinds: of(...events), topics: 50 },
    { name: '40 schemas, an id in each topic', kinds: of(...events), topics: Number.POSITIVE_INFINITY, only: 'write' },
    { name: 'change data', kinds: of(change) },
    { name: '150 nullable fields', kinds: of(wide) },
    { name: 'decimals, uuids, times', kinds: of(payment) },
    { name: 'a union of 30 records', kinds: of(journal) },
    { name: '4 KB of text', kinds: of(article) },
    { name: '6 KB of bytes', kinds: of(upload) },
  ];
  if (format === 'json') {
    const make = (source: Random): unknown => irregular(source, order.make(source, format));
    return [...shared, { name: 'shuffled keys, no nulls', kinds: [{ schema: order.json, make }] }];
  }
  return [
    ...shared,
    { name: 'a reader schema', kinds: of(order), evolution: evolution(), only: 'read' },
    { name: 'the JSON encoding', kinds: of(order), encoding: 'json' },
  ];
}

/** Shapes at which a codec could fall off a cliff, each beside one that is like it but harmless. */
export function extremeTraffic(format: Format): Traffic[] {
  const bigInteger: Shape = { ...long, make: (source) => 2n ** 60n + BigInt(source.below(1e9)) };
  const source = new Random(2);
  const one = (name: string, shape: Shape): Traffic => ({ name, kinds: [kindOf(shape, format)] });
  const batch = (count: number): Shape => record('Batch', { orders: list(order, count, count) });
  const sizes = format === 'avro' ? [400, 4000, 40_000] : [200, 2000, 20_000];
  return [
    one('an order', record('Tagged', { tag: long, order })),
    one('the same with one big integer', record('Tagged', { tag: bigInteger, order })),
    one('100 properties', record('Flat', someFields(source, 100))),
    one('1,000 properties', record('Flat', someFields(source, 1000))),
    ...sizes.map((count) => one(`${count.toLocaleString('en')} orders`, batch(count))),
  ];
}
