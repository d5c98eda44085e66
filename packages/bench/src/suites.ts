// The tables that `npm run bench` prints, each with its targets.
import { AVRO_MESSAGES, AVRO_SHAPES } from './avro-messages.ts';
import { DEMANDING_JSON_MESSAGES, JSON_MESSAGES, type JsonMessage } from './json-messages.ts';
import type { Format } from './shapes.ts';
import { realisticTraffic, type Traffic } from './traffic.ts';

export interface Suite {
  readonly format: Format;
  readonly title: string;
  readonly traffic: readonly Traffic[];
  readonly isFresh: boolean;
  /** For the sync calls beside the raw codec: the geometric mean, and each cell. */
  readonly sync: { readonly target: number; readonly floor?: number };
  /** In place of `sync`, when no code is generated. */
  readonly withoutCode?: { readonly target: number };
  /** For the async calls beside the fastest registry client. Without it, the clients do not take part. */
  readonly async?: { readonly target: number };
}

function repeated(messages: readonly JsonMessage[]): Traffic[] {
  return messages.map(({ name, schema, make }) => ({
    name,
    kinds: [{ schema, make: (random) => make(random.below(32)) }],
  }));
}

/** Its `JSON.stringify` is much faster. */
const hasFastStringify = Number.parseInt(process.versions.node, 10) >= 24;

export const SUITES: Readonly<Record<string, Suite>> = {
  avro: {
    format: 'avro',
    title: 'Avro on realistic traffic',
    traffic: realisticTraffic('avro'),
    isFresh: true,
    sync: { target: 2, floor: 1.15 },
    withoutCode: { target: 1.3 },
    async: { target: 2.3 },
  },
  json: {
    format: 'json',
    title: 'JSON Schema on realistic traffic',
    traffic: realisticTraffic('json'),
    isFresh: true,
    sync: hasFastStringify ? { target: 1 } : { target: 1.35, floor: 0.7 },
    async: { target: 2 },
  },
  'avro-repeated': {
    format: 'avro',
    title: 'Avro, a few values to one topic',
    traffic: repeated(AVRO_MESSAGES),
    isFresh: false,
    sync: { target: 2, floor: 1.2 },
    async: { target: 3 },
  },
  'json-repeated': {
    format: 'json',
    title: 'JSON Schema, a few values to one topic',
    traffic: repeated(JSON_MESSAGES),
    isFresh: false,
    sync: { target: 0.85 },
    async: { target: 1.15 },
  },
  'avro-shapes': {
    format: 'avro',
    title: 'Avro, one kind of value at a time',
    traffic: repeated(AVRO_SHAPES),
    isFresh: false,
    sync: { target: 1 },
  },
  'json-demanding': {
    format: 'json',
    title: 'JSON Schema with formats, references and text beyond ASCII',
    traffic: repeated(DEMANDING_JSON_MESSAGES),
    isFresh: false,
    sync: { target: 0.85 },
  },
};
