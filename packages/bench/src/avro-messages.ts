export interface AvroMessage {
  readonly name: string;
  readonly schema: object;
  /** The same seed gives the same value. */
  make(seed: number): unknown;
}

function record(name: string, fields: Record<string, unknown>): object {
  return {
    type: 'record',
    name,
    namespace: 'bench',
    fields: Object.entries(fields).map(([field, type]) => ({ name: field, type })),
  };
}

const array = (items: unknown): object => ({ type: 'array', items });
const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, index) => make(index));
const pick = <T>(choices: readonly T[], seed: number): T => choices[seed % choices.length] as T;

const STATUSES = ['NEW', 'PAID', 'SHIPPED', 'CANCELLED'];
const CITIES = ['Ottawa', 'Singapore', 'São Paulo', 'Rotterdam', 'Wellington'];
const GOODS = ['Walnut desk lamp', 'USB-C cable, 2 m, braided', 'Notebook', 'Espresso cups, set of four'];

// No logical types: the peers do not convert them unless they are given more code.
const order = record('Order', {
  id: 'string',
  placedAt: 'long',
  status: { type: 'enum', name: 'Status', symbols: STATUSES },
  customer: record('Customer', {
    name: 'string',
    email: ['null', 'string'],
    address: record('Address', { street: 'string', city: 'string', postcode: 'string' }),
  }),
  lines: array(record('Line', { sku: 'string', title: 'string', quantity: 'int', price: 'double' })),
  labels: { type: 'map', values: 'string' },
  gift: 'boolean',
  note: ['null', 'string'],
});

function makeOrder(seed: number): object {
  return {
    id: `${(0x10000000 + seed * 7919).toString(16)}-7a3d-4f86-9c20-d41f6e8a07b3`,
    placedAt: 1_760_000_000_000 + seed * 86_311,
    status: pick(STATUSES, seed),
    customer: {
      name: `Customer ${seed}`,
      email: seed % 4 === 0 ? null : `customer${seed}@example.com`,
      address: { street: `${1 + (seed % 300)} Harbour Road`, city: pick(CITIES, seed), postcode: `${10_000 + seed}` },
    },
    lines: times(4, (line) => ({
      sku: `SKU-${1000 + ((seed * 31 + line * 17) % 9000)}`,
      title: pick(GOODS, seed + line),
      quantity: 1 + ((seed + line) % 9),
      price: ((seed * 977 + line * 131) % 20_000) / 100,
    })),
    labels: { channel: pick(['web', 'app', 'store'], seed), region: pick(['emea', 'apac'], seed) },
    gift: seed % 3 === 0,
    note: seed % 2 === 0 ? null : 'Leave it at the front desk',
  };
}

export const AVRO_MESSAGES: readonly AvroMessage[] = [
  {
    name: 'small',
    schema: record('Reading', {
      id: 'int',
      sensor: 'string',
      at: 'long',
      value: 'double',
      unit: 'string',
      ok: 'boolean',
    }),
    make: (seed) => ({
      id: 1000 + seed * 37,
      sensor: `boiler-room-${seed}`,
      at: 1_760_000_000_000 + seed * 1013,
      value: (150 + seed * 7) / 10,
      unit: 'celsius',
      ok: seed % 5 > 0,
    }),
  },
  { name: 'nested', schema: order, make: makeOrder },
  {
    name: 'large',
    schema: record('Batch', { batch: 'long', orders: array(order) }),
    make: (seed) => ({ batch: seed, orders: times(85, (index) => makeOrder(seed * 85 + index)) }),
  },
];

/** Each leans on one part of the codec, so that tuning for the messages above cannot hide a slow part. */
export const AVRO_SHAPES: readonly AvroMessage[] = [
  {
    name: 'numbers',
    schema: record('Series', { at: array('long'), values: array('double'), counts: array('int') }),
    make: (seed) => ({
      at: times(500, (index) => 1_760_000_000_000 + seed + index * 250),
      values: times(500, (index) => Math.sin(seed + index)),
      counts: times(500, (index) => (index * 7919 + seed) % 50_000),
    }),
  },
  {
    name: 'long text',
    schema: array('string'),
    make: (seed) => times(20, (index) => `${seed}: ${'the quick brown fox '.repeat(2 + index * 2)}`),
  },
  {
    name: 'text beyond ASCII',
    schema: array('string'),
    make: (seed) => times(40, (index) => `${pick(['Größe', '東京都渋谷区', 'Привет, мир', 'café 😀'], index)} ${seed}`),
  },
  {
    name: 'bytes',
    schema: array('bytes'),
    make: (seed) => [16, 16, 32, 64, 200, 1000, 8000].map((size) => Buffer.alloc(size, seed)),
  },
  {
    name: 'map',
    schema: { type: 'map', values: 'int' },
    make: (seed) => Object.fromEntries(times(100, (index) => [`metric.${(seed * 13 + index) % 400}`, index])),
  },
  {
    name: 'optional fields',
    schema: record(
      'Row',
      Object.fromEntries(times(60, (index) => [`c${index}`, ['null', pick(['string', 'long', 'double'], index)]])),
    ),
    make: (seed) =>
      Object.fromEntries(
        times(60, (index) => [
          `c${index}`,
          (seed + index) % 4 === 0 ? null : pick([`v${seed}`, seed * 997, seed / 3], index),
        ]),
      ),
  },
];
