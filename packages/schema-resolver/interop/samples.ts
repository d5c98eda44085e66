const field = (name, type, more = {}) => ({ name, type, ...more });
const record = (name, ...fields) => ({ type: 'record', name, fields });

const geo = { ...record('Geo', field('lat', 'double')), namespace: 'maps', doc: 'A point.' };
const address = record(
  'Address',
  field('city', 'string', { default: '', aliases: ['town'] }),
  field('geo', geo),
  field('hash', { type: 'fixed', name: 'Hash', size: 2 }),
);
const place = { city: 'Malmö 😀', geo: { lat: 55.5 } };

/** Each has a value as we hold it, and the same in Avro's JSON encoding, which is how Java is given it and shows it. */
export const ORDER = {
  schema: {
    ...record(
      'Order',
      field('id', 'long', { order: 'ascending' }),
      field('at', { type: 'long', logicalType: 'timestamp-millis' }),
      field('state', { type: 'enum', name: 'State', symbols: ['NEW', 'PAID'], default: 'NEW' }),
      field('to', address),
      field('from', ['null', 'Address'], { default: null }),
      field('via', { type: 'array', items: 'maps.Geo' }),
      field('counts', { type: 'map', values: 'int' }),
      field('check', 'Hash'),
    ),
    namespace: 'shop',
    aliases: ['Purchase'],
  },
  value: {
    id: -5_000_000_000,
    at: new Date(1_700_000_000_123),
    state: 'PAID',
    to: { ...place, hash: Uint8Array.of(1, 255) },
    from: { ...place, hash: Uint8Array.of(0, 0) },
    via: [{ lat: -0.25 }],
    counts: { tea: 2 },
    check: Uint8Array.of(65, 66),
  },
  json: {
    id: -5_000_000_000,
    at: 1_700_000_000_123,
    state: 'PAID',
    to: { ...place, hash: '\u0001\u00ff' },
    from: { 'shop.Address': { ...place, hash: '\0\0' } },
    via: [{ lat: -0.25 }],
    counts: { tea: 2 },
    check: 'AB',
  },
};

const team = record(
  'Team',
  field('lead', ['null', record('Person', field('team', ['null', 'Team']), field('geo', geo))]),
);
const lead = { team: null, geo: { lat: 1.5 } };

export const CYCLES = {
  'a cycle through the root': { schema: team, value: { lead }, json: { lead: { Person: lead } } },
  'a cycle below the root': {
    schema: record('Club', field('team', team)),
    value: { team: { lead } },
    json: { team: { lead: { Person: lead } } },
  },
  'a cycle that is entered twice': {
    schema: record('Club', field('team', team), field('coach', 'Person')),
    value: { team: { lead: null }, coach: lead },
    json: { team: { lead: null }, coach: lead },
  },
};

const object = (properties) => ({ type: 'object', properties });
const price = { type: 'number', minimum: 0 };

/** The first file is the root. The value at `/line/price` must not be negative. */
export const JSON_FILES = {
  'one reference': { 'order.json': object({ line: { $ref: 'line.json' } }), 'line.json': object({ price }) },
  'nested references and a pointer': {
    'order.json': object({ line: { $ref: 'common/line.json' } }),
    'common/line.json': object({ price: { $ref: 'money.json#/definitions/price' } }),
    'common/money.json': { definitions: { price } },
  },
  'a cycle through the root': {
    'order.json': object({ line: { $ref: 'common/line.json' } }),
    'common/line.json': object({ order: { $ref: '../order.json' }, price: { $ref: 'money.json' } }),
    'common/money.json': price,
  },
  'a cycle below the root': {
    'order.json': object({ line: { $ref: 'line.json' } }),
    'line.json': object({ price: { $ref: 'offer.json#/properties/price' } }),
    'offer.json': object({ line: { $ref: 'line.json' }, price }),
  },
};
