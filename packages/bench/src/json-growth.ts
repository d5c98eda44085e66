// Shows that JSON time and memory grow in step with the payload: each shape at one size, and at ten times that.
// Usage: npm run bench:growth
import { SCHEMA_ID_HEADER } from 'serdes-kit';
import { loadBuilt } from './built.ts';
import { JSON_MESSAGES, type JsonMessage } from './json-messages.ts';
import { heldMegabytes, median, printTable } from './report.ts';

const order = JSON_MESSAGES[1] as JsonMessage;
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';
const forest = { anyOf: [{ type: 'integer' }, { type: 'array', items: { $ref: '#' } }] };

/** A name, a schema, the number of items at the usual size, and an item. */
const SHAPES: [string, object, number, (index: number) => unknown][] = [
  ['orders', { items: order.schema }, 1000, order.make],
  ['uniqueItems, objects', { uniqueItems: true }, 10_000, (id) => ({ id, tags: ['a', id] })],
  ['uniqueItems, big integers', { uniqueItems: true }, 10_000, (index) => BigInt(index + 1) << 64n],
  ['uniqueItems, long strings', { uniqueItems: true }, 20, (index) => String(index).padStart(20_000)],
  ['recursive anyOf', forest, 20_000, (index) => [[index], [[index]]]],
  ['unevaluatedItems', { $schema: DRAFT_2020, contains: { minimum: 0 }, unevaluatedItems: false }, 50_000, Number],
  ['every item invalid', { items: { $ref: '#/$defs/text' }, $defs: { text: { type: 'string' } } }, 50_000, Number],
];

function milliseconds(call: () => unknown): number {
  const times = Array.from({ length: 9 }, () => {
    const start = performance.now();
    call();
    return performance.now() - start;
  });
  return median(times);
}

const { JsonSchemaDeserializer, JsonSchemaSerializer } = await loadBuilt('json-schema');
const local = await (await loadBuilt('local-registry')).startLocalRegistry();
const options = { registry: { url: local.url }, onValidationError: (): undefined => undefined };
const deserializer = new JsonSchemaDeserializer(options);
const rows = [['Usual size, then ten times', 'payload MB', 'write ms', 'read ms', 'heap MB']];
for (const [name, schema, count, item] of SHAPES) {
  const serializer = new JsonSchemaSerializer({ ...options, schema, autoRegister: true });
  const figures: number[][] = [];
  for (const length of [count, count * 10]) {
    const value = Array.from({ length }, (_, index) => item(index));
    const message = await serializer.serialize(name, value);
    await deserializer.preload(message.headers[SCHEMA_ID_HEADER] as bigint);
    const write = (): unknown => serializer.serializeSync(name, value);
    const read = (): unknown => deserializer.deserializeSync(message);
    figures.push([message.payload.length / 1e6, milliseconds(write), milliseconds(read), heldMegabytes(read)]);
  }
  const [usual = [], tenfold = []] = figures;
  rows.push([name, ...usual.map((figure, column) => `${figure.toFixed(1)}, ${tenfold[column]?.toFixed(1)}`)]);
  await serializer.close();
}
printTable(rows);
await Promise.all([deserializer.close(), local.close()]);
