// Exchanges random schemas, values and evolutions with Apache Avro for Java, both ways and in both encodings.
// Usage: tsx run.ts [cases] [first seed]. Needs Maven and a JDK, 17 or later.
import { execFileSync } from 'node:child_process';
import { inspect, isDeepStrictEqual } from 'node:util';
import { SerializationError } from '@serdes-kit/avro';
import { compileReader, compileWriter, parseAvroSchema } from '@serdes-kit/avro/internal';
import { buildJava, Random } from '@serdes-kit/testing';
import { bytes, hex, parse, text } from '../test/support/helpers.ts';
import { randomSchemas } from '../test/support/random-schemas.ts';
import { randomValue } from '../test/support/random-values.ts';
import { INVALID_SCHEMAS, VALID_SCHEMAS } from '../test/support/schema-texts.ts';
import { DEPARTURES } from './departures.ts';
import { toNeutral } from './neutral.ts';

const [caseCount = 4000, firstSeed = 1] = process.argv.slice(2).map(Number);

function askJava(classpath, requests) {
  const input = requests.map((request) => `${JSON.stringify(request)}\n`).join('');
  const output = execFileSync('java', ['-cp', classpath, 'Peer'], { input, maxBuffer: 2 ** 30, encoding: 'utf8' });
  const answers = output.trimEnd().split('\n');
  if (answers.length !== requests.length) throw new Error(`Java answered ${answers.length} of ${requests.length}.`);
  return answers.map((line) => JSON.parse(line));
}

function attempt(action) {
  try {
    return { value: action() };
  } catch (error) {
    if (error instanceof SerializationError) return { error: error.message };
    throw error;
  }
}

function makeCase(seed) {
  const random = new Random(seed);
  const schemas = randomSchemas(random, { withLogicalTypes: true });
  const [writer, reader] = [parse(schemas.writer), parse(schemas.reader)];
  const value = randomValue(random, writer);
  const request = {
    writer: JSON.stringify(schemas.writer),
    reader: JSON.stringify(schemas.reader),
    value: toNeutral(writer, value),
    binary: hex(compileWriter(writer)(value)),
    json: hex(compileWriter(writer, { encoding: 'json' })(value)),
  };
  return { seed, writer, reader, value, request };
}

/** Each check as `[name, ours, Java's]`. They agree when both hold equal values, or both an error. */
function checksOf({ writer, reader, value, request }, java) {
  const read = compileReader(writer);
  const evolve = compileReader(writer, { readerType: reader });
  const fromJava = (form, action) => (java[form].error ? java[form] : attempt(() => action(bytes(java[form].value))));
  const evolved = attempt(() => toNeutral(reader, evolve(bytes(request.binary))));
  return [
    ['binary bytes', { value: request.binary }, java.binary],
    ['JSON text', { value: text(bytes(request.json)) }, fromJava('json', text)],
    ['Java reads our binary', { value: request.value }, java.fromBinary],
    ['Java reads our JSON', { value: request.value }, java.fromJson],
    ["we read Java's binary", { value }, fromJava('binary', read)],
    ["we read Java's blocks", { value }, fromJava('blocks', read)],
    ["we read Java's JSON", { value }, fromJava('json', (payload) => read(payload, 'json'))],
    ['reader schema', evolved, java.evolved],
    [
      "reader schema on Java's JSON",
      evolved,
      fromJava('json', (payload) => toNeutral(reader, evolve(payload, 'json'))),
    ],
  ];
}

function showDifference(...outcomes) {
  const options = {
    depth: null,
    breakLength: Infinity,
    maxStringLength: null,
    maxArrayLength: null,
    sorted: true,
    compact: true,
  };
  const [ours, java] = outcomes.map((outcome) => inspect(outcome, options));
  const from = Math.max(0, ours.split('').findIndex((character, index) => character !== java[index]) - 60);
  return `  ours: ${ours.slice(from, from + 200)}\n  Java: ${java.slice(from, from + 200)}`;
}

const tally = { passed: 0, failed: 0, refusedByBoth: 0 };
const departures = new Map();

function judge(label, checks, context) {
  const differences = checks.filter(([, ours, java]) => !(ours.error && java.error) && !isDeepStrictEqual(ours, java));
  const unexplained = differences.filter(([check, ours, java]) => {
    const departure = DEPARTURES.find(({ explains }) => explains({ check, ours, java, ...context }));
    if (departure !== undefined) departures.set(departure, (departures.get(departure) ?? new Set()).add(label));
    return departure === undefined;
  });
  tally[unexplained.length === 0 ? 'passed' : 'failed']++;
  for (const [check, ours, java] of unexplained) {
    console.log(`FAILED ${label}, ${check}\n${showDifference(ours, java)}`);
  }
}

const classpath = buildJava(new URL('.', import.meta.url));
const cases = Array.from({ length: caseCount }, (_, index) => makeCase(firstSeed + index));
const schemaTexts = [...VALID_SCHEMAS, ...INVALID_SCHEMAS];
const answers = askJava(classpath, [
  ...cases.map(({ request }) => request),
  ...schemaTexts.map(([, writer]) => ({ writer })),
]);

for (const exchange of cases) {
  const { value: java, error } = answers.shift();
  if (java?.evolved.error) tally.refusedByBoth++;
  judge(`seed ${exchange.seed}`, error ? [['schemas', { value: {} }, { error }]] : checksOf(exchange, java), exchange);
}
for (const [about, schema] of schemaTexts) {
  const ours = attempt(() => parseAvroSchema({ text: schema, references: [] }) && {});
  judge(about, [['schema verdict', ours, answers.shift()]], {});
}

for (const [{ reason }, labels] of departures) console.log(`${labels.size} cases where Java departs: ${reason}`);
console.log(
  `${caseCount} exchanges (Java refuses the reader schema in ${tally.refusedByBoth}), ${schemaTexts.length} schema verdicts`,
);
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed === 0 ? 0 : 1;
