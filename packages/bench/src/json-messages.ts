export interface JsonMessage {
  readonly name: string;
  readonly schema: object;
  /** The same seed gives the same value. */
  make(seed: number): unknown;
}

/** A closed object that requires all its properties but the `optional` ones. */
function record(properties: Record<string, object>, optional: readonly string[] = []): object {
  const required = Object.keys(properties).filter((name) => !optional.includes(name));
  return { type: 'object', properties, required, additionalProperties: false };
}

function pick<T>(choices: readonly T[], seed: number): T {
  return choices[seed % choices.length] as T;
}

const STATUSES = ['NEW', 'PAID', 'SHIPPED', 'CANCELLED'];
const CITIES = ['Ottawa', 'Singapore', 'São Paulo', 'Rotterdam', 'Wellington'];
const text = { type: 'string' };

const reading = record({ id: { type: 'integer', minimum: 0 }, sensor: text, value: { type: 'number' } });

// No `format`: the peers do not load a schema that has one, unless they are given more code.
const order = record(
  {
    id: { type: 'string', pattern: '^ord-[0-9]+$' },
    placedAt: { type: 'integer' },
    status: { enum: STATUSES },
    customer: record({ name: { type: 'string', minLength: 1 }, address: record({ street: text, city: text }) }),
    lines: {
      type: 'array',
      minItems: 1,
      items: record({ sku: text, quantity: { type: 'integer', minimum: 1 }, price: { type: 'number', minimum: 0 } }),
    },
    gift: { type: 'boolean' },
    note: { type: ['string', 'null'], maxLength: 200 },
  },
  ['note'],
);

function makeOrder(seed: number): object {
  return {
    id: `ord-${100_000 + seed * 7919}`,
    placedAt: 1_760_000_000_000 + seed * 86_311,
    status: pick(STATUSES, seed),
    customer: {
      name: `Customer ${seed}`,
      address: { street: `${1 + (seed % 300)} Harbour Road`, city: pick(CITIES, seed) },
    },
    lines: [0, 1].map((line) => ({
      sku: `SKU-${1000 + ((seed * 31 + line * 17) % 9000)}`,
      quantity: 1 + ((seed + line) % 9),
      price: ((seed * 977 + line * 131) % 20_000) / 100,
    })),
    gift: seed % 3 === 0,
    note: seed % 2 === 0 ? null : 'Leave it at the front desk',
  };
}

export const JSON_MESSAGES: readonly JsonMessage[] = [
  {
    name: 'small',
    schema: reading,
    make: (seed) => ({ id: 1000 + seed * 37, sensor: `t-${seed}`, value: (150 + seed * 7) / 10 }),
  },
  { name: 'nested', schema: order, make: makeOrder },
  {
    name: 'large',
    schema: record({ batch: { type: 'integer' }, orders: { type: 'array', items: order } }),
    make: (seed) => ({ batch: seed, orders: Array.from({ length: 85 }, (_, index) => makeOrder(seed * 85 + index)) }),
  },
];
