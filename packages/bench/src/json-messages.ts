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

const NAMES = ['Zoë Müller', '山田 太郎', 'Ольга Петрова', 'Ada Okafor'];
const EVENT_ID = { type: 'string', format: 'uuid' };
const PAYMENT_PARTS = {
  money: record({ amount: { type: 'number', multipleOf: 0.01 }, currency: { enum: ['EUR', 'JPY', 'USD'] } }),
  party: record({ name: { type: 'string', maxLength: 80 }, email: { type: 'string', format: 'email' } }),
  card: record({ kind: { const: 'card' }, number: { type: 'string', pattern: '^[0-9]{16}$' } }),
  link: record({ kind: { const: 'link' }, url: { type: 'string', format: 'uri' } }),
};
const part = (name: keyof typeof PAYMENT_PARTS): object => ({ $ref: `#/definitions/${name}` });
const payment = record({
  id: EVENT_ID,
  at: { type: 'string', format: 'date-time' },
  total: part('money'),
  payer: part('party'),
  method: { oneOf: [part('card'), part('link')] },
  tags: { type: 'array', items: text, uniqueItems: true },
});

const eventId = (seed: number): string => `${(0x1000_0000 + seed * 7919).toString(16)}-58cc-4372-a567-0e02b2c3d479`;

function makePayment(seed: number): object {
  const card = { kind: 'card', number: `4000${100_000_000_000 + seed * 104_729}` };
  return {
    id: eventId(seed),
    at: new Date(1_760_000_000_000 + seed * 86_311).toISOString(),
    total: { amount: ((seed * 977) % 20_000) / 100, currency: pick(['EUR', 'JPY', 'USD'], seed) },
    payer: { name: pick(NAMES, seed), email: `payer${seed}@example.org` },
    method: seed % 2 === 0 ? card : { kind: 'link', url: `https://pay.example.org/links/${seed}?via=mail` },
    tags: ['web', pick(STATUSES, seed)],
  };
}

/** The same three sizes with more to check: formats, `$ref`, `oneOf`, text that is not ASCII, long runs of digits. */
export const DEMANDING_JSON_MESSAGES: readonly JsonMessage[] = [
  {
    name: 'small',
    schema: record({ id: EVENT_ID, name: text }),
    make: (seed) => ({ id: eventId(seed), name: pick(NAMES, seed) }),
  },
  { name: 'nested', schema: { ...payment, definitions: PAYMENT_PARTS }, make: makePayment },
  {
    name: 'large',
    schema: { type: 'array', items: payment, definitions: PAYMENT_PARTS },
    make: (seed) => Array.from({ length: 85 }, (_, index) => makePayment(seed * 85 + index)),
  },
];
