// Small parts from which a workload is put together once, for both formats.
import type { Random } from '@serdes-kit/testing';

export type Format = 'avro' | 'json';

export interface Shape {
  readonly avro: unknown;
  readonly json: object;
  make(random: Random, format: Format): unknown;
}

const WORDS = `order invoice harbour walnut quickly shipment customer north parcel refund the of and to a in was
  delayed warehouse payment received thanks address street please contact support before Friday morning`.split(/\s+/);
const FOREIGN_WORDS = ['Größe', 'café', 'São Paulo', '東京', 'Привет', '€', '“yes”', '😀'];

const hex = (random: Random, digits: number): string =>
  random
    .below(16 ** digits)
    .toString(16)
    .padStart(digits, '0');
const text = (make: Shape['make'], more: object = {}): Shape => ({
  avro: 'string',
  json: { type: 'string', ...more },
  make,
});
const someMillis = (random: Random): number => 1_700_000_000_000 + random.below(1e11);

export const word: Shape = text((random) => random.pick(WORDS));
export const code: Shape = text((random) => `${random.pick(['SKU', 'ORD', 'C'])}-${random.below(1e7)}`, {
  maxLength: 40,
});
export const phrase: Shape = text((random) => random.list(2 + random.below(5), () => random.pick(WORDS)).join(' '));
export const int: Shape = {
  avro: 'int',
  json: { type: 'integer', minimum: 0 },
  make: (random) => random.below(10 ** (1 + random.below(6))),
};
export const long: Shape = { avro: 'long', json: { type: 'integer' }, make: someMillis };
export const price: Shape = { avro: 'double', json: { type: 'number' }, make: (random) => random.below(1e6) / 100 };
export const flag: Shape = { avro: 'boolean', json: { type: 'boolean' }, make: (random) => random.chance(0.5) };

/** Paragraphs of about this many characters. Half of the texts have words beyond ASCII. */
export function prose(length: number): Shape {
  return text((random) => {
    const foreignShare = random.chance(0.5) ? 0.05 : 0;
    const words = random.list(Math.round(length / 6.5), () =>
      random.chance(0.01) ? '\n' : random.pick(random.chance(foreignShare) ? FOREIGN_WORDS : WORDS),
    );
    return words.join(' ');
  });
}

export function blob(size: number): Shape {
  return {
    avro: 'bytes',
    json: { type: 'string', contentEncoding: 'base64' },
    make(random, format) {
      const bytes = Buffer.alloc(size - 256 + random.below(512), random.bytes(61));
      return format === 'avro' ? bytes : bytes.toString('base64');
    },
  };
}

export const uuid: Shape = {
  avro: { type: 'string', logicalType: 'uuid' },
  json: { type: 'string', format: 'uuid' },
  make: (random) => [8, 4, 4, 4].map((digits) => `${hex(random, digits)}-`).join('') + hex(random, 6) + hex(random, 6),
};
export const decimal: Shape = {
  avro: { type: 'bytes', logicalType: 'decimal', precision: 18, scale: 2 },
  json: { type: 'string', pattern: '^-?[0-9]+\\.[0-9]{2}$' },
  make: (random) => (random.below(10 ** (3 + random.below(7))) / 100).toFixed(2),
};
export const date: Shape = {
  avro: { type: 'int', logicalType: 'date' },
  json: { type: 'string', format: 'date' },
  make: (random) => new Date(someMillis(random)).toISOString().slice(0, 10),
};
export const timestamp: Shape = {
  avro: { type: 'long', logicalType: 'timestamp-millis' },
  json: { type: 'string', format: 'date-time' },
  make(random, format) {
    const time = new Date(someMillis(random));
    return format === 'avro' ? time : time.toISOString();
  },
};

export function symbol(name: string, symbols: readonly string[]): Shape {
  return { avro: { type: 'enum', name, symbols }, json: { enum: symbols }, make: (random) => random.pick(symbols) };
}

export function nullable(inner: Shape): Shape {
  const { type } = inner.json as { type: string };
  return {
    avro: ['null', inner.avro],
    json: type === 'object' ? { oneOf: [{ type: 'null' }, inner.json] } : { ...inner.json, type: [type, 'null'] },
    make: (random, format) => (random.chance(0.25) ? null : inner.make(random, format)),
  };
}

export function list(item: Shape, least: number, most: number): Shape {
  return {
    avro: { type: 'array', items: item.avro },
    json: { type: 'array', items: item.json },
    make: (random, format) => random.list(least + random.below(most - least + 1), () => item.make(random, format)),
  };
}

export const labels: Shape = {
  avro: { type: 'map', values: 'string' },
  json: { type: 'object', additionalProperties: { type: 'string' } },
  make: (random) => Object.fromEntries(random.list(random.below(4), () => [random.pick(WORDS), random.pick(WORDS)])),
};

/** A closed object that requires all but its nullable fields. Its values are made by a literal, as in an application. */
export function record(name: string, fields: Readonly<Record<string, Shape>>): Shape {
  const entries = Object.entries(fields);
  const members = entries.map(([key], index) => `${JSON.stringify(key)}: values[${index}]`);
  const literal = generate(`return { ${members.join(', ')} };`);
  return {
    avro: { type: 'record', name, fields: entries.map(([key, { avro }]) => ({ name: key, type: avro })) },
    json: {
      type: 'object',
      properties: Object.fromEntries(entries.map(([key, { json }]) => [key, json])),
      required: entries.filter(([, { avro }]) => !Array.isArray(avro)).map(([key]) => key),
      additionalProperties: false,
    },
    make: (random, format) => literal(entries.map(([, shape]) => shape.make(random, format))),
  };
}

/** Taken now, as the benchmark can hide it from our own code. */
const generate = (
  (Generator) => (body: string) =>
    new Generator('values', body) as (values: unknown[]) => object
)(Function);

/** The same type again, which Avro names where JSON Schema repeats it. */
export function again(name: string, shape: Shape): Shape {
  return { ...shape, avro: name };
}

/** Records that Avro tells apart by a wrapper, and JSON Schema by a tag. */
export function union(records: Readonly<Record<string, Readonly<Record<string, Shape>>>>): Shape {
  const branches = Object.entries(records).map(([name, fields]) => {
    const tag: Shape = { avro: 'string', json: { const: name }, make: () => name };
    return { name, plain: record(name, fields), tagged: record(name, { type: tag, ...fields }) };
  });
  return {
    avro: branches.map(({ plain }) => plain.avro),
    json: { oneOf: branches.map(({ tagged }) => tagged.json) },
    make(random, format) {
      const { name, plain, tagged } = random.pick(branches);
      return format === 'avro' ? { [name]: plain.make(random, format) } : tagged.make(random, format);
    },
  };
}
